import { ROUNDER_BITS, roundUp, times } from '@tercet/wasm/internal';
import type { Extent } from '../descriptions/resources.ts';
import type { Heap } from '../host/heap.ts';
import type { SURFACE } from '../layout/records.ts';
import { LEVEL, TEXTURE } from '../layout/texture-layout.ts';

/**
 * Rows are padded to a multiple of this many texels, because tiles are stored four texels at a time. Each row also
 * holds its right border and the next row's left one.
 */
const ROW_MULTIPLE = 4;

/** One image of one level: the fields of `SURFACE`. A render pass may write over its padding and its border. */
export type Surface = Readonly<Record<Exclude<keyof typeof SURFACE, 'bytes'>, number>>;

/** `depth` counts images. The other fields are those of `LEVEL`. */
export interface ChainLevel extends Extent {
  readonly pitch: number;
  readonly origin: number;
  readonly imagePitch: number;
}

/** Texels in the heap, as `texture-layout.ts` describes them. They start as zeros, and the owner frees `address`. */
export class MipChain {
  readonly heap: Heap;
  readonly address: number;
  readonly texelBytes: number;
  readonly levels: readonly ChainLevel[];
  /** The address that indices count from. */
  readonly texels: number;
  /** Views of the rows that `read` copies. Making one takes as long as copying a short row. */
  #rows: Uint8Array[] = [];

  /** The first `reserved` bytes at `address` are left for the owner. */
  constructor(heap: Heap, sizes: readonly Extent[], texelBytes: number, reserved = 0) {
    this.heap = heap;
    this.texelBytes = texelBytes;
    let count = ROW_MULTIPLE;
    this.levels = sizes.map((size) => {
      const pitch = roundUp(size.width, ROW_MULTIPLE) + ROW_MULTIPLE;
      const level = { ...size, pitch, origin: count + pitch, imagePitch: pitch * (size.height + 2) };
      count += level.imagePitch * size.depth;
      return level;
    });
    this.address = heap.allocateZeros(
      reserved + count * texelBytes,
      `a texture of ${sizes[0].width}×${sizes[0].height}`,
    );
    this.texels = this.address + reserved;
  }

  surface(level: number, image = 0): Surface {
    const { width, height, pitch, origin, imagePitch } = this.levels[level];
    const { texelBytes } = this;
    const first = this.texels + (origin + image * imagePitch) * texelBytes;
    return { width, height, texelBytes, pitchBytes: pitch * texelBytes, origin: first };
  }

  /** Copies out the first image of the first level. */
  read(into: ArrayBufferView): void {
    const { origin, pitchBytes, texelBytes, width, height } = this.surface(0);
    const rowBytes = width * texelBytes;
    const { bytes } = this.heap;
    const rowAt = (start: number) => bytes.subarray(start, start + rowBytes);
    if (this.#rows[0]?.buffer !== bytes.buffer) this.#rows = times(height, (row) => rowAt(origin + row * pitchBytes));
    const copy = new Uint8Array(into.buffer, into.byteOffset, into.byteLength);
    for (let row = 0; row < height; row++) copy.set(this.#rows[row], row * rowBytes);
  }

  /** Writes the `TEXTURE` record of a view that has the given levels. */
  writeHeader(address: number, levels: readonly ChainLevel[]): void {
    const { heap } = this;
    const [{ width, height }] = levels;
    heap.write(address, TEXTURE, { texels: this.texels });
    heap.floats.set([width, height, width, height, levels.length - 1], address / 4);
    for (const [i, { width, height, depth, pitch, origin, imagePitch }] of [...levels, ...levels.slice(-1)].entries()) {
      const entry = address + TEXTURE.levels + i * LEVEL.bytes;
      const biasedOrigin = origin - Math.imul(ROUNDER_BITS, pitch + 1);
      heap.floats.set([width, height], (entry + LEVEL.size) / 4);
      heap.floats.set([width - 1, height - 1], (entry + LEVEL.last) / 4);
      heap.write(entry, LEVEL, { pitch, origin, biasedOrigin, imagePitch, images: depth });
    }
  }
}
