import { UNIFORM_ALIGNMENT } from './frame.ts';

/** The uniform data of one frame. The views are replaced when it grows, so read them after `allocate`. */
export class UniformArena {
  floats = new Float32Array(4096);
  words = new Uint32Array(this.floats.buffer);
  #used = 0;

  /** What `Frame.uniforms` takes. */
  get bytes(): Uint8Array {
    return new Uint8Array(this.floats.buffer, 0, this.#used);
  }

  /** Gives the byte offset of `size` bytes of zeros. */
  allocate(size: number): number {
    const offset = this.#used;
    this.#used += Math.ceil(size / UNIFORM_ALIGNMENT) * UNIFORM_ALIGNMENT;
    if (this.#used > this.words.byteLength) {
      const grown = new Uint32Array(this.#used / 2);
      grown.set(this.words);
      this.words = grown;
      this.floats = new Float32Array(grown.buffer);
    }
    return offset;
  }

  reset(): void {
    this.words.fill(0, 0, this.#used / 4);
    this.#used = 0;
  }
}
