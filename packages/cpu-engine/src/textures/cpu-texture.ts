import type { Texels, TextureHandle } from '@tercet/commands';
import { channelsOf, levelSize } from '@tercet/commands/internal';
import type { Rectangle } from '@tercet/math';
import { srgbToLinear } from '@tercet/math';
import { fromHalf, toHalf } from '@tercet/math/internal';
import type { FunctionTable } from '../host/function-table.ts';
import type { Heap } from '../host/heap.ts';
import type { Tracked } from '../host/task-queue.ts';
import { CONTROL, SLOT, SURFACE } from '../layout/records.ts';
import { LEVEL, SHORT_ONE, type Storage, storageOf, TEXEL_BYTES, TEXTURE } from '../layout/texture-layout.ts';
import { ROUNDER_BITS, times } from '../wasm/lanes.ts';
import { roundUp } from '../wasm/record.ts';

/**
 * Rows are padded to a multiple of this many texels, because tiles are stored four texels at a time. Each row also
 * holds its right border and the next row's left one.
 */
const ROW_MULTIPLE = 4;

let linearShorts: Uint16Array | undefined;

function linearTable(): Uint16Array {
  linearShorts ??= Uint16Array.from({ length: 256 }, (_, byte) => Math.round(srgbToLinear(byte / 255) * SHORT_ONE));
  return linearShorts;
}

function writeLinear(from: Texels, start: number, to: Uint32Array, at: number, count: number): void {
  const linear = linearTable();
  for (let i = start, j = at; i < start + count; i += 4, j += 2) {
    to[j] = linear[from[i]] | (linear[from[i + 1]] << 16);
    to[j + 1] = linear[from[i + 2]] | ((from[i + 3] * (SHORT_ONE / 255)) << 16);
  }
}

/** The fields of `SURFACE`. */
export type Surface = Readonly<Record<Exclude<keyof typeof SURFACE, 'bytes'>, number>>;

/** A texture in the heap, as `texture-layout.ts` describes it. */
export class CpuTexture implements Tracked {
  ticket = 0;
  readonly handle: TextureHandle;
  readonly storage: Storage;
  /** The address of its `TEXTURE` record. A `SURFACE` for the host's use comes next, and then the texels. */
  readonly address: number;
  readonly levels: readonly Surface[];
  readonly #heap: Heap;

  constructor(heap: Heap, handle: TextureHandle) {
    this.#heap = heap;
    this.handle = handle;
    this.storage = storageOf(handle);
    if (this.storage === 'encoded') new Uint16Array(heap.bytes.buffer, CONTROL.linear).set(linearTable());
    const texelBytes = TEXEL_BYTES[this.storage];
    let count = ROW_MULTIPLE;
    const shapes = times(handle.levels, (level) => {
      const size = levelSize(handle, level);
      const pitch = roundUp(size.width, ROW_MULTIPLE) + ROW_MULTIPLE;
      const origin = count + pitch;
      count += pitch * (size.height + 2);
      return { ...size, pitch, origin };
    });
    const header = TEXTURE.bytes + SURFACE.bytes;
    this.address = heap.allocateZeros(header + count * texelBytes, `a texture of ${handle.width}×${handle.height}`);
    const texels = this.address + header;

    heap.write(this.address, TEXTURE, { texels });
    heap.floats.set([handle.width, handle.height, handle.width, handle.height], (this.address + TEXTURE.sizes) / 4);
    heap.floats[(this.address + TEXTURE.lastLevel) / 4] = handle.levels - 1;
    for (const [i, { width, height, pitch, origin }] of [...shapes, ...shapes.slice(-1)].entries()) {
      const entry = this.address + TEXTURE.levels + i * LEVEL.bytes;
      heap.floats.set([width, height, width - 1, height - 1], (entry + LEVEL.size) / 4);
      heap.write(entry, LEVEL, { pitch, origin, biasedOrigin: origin - Math.imul(ROUNDER_BITS, pitch + 1) });
    }
    this.levels = shapes.map(({ width, height, pitch, origin }) => {
      return { width, height, texelBytes, pitchBytes: pitch * texelBytes, origin: texels + origin * texelBytes };
    });
  }

  write(table: FunctionTable, level: number, { x, y, width, height }: Rectangle, data: Texels): void {
    const { bytes, words, floats } = this.#heap;
    const surface = this.levels[level];
    const { format } = this.handle;
    const length = width * channelsOf(format);
    for (let row = 0; row < height; row++) {
      const start = row * length;
      const to = surface.origin + (y + row) * surface.pitchBytes + x * surface.texelBytes;
      if (this.storage === 'shorts') writeLinear(data, start, words, to / 4, length);
      else if (data instanceof Uint8Array) bytes.set(data.subarray(start, start + length), to);
      else if (format !== 'rgba16float') floats.set(data.subarray(start, start + length), to / 4);
      else for (let i = 0; i < length; i++) floats[to / 4 + i] = fromHalf(toHalf(data[start + i]));
    }
    this.#heap.write(this.address + TEXTURE.bytes, SURFACE, surface);
    table.callHere(SLOT.repeatBorder, this.address + TEXTURE.bytes);
  }

  read(into: Texels): void {
    const [{ origin, pitchBytes, texelBytes, width, height }] = this.levels;
    const rowBytes = width * texelBytes;
    const copy = new Uint8Array(into.buffer, into.byteOffset, into.byteLength);
    for (let row = 0, from = origin; row < height; row++, from += pitchBytes) {
      copy.set(this.#heap.bytes.subarray(from, from + rowBytes), row * rowBytes);
    }
  }
}
