import { gpuBuffer } from '../buffers/gpu-buffer.ts';
import { gpuCommandBuffer } from '../commands/command-buffer.ts';
import { bufferLayout } from '../copies/linear-data.ts';
import { textureInfo } from '../copies/texel-copy.ts';
import { bufferSource, sequence } from '../idl/collections.ts';
import { uint64 } from '../idl/converters.ts';
import { selectBytes } from '../idl/data-range.ts';
import { extent } from '../idl/geometry.ts';
import { defineInterface, internalOf, LabelledObject } from '../idl/interfaces.ts';
import type { Queue } from './queue.ts';

const commandBufferList = sequence(gpuCommandBuffer);

export class GPUQueue extends LabelledObject<Queue> {
  static {
    defineInterface(GPUQueue, 'GPUQueue');
  }

  submit(commandBuffers: unknown): void {
    internalOf(this).submit(commandBufferList(commandBuffers, 'commandBuffers'));
  }

  onSubmittedWorkDone(): Promise<undefined> {
    return new Promise((resolve) => internalOf(this).device.timeline.afterWork(() => resolve(undefined)));
  }

  writeBuffer(buffer: unknown, bufferOffset: unknown, data: unknown, dataOffset?: unknown, size?: unknown): void {
    const queue = internalOf(this);
    const to = gpuBuffer(buffer, 'buffer');
    const offset = uint64(bufferOffset, 'bufferOffset');
    const bytes = selectBytes('writeBuffer', bufferSource(data, 'data'), dataOffset, size);
    queue.device.validate('writeBuffer', () => queue.writeBuffer(to, offset, bytes));
  }

  writeTexture(destination: unknown, data: unknown, dataLayout: unknown, size: unknown): void {
    const queue = internalOf(this);
    const to = textureInfo(destination, 'destination');
    const { bytes } = bufferSource(data, 'data');
    const layout = bufferLayout(dataLayout, 'dataLayout');
    const copySize = extent(size, 'size');
    queue.device.validate('writeTexture', () => queue.writeTexture(to, bytes, layout, copySize));
  }

  copyExternalImageToTexture(): never {
    const advice = 'Call install(), and take the device from navigator.gpu.';
    throw new DOMException(`This device cannot copy from images. ${advice}`, 'NotSupportedError');
  }
}
