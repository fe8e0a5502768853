import { RenderError } from '@tercet/commands';
import { MAX_PAGES, roundUp } from '@tercet/wasm/internal';
import { CONTROL } from '../layout/records.ts';

const PAGE_BYTES = 65536;
/** Blocks start on a cache line, and end with room for kernels that read a whole vector at a time. */
const ALIGNMENT = 64;
const OVERRUN = 16;
const FIRST_PAGES = 512;
/**
 * Memory doubles when it grows, but by no more than this. Growing in small steps would be slow, because each step may
 * start a garbage collection.
 */
const MOST_GROWTH_PAGES = 4096;

interface Gap {
  start: number;
  end: number;
}

/** Phones may refuse to reserve the whole 4 GiB that 32 bits can address. */
function reserve(shared: boolean, maximum = MAX_PAGES): { memory: WebAssembly.Memory; maximum: number } {
  try {
    return { memory: new WebAssembly.Memory({ initial: FIRST_PAGES, maximum, shared }), maximum };
  } catch (error) {
    if (maximum <= MOST_GROWTH_PAGES) throw error;
    return reserve(shared, maximum / 2);
  }
}

/** The one memory that the host and all threads work in, handed out first fit. Only the host allocates. */
export class Heap {
  /** Called with each range of zeroed memory that the operating system has not yet backed with pages. */
  onFresh = (_start: number, _end: number): void => {};
  readonly memory: WebAssembly.Memory;
  readonly shared: boolean;
  /** Replaced when the memory grows. */
  bytes!: Uint8Array;
  words!: Uint32Array;
  floats!: Float32Array;
  /** In order of address. The last reaches to the most that the memory can grow to. */
  readonly #gaps: Gap[];
  readonly #ends = new Map<number, number>();
  readonly #maximumPages: number;
  /** All memory from this address up is still zero. */
  #untouched = 0;

  constructor(shared: boolean) {
    const { memory, maximum } = reserve(shared);
    this.memory = memory;
    this.shared = shared;
    this.#maximumPages = maximum;
    this.#gaps = [{ start: roundUp(CONTROL.bytes, ALIGNMENT), end: (maximum - 1) * PAGE_BYTES }];
    this.#view();
  }

  #view(): void {
    const { buffer } = this.memory;
    this.bytes = new Uint8Array(buffer);
    this.words = new Uint32Array(buffer);
    this.floats = new Float32Array(buffer);
  }

  #reach(end: number): boolean {
    const pages = this.bytes.length / PAGE_BYTES;
    const needed = Math.ceil(end / PAGE_BYTES) - pages;
    if (needed <= 0) return true;
    const ample = Math.min(pages, MOST_GROWTH_PAGES, this.#maximumPages - 1 - pages);
    return [Math.max(needed, ample), needed].some((growth) => {
      try {
        this.memory.grow(growth);
      } catch {
        return false;
      }
      this.#view();
      return true;
    });
  }

  /** Allocates a block whose content is undefined. `what` names its purpose in the error if memory runs out. */
  allocate(bytes: number, what: string): number {
    const size = roundUp(bytes + OVERRUN, ALIGNMENT);
    const index = this.#gaps.findIndex(({ start, end }) => end - start >= size);
    const gap = this.#gaps[index];
    if (!gap || !this.#reach(gap.start + size)) {
      const wanted = `${Math.ceil(bytes / 2 ** 20)} MiB for ${what}`;
      throw new RenderError('limit-exceeded', `The CPU backend is out of memory: it cannot find ${wanted}.`);
    }
    const { start } = gap;
    gap.start += size;
    if (gap.start === gap.end) this.#gaps.splice(index, 1);
    this.#ends.set(start, start + size);
    this.#untouched = Math.max(this.#untouched, start + size);
    return start;
  }

  allocateZeros(bytes: number, what: string): number {
    const untouched = this.#untouched;
    const start = this.allocate(bytes, what);
    this.bytes.fill(0, start, Math.min(start + bytes, untouched));
    if (start + bytes > untouched) this.onFresh(Math.max(start, untouched), start + bytes);
    return start;
  }

  free(start: number): void {
    const gaps = this.#gaps;
    const freed = { start, end: this.#ends.get(start) as number };
    this.#ends.delete(start);
    let index = gaps.findIndex((gap) => gap.start > start);
    if (index < 0) index = gaps.length;
    if (gaps[index]?.start === freed.end) freed.end = gaps.splice(index, 1)[0].end;
    if (gaps[index - 1]?.end === start) gaps[index - 1].end = freed.end;
    else gaps.splice(index, 0, freed);
  }

  /** Writes integer fields of a record. */
  write<Field extends string>(
    address: number,
    layout: Readonly<Record<Field, number>>,
    fields: { readonly [Name in NoInfer<Field>]?: number },
  ): void {
    for (const name of Object.keys(fields) as Field[]) this.words[(address + layout[name]) >>> 2] = fields[name] ?? 0;
  }
}
