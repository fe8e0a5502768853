import { type BufferSlice, DataBuffer } from '../resource/data-buffer.ts';
import type { ResourceCache } from '../resource/resource.ts';

/** Room for vertices or instances that lasts for one frame. Write to either view, from `offset / 4` on. */
export interface StreamSlice extends BufferSlice {
  readonly floats: Float32Array;
  readonly words: Uint32Array;
}

const FIRST_CHUNK_BYTES = 16384;
/**
 * The largest buffer that every backend can hold. A larger chunk may be refused, so it is not kept for the next frame.
 */
const LARGEST_KEPT_BYTES = 2 ** 28;

class Chunk {
  readonly floats: Float32Array;
  readonly words: Uint32Array;
  readonly buffer: DataBuffer;
  used = 0;

  constructor(bytes: number) {
    this.floats = new Float32Array(bytes / 4);
    this.words = new Uint32Array(this.floats.buffer);
    this.buffer = new DataBuffer(this.words);
  }
}

/**
 * Hands out slices of one buffer, which is uploaded once a frame. When it is full, one twice the size takes over, and
 * the old one lasts until the frame ends.
 */
export class VertexStream {
  readonly #chunks: Chunk[] = [];
  readonly #slices: { -readonly [Key in keyof StreamSlice]: StreamSlice[Key] }[] = [];
  #lent = 0;

  allocate(bytes: number): StreamSlice {
    const size = 4 * Math.ceil(bytes / 4);
    let chunk = this.#chunks.at(-1);
    if (!chunk || chunk.used + size > chunk.words.byteLength) {
      const doubled = Math.min(2 * (chunk?.words.byteLength ?? 0), LARGEST_KEPT_BYTES);
      chunk = new Chunk(Math.max(size, doubled, FIRST_CHUNK_BYTES));
      this.#chunks.push(chunk);
    }
    const { buffer, floats, words } = chunk;
    this.#slices[this.#lent] ??= { buffer, floats, words, offset: 0 };
    const slice = this.#slices[this.#lent++];
    slice.buffer = buffer;
    slice.floats = floats;
    slice.words = words;
    slice.offset = chunk.used;
    chunk.used += size;
    return slice;
  }

  upload(cache: ResourceCache): void {
    for (const { buffer, used } of this.#chunks) {
      buffer.update(0, used / 4);
      buffer.resolve(cache, 'vertex');
    }
  }

  reset(): void {
    while (this.#chunks.length > 1) this.#chunks.shift()?.buffer.dispose();
    if (this.#chunks[0]?.words.byteLength > LARGEST_KEPT_BYTES) this.#chunks.pop()?.buffer.dispose();
    for (const chunk of this.#chunks) chunk.used = 0;
    this.#lent = 0;
  }
}
