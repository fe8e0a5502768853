import type { Texels, TextureHandle } from '@tercet/commands';
import { channelsOf, levelSize } from '@tercet/commands/internal';
import type { Rectangle } from '@tercet/math';
import { nearestHalf } from '@tercet/math/internal';
import { times } from '@tercet/wasm/internal';
import { backendFormatOf } from '../formats/backend-formats.ts';
import { ENCODED_BYTES, LINEAR_SHORTS, linearTable, writeLinear } from '../formats/srgb.ts';
import type { SampledFormat } from '../formats/texel-format.ts';
import type { FunctionTable } from '../host/function-table.ts';
import type { Heap } from '../host/heap.ts';
import type { Tracked } from '../host/task-queue.ts';
import { SLOT, SURFACE } from '../layout/records.ts';
import { TEXTURE } from '../layout/texture-layout.ts';
import { MipChain } from './mip-chain.ts';

/** A texture of `Backend`, which has one view. Its `TEXTURE` record is at `address`, and then a `SURFACE` for the host. */
export class CpuTexture extends MipChain implements Tracked {
  ticket = 0;
  readonly handle: TextureHandle;
  readonly format: SampledFormat;

  constructor(heap: Heap, handle: TextureHandle) {
    const format = backendFormatOf(handle);
    const sizes = times(handle.levels, (level) => ({ ...levelSize(handle, level), depth: 1 }));
    super(heap, sizes, format.bytes, TEXTURE.bytes + SURFACE.bytes);
    this.handle = handle;
    this.format = format;
    if (format === ENCODED_BYTES) linearTable(heap.bytes.buffer);
    this.writeHeader(this.address, this.levels);
  }

  write(table: FunctionTable, level: number, { x, y, width, height }: Rectangle, data: Texels): void {
    const { bytes, words, floats } = this.heap;
    const surface = this.surface(level);
    const { format } = this.handle;
    const length = width * channelsOf(format);
    for (let row = 0; row < height; row++) {
      const start = row * length;
      const to = surface.origin + (y + row) * surface.pitchBytes + x * surface.texelBytes;
      if (this.format === LINEAR_SHORTS) writeLinear(data, start, words, to / 4, length);
      else if (data instanceof Uint8Array) bytes.set(data.subarray(start, start + length), to);
      else if (format !== 'rgba16float') floats.set(data.subarray(start, start + length), to / 4);
      else for (let i = 0; i < length; i++) floats[to / 4 + i] = nearestHalf(data[start + i]);
    }
    this.heap.write(this.address + TEXTURE.bytes, SURFACE, surface);
    table.callHere(SLOT.repeatBorder, this.address + TEXTURE.bytes);
  }
}
