// Decides what the alpha of a colour map means in formats whose materials do not say.
import type { Pixmap } from '@tercet/image';
import { atDepth } from '@tercet/image/internal';
import type { Vec2 } from '@tercet/math';
import { inSlices, type Steps, someInSlices } from '@tercet/math/internal';
import type { AlphaMode } from '@tercet/scene';
import { countOf, type MeshData } from '../mesh/mesh-data.ts';

/** Texels with an alpha up to `CLEAR` count as holes, and those from `SOLID` up as opaque. */
const CLEAR = 16;
const SOLID = 240;
/** Above this share of half-covered texels, an image is translucent and not just soft at its edges. */
const SOFT_EDGE_SHARE = 0.1;
/** A triangle is sampled this often for each unit of area that it has in the texture, up to `MAX_SAMPLES` times. */
const SAMPLE_DENSITY = 4096;
const MAX_SAMPLES = 256;
/** The steps of Roberts's R2 sequence, which spreads any number of points evenly over a square. */
const R2 = [0.7548776662466927, 0.5698402909980532];

/** Cut-outs such as leaves are masked, which needs no sorting; only real translucency is blended. */
export function* alphaModeOf({ data }: Pixmap<Uint8Array>): Steps<'mask' | 'blend'> {
  let partial = 0;
  yield* inSlices(data.length / 4, (start, end) => {
    for (let i = 4 * start + 3; i < 4 * end; i += 4) if (data[i] > CLEAR && data[i] < SOLID) partial++;
  });
  return partial > (SOFT_EDGE_SHARE * data.length) / 4 ? 'blend' : 'mask';
}

/** An image that has both holes and visible texels. */
export interface CutOut {
  readonly image: Pixmap<Uint8Array>;
  readonly alphaMode: AlphaMode;
}

/** Returns nothing for an image with no holes, or with nothing else: its alpha is unused or holds other data. */
export function* asCutOut(source: Pixmap): Steps<CutOut | undefined> {
  const image = atDepth(source, 8);
  const { data } = image;
  const hasHoles = yield* someInSlices(data.length / 4, (texel) => data[4 * texel + 3] <= CLEAR);
  if (!hasHoles || !(yield* someInSlices(data.length / 4, (texel) => data[4 * texel + 3] > CLEAR))) return undefined;
  return { image, alphaMode: yield* alphaModeOf(image) };
}

/**
 * Whether any triangle covers a hole of the image. The atlas of a scan is often clear between its charts and nowhere
 * else, and masking by it would open cracks along the seams.
 */
export function* coversHole(
  mesh: MeshData,
  image: Pixmap<Uint8Array>,
  scale: Vec2 = [1, 1],
  offset: Vec2 = [0, 0],
): Steps<boolean> {
  const { uvs, indices } = mesh;
  if (!uvs || mesh.primitive !== 'triangles') return false;
  const { width, height, data } = image;
  const wrapped = (value: number, size: number) => Math.min(size - 1, Math.floor((value - Math.floor(value)) * size));
  const coordinate = (corner: number, axis: number) =>
    uvs[2 * (indices ? indices[corner] : corner) + axis] * scale[axis] + offset[axis];
  return yield* someInSlices(countOf(mesh), (triangle) => {
    const u = coordinate(3 * triangle, 0);
    const v = coordinate(3 * triangle, 1);
    const u1 = coordinate(3 * triangle + 1, 0) - u;
    const v1 = coordinate(3 * triangle + 1, 1) - v;
    const u2 = coordinate(3 * triangle + 2, 0) - u;
    const v2 = coordinate(3 * triangle + 2, 1) - v;
    const samples = Math.min(MAX_SAMPLES, (SAMPLE_DENSITY * Math.abs(u1 * v2 - u2 * v1)) / 2);
    for (let i = 0; i <= samples; i++) {
      // The first sample is the centroid. Points in the other half of the square are reflected into the triangle.
      const s = (1 / 3 + i * R2[0]) % 1;
      const t = (1 / 3 + i * R2[1]) % 1;
      const along1 = s + t > 1 ? 1 - s : s;
      const along2 = s + t > 1 ? 1 - t : t;
      const x = wrapped(u + along1 * u1 + along2 * u2, width);
      const y = wrapped(v + along1 * v1 + along2 * v2, height);
      if (data[4 * (y * width + x) + 3] <= CLEAR) return true;
    }
    return false;
  });
}
