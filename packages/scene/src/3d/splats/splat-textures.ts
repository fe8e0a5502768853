/**
 * Splats lie in textures, so that a frame uploads only their order. A splat has four float texels in a row: its centre
 * and opacity, and then each of its three axes, one standard deviation long, with one channel of its colour. Its
 * harmonics are bytes in a second texture, which take a quarter of the memory of floats.
 */
import { Texture } from '@tercet/renderer';
import { COEFFICIENTS, type SplatData } from './splat-data.ts';

export const SPLAT_FLOATS = 16;
/** Texels on a side. Every backend on a desktop has textures this large. */
const LARGEST_SIDE = 8192;
/** The byte that stands for 0, and how far bytes reach from it. */
export const ZERO_BYTE = 128;
export const BYTE_REACH = 127;

/** The texels that the harmonics of one splat take. */
export const harmonicTexels = (degree: number): number => Math.ceil((3 * COEFFICIENTS[degree]) / 4);

/** A texture that is nearly square, and in which each row holds a power of two of splats. */
function gridFor(count: number, texels: number): { width: number; height: number } {
  const power = Math.min(Math.ceil(Math.log2(Math.max(1, count / texels)) / 2), Math.log2(LARGEST_SIDE / texels));
  const perRow = 2 ** Math.floor(power);
  return { width: perRow * texels, height: Math.ceil(count / perRow) || 1 };
}

const NEAREST = { filter: 'nearest' } as const;

export function packShapes({ positions, scales, rotations, colors }: SplatData, count: number): Texture {
  const { width, height } = gridFor(count, SPLAT_FLOATS / 4);
  const data = new Float32Array(4 * width * height);
  const put = (splat: number, axis: number, x: number, y: number, z: number) => {
    const at = SPLAT_FLOATS * splat + 4 * axis + 4;
    const scale = scales[3 * splat + axis];
    data[at] = x * scale;
    data[at + 1] = y * scale;
    data[at + 2] = z * scale;
    data[at + 3] = colors[4 * splat + axis];
  };
  for (let i = 0; i < count; i++) {
    const at = SPLAT_FLOATS * i;
    for (let axis = 0; axis < 3; axis++) data[at + axis] = positions[3 * i + axis];
    data[at + 3] = colors[4 * i + 3];
    const x = rotations ? rotations[4 * i] : 0;
    const y = rotations ? rotations[4 * i + 1] : 0;
    const z = rotations ? rotations[4 * i + 2] : 0;
    const w = rotations ? rotations[4 * i + 3] : 1;
    const s = 2 / (x * x + y * y + z * z + w * w || 1);
    put(i, 0, 1 - s * (y * y + z * z), s * (x * y + z * w), s * (x * z - y * w));
    put(i, 1, s * (x * y - z * w), 1 - s * (x * x + z * z), s * (y * z + x * w));
    put(i, 2, s * (x * z + y * w), s * (y * z - x * w), 1 - s * (x * x + y * y));
    let sum = 0;
    for (let k = at; k < at + SPLAT_FLOATS; k++) sum += data[k];
    // A splat with a number that is not finite is left with no opacity.
    if (!Number.isFinite(sum)) data.fill(0, at, at + SPLAT_FLOATS);
  }
  return new Texture({ width, height, data }, NEAREST);
}

export interface Harmonics {
  readonly texture: Texture;
  readonly degree: number;
  /** The size of the largest coefficient, which `BYTE_REACH` stands for. */
  readonly range: number;
}

/** A coefficient beyond this would change a colour by more than its whole range, and is clamped to spare the others. */
const LARGEST_COEFFICIENT = 4;

/** Gives nothing if they are all zero. It leaves out the highest degrees of a cloud that is too large for one texture. */
export function packHarmonics({ harmonics }: SplatData, count: number): Harmonics | undefined {
  if (!harmonics || count === 0) return undefined;
  const given = harmonics.length / count;
  let degree = COEFFICIENTS.indexOf(given / 3);
  while (degree > 0 && gridFor(count, harmonicTexels(degree)).height > LARGEST_SIDE) degree--;
  let largest = 0;
  for (let i = 0; i < harmonics.length; i++) if (Math.abs(harmonics[i]) > largest) largest = Math.abs(harmonics[i]);
  if (degree === 0 || largest === 0) return undefined;

  const range = Math.min(largest, LARGEST_COEFFICIENT);
  const stride = 4 * harmonicTexels(degree);
  const kept = 3 * COEFFICIENTS[degree];
  const { width, height } = gridFor(count, stride / 4);
  const bytes = new Uint8ClampedArray(4 * width * height);
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < kept; k++) {
      bytes[stride * i + k] = ZERO_BYTE + (harmonics[given * i + k] || 0) * (BYTE_REACH / range);
    }
  }
  return { texture: new Texture({ width, height, data: new Uint8Array(bytes.buffer) }, NEAREST), degree, range };
}
