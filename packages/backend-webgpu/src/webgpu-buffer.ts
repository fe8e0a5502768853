import type { BufferDescription } from '@tercet/commands';
import { BUFFER_USAGE } from './webgpu-flags.ts';

const FIRST_UNIFORM_BYTES = 65536;

export function createBuffer(device: GPUDevice, usage: BufferDescription['usage'] | 'uniform', size: number) {
  return device.createBuffer({ size, usage: BUFFER_USAGE[usage] | BUFFER_USAGE.copyDst });
}

/** Puts a frame's uniforms in `buffer`, or in a larger one that replaces it. */
export function uploadUniforms(device: GPUDevice, buffer: GPUBuffer | undefined, bytes: Uint8Array): GPUBuffer {
  const length = bytes.length - (bytes.length % 4);
  if (!buffer || buffer.size < length) {
    buffer?.destroy();
    const roomy = Math.min(Math.max(2 * length, FIRST_UNIFORM_BYTES), device.limits.maxBufferSize);
    buffer = createBuffer(device, 'uniform', roomy);
  }
  if (length) device.queue.writeBuffer(buffer, 0, bytes, 0, length);
  return buffer;
}
