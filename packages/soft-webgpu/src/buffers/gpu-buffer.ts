import { operationError } from '../errors/gpu-error.ts';
import { optional, uint32, uint64 } from '../idl/converters.ts';
import { defineInterface, instanceOf, internalOf, LabelledObject, rejecting } from '../idl/interfaces.ts';
import type { Buffer } from './buffer.ts';

export const optionalSize = optional(uint64);

export class GPUBuffer extends LabelledObject<Buffer> {
  static {
    defineInterface(GPUBuffer, 'GPUBuffer');
  }

  get size(): number {
    return internalOf(this).size;
  }

  get usage(): number {
    return internalOf(this).usage;
  }

  get mapState(): GPUBufferMapState {
    const { mapping, pendingMap } = internalOf(this);
    if (mapping) return 'mapped';
    return pendingMap ? 'pending' : 'unmapped';
  }

  mapAsync(mode: unknown, offset: unknown = 0, size?: unknown): Promise<undefined> {
    return rejecting(() =>
      internalOf(this).map(uint32(mode, 'mode'), uint64(offset, 'offset'), optionalSize(size, 'size')),
    );
  }

  getMappedRange(offset: unknown = 0, size?: unknown): ArrayBuffer {
    const buffer = internalOf(this);
    const start = uint64(offset, 'offset');
    const length = optionalSize(size, 'size') ?? Math.max(0, buffer.size - start);
    if (!buffer.mapping) throw operationError(`getMappedRange: ${buffer} is not mapped. Await mapAsync first.`);
    return buffer.mapping.range(start, length);
  }

  unmap(): void {
    internalOf(this).unmap();
  }

  destroy(): void {
    internalOf(this).destroy();
  }
}

export const gpuBuffer = instanceOf(GPUBuffer);
