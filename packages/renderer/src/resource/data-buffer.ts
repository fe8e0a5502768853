import type { BufferHandle, IndexBinding } from '@tercet/commands';
import { Resource, type ResourceCache } from './resource.ts';

export type NumberArray = Float32Array | Uint32Array | Int32Array | Uint16Array | Int16Array | Uint8Array | Int8Array;

/** Vertices, instances or indices that last from frame to frame. The array is kept, not copied. */
export class DataBuffer<Data extends NumberArray = NumberArray> extends Resource<BufferHandle> {
  #data: Data;
  #binding: IndexBinding | undefined;

  constructor(data: Data) {
    super();
    this.#data = data;
  }

  get data(): Data {
    return this.#data;
  }

  /** The new array may have another length. */
  set data(data: Data) {
    if (data.byteLength !== this.#data.byteLength) this.dropCopies();
    this.#data = data;
    this.markStale();
  }

  /** Says that the elements from `start` to before `end` were written to. Only those are uploaded again. */
  update(start = 0, end = Infinity): void {
    this.markStale(start * this.#data.BYTES_PER_ELEMENT, end * this.#data.BYTES_PER_ELEMENT);
  }

  /** @internal */
  indexBinding(cache: ResourceCache): IndexBinding {
    const buffer = this.resolve(cache, 'index');
    const format = this.#data.BYTES_PER_ELEMENT === 2 ? 'uint16' : 'uint32';
    if (this.#binding?.buffer !== buffer || this.#binding.format !== format) this.#binding = { buffer, format };
    return this.#binding;
  }

  /** @internal */
  resolve(cache: ResourceCache, usage: 'vertex' | 'index'): BufferHandle {
    const data = this.#data;
    const key = usage === 'index' ? 1 : 0;
    let copy = this.findCopy(cache, key);
    if (!copy) {
      this.checkLive('buffer');
      copy = cache.add(this, key, cache.device.createBuffer({ usage, size: data.byteLength }));
    }
    if (copy.stale) {
      const start = 4 * Math.floor(Math.max(0, copy.stale.left) / 4);
      const size = Math.min(data.byteLength, 4 * Math.ceil(copy.stale.right / 4)) - start;
      if (size > 0)
        cache.device.writeBuffer(copy.handle, new Uint8Array(data.buffer, data.byteOffset + start, size), start);
      copy.stale = undefined;
    }
    return copy.handle;
  }
}

/** The vertices of a buffer from a byte offset on. */
export interface BufferSlice {
  readonly buffer: DataBuffer;
  /** Bytes, a multiple of 4. */
  readonly offset: number;
}
