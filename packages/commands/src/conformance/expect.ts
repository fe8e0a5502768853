import type { Device } from '../device.ts';
import { channelsOf } from '../formats.ts';
import type { Texels, TextureDescription } from '../resources.ts';

/** Checks by the behaviour that they show. Each gets a new device, and rejects if it fails. */
export type Checks = Record<string, (device: Device) => Promise<void>>;

/** A pixel's channels, from 0 to 1 where they are stored as bytes. Undefined where the rules leave it open. */
export type Expected = (x: number, y: number) => readonly number[] | undefined;

/** A byte is the nearest to its value, with the slack that graphics APIs give a conversion. */
const ROUNDING = 0.6;

/** `tolerance` is in stored units: steps of 1/255 beyond rounding for bytes, and else plain values. */
export function expectTexels(texture: TextureDescription, texels: Texels, expected: Expected, tolerance = 0): void {
  const { width, height, format } = texture;
  const channels = channelsOf(format);
  const bytes = format === 'rgba8unorm';
  const [given, type] = [texels[Symbol.toStringTag], bytes ? 'Uint8Array' : 'Float32Array'];
  if (given !== type || texels.length !== width * height * channels)
    throw new Error(`Read a ${given} of ${texels.length}, not a ${type} of ${width * height * channels}.`);
  const slack = bytes ? tolerance + ROUNDING : tolerance;
  let [checked, wrong, first] = [0, 0, ''];
  for (let i = 0; i < width * height; i++) {
    const [x, y] = [i % width, Math.floor(i / width)];
    const wanted = expected(x, y)?.map((value) => (bytes ? 255 * clamp(value, 0, 1) : value));
    if (!wanted) continue;
    checked++;
    const actual = texels.subarray(i * channels, (i + 1) * channels);
    if (actual.every((value, c) => value === wanted[c] || Math.abs(value - wanted[c]) <= slack)) continue;
    if (!wrong++) first = `(${x}, ${y}) is [${actual.join(', ')}], not [${wanted.slice(0, channels).join(', ')}]`;
  }
  if (wrong) throw new Error(`${wrong} of ${checked} pixels of ${width}×${height} ${format} are wrong: ${first}.`);
  if (checked < (width * height) / 2) throw new Error(`Only ${checked} of ${width * height} pixels were checked.`);
}

export const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

/** `[make(0), make(1), …]` */
export const times = <T>(length: number, make: (index: number) => T): T[] => Array.from({ length }, (_, i) => make(i));

/** Whole numbers from 0 up to but not including a limit, from the Park–Miller generator. */
export function seeded(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (state * 48271) % 0x7fffffff;
    return state % limit;
  };
}
