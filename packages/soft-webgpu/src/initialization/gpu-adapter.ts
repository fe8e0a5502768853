import { startEngine } from '@tercet/cpu-engine/internal';
import { GPUAdapterInfo } from '../capabilities/adapter-info.ts';
import { ADAPTER_FEATURES, CORE_FEATURE, GPUSupportedFeatures } from '../capabilities/features.ts';
import { ADAPTER_LIMITS, GPUSupportedLimits, grantLimits } from '../capabilities/limits.ts';
import { Device } from '../device/device.ts';
import { label, objectDescriptor } from '../device/device-object.ts';
import { QueueTimeline } from '../device/queue-timeline.ts';
import { operationError } from '../errors/gpu-error.ts';
import { dictionary, record, sequence } from '../idl/collections.ts';
import { enumeration, optional, uint64 } from '../idl/converters.ts';
import { defineInterface, INTERNAL, internalOf, PlatformObject } from '../idl/interfaces.ts';
import { GPUDevice } from './gpu-device.ts';
import type { Options } from './options.ts';

const deviceDescriptor = dictionary('GPUDeviceDescriptor', {
  label,
  // A feature that the adapter lacks is a TypeError, just as a name that is no feature is.
  requiredFeatures: optional(sequence(enumeration('GPUFeatureName', [...ADAPTER_FEATURES])), []),
  requiredLimits: optional(record(optional(uint64)), {}),
  defaultQueue: objectDescriptor,
});

export class GPUAdapter extends PlatformObject<Options> {
  static {
    defineInterface(GPUAdapter, 'GPUAdapter');
  }

  readonly #features = new GPUSupportedFeatures(INTERNAL, ADAPTER_FEATURES);
  readonly #limits = new GPUSupportedLimits(INTERNAL, ADAPTER_LIMITS);
  readonly #info = new GPUAdapterInfo(INTERNAL, undefined);
  #consumed = false;

  get features(): GPUSupportedFeatures {
    return this.#features;
  }

  get limits(): GPUSupportedLimits {
    return this.#limits;
  }

  get info(): GPUAdapterInfo {
    return this.#info;
  }

  async requestDevice(descriptor?: unknown): Promise<GPUDevice> {
    const { label, requiredFeatures, requiredLimits, defaultQueue } = deviceDescriptor(descriptor, 'descriptor');
    if (this.#consumed) throw operationError('An adapter gives only one device. Call requestAdapter again.');
    const limits = grantLimits(requiredLimits);
    this.#consumed = true;
    const { threads, timeout } = internalOf(this);
    const timeline = new QueueTimeline(await startEngine(threads), timeout);
    const device = new Device(new Set([CORE_FEATURE, ...requiredFeatures]), limits, timeline);
    return new GPUDevice(INTERNAL, device, label, defaultQueue.label);
  }
}
