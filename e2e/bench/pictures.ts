import type { Picture } from './workload.ts';

/** Shares of the picture, and of the pixels that either side covers. The second allows for ties on edges. */
const LEAST_COVERED = 0.02;
const MOST_UNSHARED = 0.01;
const FEWEST_COLORS = 16;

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

/** Throws unless a picture shows something, and the same thing as Tercet's. */
export function checkPicture(picture: Picture, tercet: Picture, colorTolerance: number): void {
  if (isBlank(picture)) throw new Error('its picture is blank');
  if (picture.width !== tercet.width || picture.height !== tercet.height)
    throw new Error('its picture has another size');
  let [shared, unshared, difference] = [0, 0, 0];
  for (let i = 0; i < picture.data.length; i += 4) {
    if (covers(picture, i) !== covers(tercet, i)) unshared++;
    else if (covers(picture, i)) {
      shared++;
      for (let channel = i; channel < i + 3; channel++)
        difference += Math.abs(picture.data[channel] - tercet.data[channel]);
    }
  }
  const share = unshared / (shared + unshared);
  if (share > MOST_UNSHARED) throw new Error(`it covers other pixels than Tercet: ${(share * 100).toFixed(1)}% differ`);
  const mean = difference / (shared * 3);
  if (mean > colorTolerance)
    throw new Error(`its colours differ from Tercet's by ${mean.toFixed(1)} of 255 on average`);
}
