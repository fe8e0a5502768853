import type { Pass, TargetFormat } from '@tercet/commands';
import {
  attachmentSlots,
  FOUR_WORDS,
  type FunctionTable,
  ONE_WORD,
  type PassTargets,
  PLANE_BYTES,
  SLOT,
  type Surface,
  TARGET_FORMATS,
} from '@tercet/cpu-engine/internal';
import { fromHalf, toHalf } from '@tercet/math/internal';

function texelOf(format: TargetFormat, color: readonly number[]): Uint32Array {
  const toByte = (value: number) => Math.round(Math.min(Math.max(value, 0), 1) * 255);
  const toFloat = (value: number) => (format === 'rgba16float' ? fromHalf(toHalf(value)) : value);
  const channels = format === 'rgba8unorm' ? Uint8Array.from(color, toByte) : Float32Array.from(color, toFloat);
  return new Uint32Array(channels.buffer);
}

/** Depth and the extra samples live only in the tiles. `surface` is the level that the pass draws to. */
export function targetsOf(
  table: FunctionTable,
  { target, samples, depth, clear }: Pass,
  surface: Surface,
): PassTargets {
  const format = TARGET_FORMATS[target.format as TargetFormat];
  const texels = format.bytes === 4 ? ONE_WORD : FOUR_WORDS;
  const colorBytes = (PLANE_BYTES * samples * format.bytes) / 4;
  const [clearTile, loadTile, storeTile] = attachmentSlots(table, {
    texels,
    samples,
    resolved: samples > 1 ? format : undefined,
  });
  const begin = clear ? { slot: clearTile, clear: texelOf(target.format as TargetFormat, clear) } : { slot: loadTile };
  const [first, last, border] = [begin, { slot: storeTile }, { slot: SLOT.repeatBorder }].map((step) => ({
    ...step,
    surface,
    offset: 0,
  }));
  const open = depth
    ? [first, { slot: attachmentSlots(table, { texels: ONE_WORD, samples })[0], offset: colorBytes, clear: [0] }]
    : [first];
  return {
    width: surface.width,
    height: surface.height,
    samples,
    colorBytes,
    tileBytes: colorBytes + (depth ? PLANE_BYTES * samples : 0),
    steps: { open, close: [last], untouched: clear ? [first, last] : [], finish: [border] },
  };
}
