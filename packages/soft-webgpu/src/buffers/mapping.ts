import { operationError } from '../errors/gpu-error.ts';

interface MappedRange {
  readonly offset: number;
  readonly size: number;
  readonly data: ArrayBuffer;
}

/** A copy of a part of a buffer, and the ranges of it that the program holds. Offsets count from the buffer's start. */
export class Mapping {
  readonly #offset: number;
  readonly #size: number;
  readonly #data: ArrayBuffer;
  readonly #writable: boolean;
  readonly #ranges: MappedRange[] = [];

  constructor(offset: number, data: ArrayBuffer, writable: boolean) {
    this.#offset = offset;
    this.#size = data.byteLength;
    this.#data = data;
    this.#writable = writable;
  }

  range(offset: number, size: number): ArrayBuffer {
    const fault = this.#faultOf(offset, size);
    if (fault) throw operationError(`getMappedRange: ${fault}`);
    const start = offset - this.#offset;
    // Most programs ask for the whole mapping, which then needs no second copy.
    const data = size > 0 && size === this.#size ? this.#data : this.#data.slice(start, start + size);
    this.#ranges.push({ offset, size, data });
    return data;
  }

  #faultOf(offset: number, size: number): string | undefined {
    if (offset % 8 !== 0) return `offset must be a multiple of 8, but is ${offset}.`;
    if (size % 4 !== 0) return `size must be a multiple of 4, but is ${size}.`;
    const [end, mappedEnd] = [offset + size, this.#offset + this.#size];
    if (offset < this.#offset || end > mappedEnd) {
      return `bytes ${offset} to ${end} are not inside the mapped bytes, ${this.#offset} to ${mappedEnd}.`;
    }
    const overlaps = this.#ranges.some((other) => offset < other.offset + other.size && other.offset < end);
    return overlaps ? `bytes ${offset} to ${end} overlap a range that it has already returned.` : undefined;
  }

  /**
   * Stores what the program wrote in `memory`, which starts where the buffer does, and detaches the ranges. Gives the
   * memory of the last range, which the program can no longer reach.
   */
  close(memory?: Uint8Array): ArrayBuffer | undefined {
    let freed: ArrayBuffer | undefined;
    for (const { offset, size, data } of this.#ranges) {
      // JavaScript cannot stop a program from transferring a range, which then is detached already.
      if (data.byteLength !== size) continue;
      if (this.#writable) memory?.set(new Uint8Array(data), offset);
      freed = structuredClone(data, { transfer: [data] });
    }
    return freed;
  }
}
