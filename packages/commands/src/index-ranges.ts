import type { IndexBinding } from './frame.ts';

/** When one buffer has more distinct ranges than this, the remembered ones are forgotten. */
const MAX_REMEMBERED = 16384;

/** A copy of an index buffer, kept to find the largest index that a draw uses. Each range is read once per write. */
export class IndexRanges {
  readonly #bytes: Uint8Array;
  /** The key is the range's first index, or −1 minus that for 16-bit indices. */
  readonly #known = new Map<number, { count: number; largest: number }>();

  constructor(size: number) {
    this.#bytes = new Uint8Array(size);
  }

  write(offset: number, data: Uint8Array): void {
    this.#bytes.set(data, offset);
    this.#known.clear();
  }

  clear(): void {
    this.#bytes.fill(0);
    this.#known.clear();
  }

  /** The largest index in the range, or a bound on it that is already known to be under `limit`. */
  largest(format: IndexBinding['format'], first: number, count: number, limit: number): number {
    const key = format === 'uint16' ? ~first : first;
    const known = this.#known.get(key);
    if (known && known.count >= count && known.largest < limit) return known.largest;

    const indices = new (format === 'uint16' ? Uint16Array : Uint32Array)(this.#bytes.buffer as ArrayBuffer);
    let largest = 0;
    for (let i = first, end = first + count; i < end; i++) if (indices[i] > largest) largest = indices[i];
    if (this.#known.size >= MAX_REMEMBERED) this.#known.clear();
    this.#known.set(key, { count, largest });
    return largest;
  }
}
