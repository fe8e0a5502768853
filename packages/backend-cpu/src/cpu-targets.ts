import type { Pass, TargetFormat } from '@tercet/commands';
import {
  attachmentSlots,
  FOUR_WORDS,
  type FunctionTable,
  ONE_WORD,
  type PassTargets,
  PLANE_BYTES,
  SLOT,
  SUBPIXEL_GRID,
  type Surface,
  TARGET_FORMATS,
} from '@tercet/cpu-engine/internal';
import { nearestHalf } from '@tercet/math/internal';

/** A clear colour is rounded here, from its full precision. */
function clearWords(format: TargetFormat, color: readonly number[]): Uint32Array {
  const round = (value: number) => (format === 'rgba8unorm' ? Math.round(value * 255) / 255 : nearestHalf(value));
  return new Uint32Array(Float32Array.from(format.endsWith('32float') ? color : color.map(round)).buffer);
}

/** Depth and the extra samples live only in the tiles. `surface` is the level that the pass draws to. */
export function targetsOf(table: FunctionTable, pass: Pass, surface: Surface): PassTargets {
  const { samples, depth, clear } = pass;
  const slotsOf = (name: TargetFormat) => {
    const format = TARGET_FORMATS[name];
    const texels = format.bytes === 4 ? ONE_WORD : FOUR_WORDS;
    return attachmentSlots(table, { format, texels, samples, resolves: samples > 1 });
  };
  const format = pass.target.format as TargetFormat;
  const [clearTile, loadTile, storeTile] = slotsOf(format);
  const begin = { slot: clear ? clearTile : loadTile, surface, clear: clear && clearWords(format, clear) };
  const end = { slot: storeTile, surface };
  const colorBytes = (PLANE_BYTES * samples * surface.texelBytes) / 4;
  const open = depth ? [begin, { slot: slotsOf('r32float')[0], surface, offset: colorBytes }] : [begin];
  return {
    width: surface.width,
    height: surface.height,
    samples,
    gridBits: SUBPIXEL_GRID.bits,
    colorBytes,
    tileBytes: colorBytes + (depth ? PLANE_BYTES * samples : 0),
    steps: [open, [end], clear ? [begin, end] : [], [{ slot: SLOT.repeatBorder, surface }]],
  };
}
