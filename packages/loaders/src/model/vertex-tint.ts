// Decides whether vertex colours multiply a colour map, in formats that do not say.
import { depthOf, type Pixmap } from '@tercet/image';
import { linearToSrgb } from '@tercet/math';
import { inSlices, type Steps } from '@tercet/math/internal';
import type { MeshData } from '../mesh/mesh-data.ts';
import { hasTranslucentVertex } from './plain-material.ts';

const SAMPLES = 4096;
/** The mean spread between the channels of sRGB colours, from 0 to 1, below which they are grey. */
const GREY = 0.005;
/** The spread above which they are clearly coloured. */
const COLORED = 0.04;

/** Measures RGBA colours on an even sample. `toSrgb` turns a stored number into sRGB from 0 to 1. */
function measure(rgba: ArrayLike<number>, toSrgb: (value: number) => number) {
  const count = rgba.length / 4;
  const samples = Math.min(count, SAMPLES);
  let spread = 0;
  let varies = false;
  for (let i = 0; i < samples; i++) {
    // Steps of the golden ratio do not line up with the rows of an image.
    const at = 4 * (count > SAMPLES ? Math.floor(((i * 0.618033988749895) % 1) * count) : i);
    const [red, green, blue] = [rgba[at], rgba[at + 1], rgba[at + 2]];
    spread += toSrgb(Math.max(red, green, blue)) - toSrgb(Math.min(red, green, blue));
    varies ||= green !== rgba[1];
  }
  return { isGrey: spread / samples < GREY, isColored: spread / samples > COLORED, varies };
}

/**
 * Scanning programs store a surface's colour twice, in the texture and on the vertices, and the product of the two is
 * far too dark. So the texture replaces the vertex colours, unless one of the two is plainly the shading of the other:
 * grey vertices that vary under a coloured texture, or coloured vertices under a grey texture.
 */
export function* withoutRepeatedColors(mesh: MeshData, image: Pixmap): Steps<MeshData> {
  const { colors } = mesh;
  if (!colors || !mesh.uvs) return mesh;
  const vertices = measure(colors, linearToSrgb);
  const full = { 8: 255, 16: 65535, float: 1 }[depthOf(image)];
  const texels = measure(image.data, (value) => value / full);
  if ((vertices.isGrey && vertices.varies && texels.isColored) || (vertices.isColored && texels.isGrey)) return mesh;
  if (!(yield* hasTranslucentVertex(mesh))) return { ...mesh, colors: undefined };
  const white = new Float32Array(colors.length);
  yield* inSlices(white.length, (start, end) => {
    for (let i = start; i < end; i++) white[i] = i % 4 === 3 ? colors[i] : 1;
  });
  return { ...mesh, colors: white };
}
