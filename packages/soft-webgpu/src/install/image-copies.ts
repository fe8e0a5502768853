import { internalOf } from '../idl/interfaces.ts';
import { ExternalCopier } from '../images/external-copy.ts';
import { GPUQueue as SoftQueue } from '../queue/gpu-queue.ts';
import type { Queue } from '../queue/queue.ts';
import type { Patches } from './patches.ts';

const CALL = 'copyExternalImageToTexture';

function giveImageCopies(device: GPUDevice): GPUDevice {
  const { queue } = device;
  const copier = new ExternalCopier(device, (message) => {
    // The standard has no call that generates an error on someone else's device.
    if (queue instanceof SoftQueue) internalOf<Queue>(queue).device.report(CALL, { filter: 'validation', message });
    else console.error(`${CALL}: ${message}`);
  });
  Object.defineProperty(queue, CALL, { value: copier.copy.bind(copier), writable: true, configurable: true });
  // Dawn makes a new object each time that it is asked for the queue.
  return device.queue === queue ? device : Object.defineProperty(device, 'queue', { value: queue });
}

/** Makes the devices that `gpu` gives from now on take our images and canvases in `copyExternalImageToTexture`. */
export function supplyImageCopies(gpu: GPU, patches: Patches): void {
  const requestAdapter = gpu.requestAdapter.bind(gpu);
  patches.set(gpu, {
    async requestAdapter(options?: GPURequestAdapterOptions) {
      const adapter = await requestAdapter(options);
      if (!adapter) return adapter;
      const requestDevice = adapter.requestDevice.bind(adapter);
      const value = (descriptor?: GPUDeviceDescriptor) => requestDevice(descriptor).then(giveImageCopies);
      return Object.defineProperty(adapter, 'requestDevice', { value, writable: true, configurable: true });
    },
  });
}
