import type { Picture, Workload } from './workload.ts';

/** Shares of the picture, and of the pixels that either side covers. The second allows for ties on edges. */
const LEAST_COVERED = 0.02;
const MOST_UNSHARED = 0.01;
const FEWEST_COLORS = 16;
/** A pixel whose colours sum to less than this has no hue to speak of, and is not brightened further. */
const DARKEST = 24;

const covers = ({ data }: Picture, offset: number) => data[offset + 3] >= 128;

export function upright({ width, height, data, bottomUp }: Picture): Picture {
  const rows = new Uint8Array(data.length);
  const stride = width * 4;
  for (let y = 0; y < height; y++) {
    rows.set(data.subarray(y * stride, (y + 1) * stride), (bottomUp ? height - 1 - y : y) * stride);
  }
  return { width, height, data: rows };
}

export function isBlank(picture: Picture): boolean {
  const { data } = picture;
  const colors = new Set<number>();
  let covered = 0;
  for (let i = 0; i < data.length; i += 4) {
    if (!covers(picture, i)) continue;
    covered++;
    if (colors.size < FEWEST_COLORS) colors.add((data[i] << 16) | (data[i + 1] << 8) | data[i + 2]);
  }
  return covered < (LEAST_COVERED * data.length) / 4 || colors.size < FEWEST_COLORS;
}

/** The sum over a pixel's three colours of how far they are apart. At equal brightness, both are first scaled to a mean of 128. */
function colorDistance(a: Uint8Array, b: Uint8Array, offset: number, atEqualBrightness: boolean): number {
  const gainOf = (data: Uint8Array) => 384 / Math.max(DARKEST, data[offset] + data[offset + 1] + data[offset + 2]);
  const [gainA, gainB] = atEqualBrightness ? [gainOf(a), gainOf(b)] : [1, 1];
  let sum = 0;
  for (let i = offset; i < offset + 3; i++) sum += Math.abs(gainA * a[i] - gainB * b[i]);
  return sum;
}

/** Throws unless a picture shows something, and the same thing as Tercet's. */
export function checkPicture(
  picture: Picture,
  tercet: Picture,
  { colorTolerance, lightDiffers = false }: Pick<Workload, 'colorTolerance' | 'lightDiffers'>,
): void {
  if (isBlank(picture)) throw new Error('its picture is blank');
  if (picture.width !== tercet.width || picture.height !== tercet.height)
    throw new Error('its picture has another size');
  let [shared, unshared, difference] = [0, 0, 0];
  for (let i = 0; i < picture.data.length; i += 4) {
    if (covers(picture, i) !== covers(tercet, i)) unshared++;
    else if (covers(picture, i)) {
      shared++;
      difference += colorDistance(picture.data, tercet.data, i, lightDiffers);
    }
  }
  const share = unshared / (shared + unshared);
  if (share > MOST_UNSHARED) throw new Error(`it covers other pixels than Tercet: ${(share * 100).toFixed(1)}% differ`);
  const mean = difference / (shared * 3);
  if (mean > colorTolerance)
    throw new Error(`its colours differ from Tercet's by ${mean.toFixed(1)} of 255 on average`);
}
