import type { Draw } from '@tercet/cpu-engine/internal';
import type { Device } from '../device/device.ts';
import { DeviceObject, type InvalidObject, label, objectDescriptor } from '../device/device-object.ts';
import type { UsageScope } from '../encoding/usage-scope.ts';
import { validateAttachmentLayout } from '../formats/attachment-layout.ts';
import { requireFormatFeatures, textureFormat } from '../formats/texture-formats.ts';
import { dictionary, sequence } from '../idl/collections.ts';
import { boolean, type Converted, nullable, optional, uint32 } from '../idl/converters.ts';
import { defineInterface, INTERNAL, instanceOf, internalOf, LabelledObject } from '../idl/interfaces.ts';
import { GPURenderCommandsMixin } from './render-commands.ts';
import { RenderEncoder, type RenderTarget } from './render-encoder.ts';

export const bundleEncoderDescriptor = dictionary('GPURenderBundleEncoderDescriptor', {
  label,
  colorFormats: sequence(nullable(textureFormat)),
  depthStencilFormat: optional(textureFormat),
  sampleCount: optional(uint32, 1),
  depthReadOnly: boolean,
  stencilReadOnly: boolean,
});

export class RenderBundle extends DeviceObject {
  readonly target: RenderTarget;
  readonly scope: UsageScope;
  readonly draws: readonly Draw[];
  readonly drawCount: number;
  readonly #used: ReadonlySet<DeviceObject>;

  constructor(label: string, encoder: RenderEncoder) {
    super(encoder.device, 'render bundle', label);
    this.target = encoder.target;
    this.scope = encoder.scope;
    this.draws = encoder.draws;
    this.drawCount = encoder.drawCount;
    this.#used = encoder.recording.used;
  }

  override requireAvailable(): void {
    for (const object of this.#used) object.requireAvailable();
  }
}

export class RenderBundleEncoder extends RenderEncoder {
  constructor(device: Device, descriptor: Converted<typeof bundleEncoderDescriptor>) {
    super(device, 'render bundle encoder', descriptor.label);
    const {
      colorFormats: colors,
      depthStencilFormat: depthStencil,
      sampleCount,
      depthReadOnly,
      stencilReadOnly,
    } = descriptor;
    requireFormatFeatures(device.features, [...colors, depthStencil]);
    const describe = () => validateAttachmentLayout(device, { colors, depthStencil, sampleCount });
    const attachments = device.validate('createRenderBundleEncoder', describe, this.label);
    if (attachments) this.target = { attachments, depthReadOnly, stencilReadOnly };
    else this.recording.fault = `${this} is invalid, because of an earlier error.`;
  }

  finish(label: string): RenderBundle | InvalidObject {
    return this.device.create('finish', 'render bundle', label, () => {
      this.finishRecording();
      return new RenderBundle(label, this);
    });
  }
}

export class GPURenderBundleEncoder extends GPURenderCommandsMixin<RenderBundleEncoder> {
  static {
    defineInterface(GPURenderBundleEncoder, 'GPURenderBundleEncoder');
  }

  finish(descriptor?: unknown): GPURenderBundle {
    return new GPURenderBundle(INTERNAL, internalOf(this).finish(objectDescriptor(descriptor, 'descriptor').label));
  }
}

export class GPURenderBundle extends LabelledObject<RenderBundle | InvalidObject> {
  static {
    defineInterface(GPURenderBundle, 'GPURenderBundle');
  }
}

export const gpuRenderBundle = instanceOf(GPURenderBundle);
