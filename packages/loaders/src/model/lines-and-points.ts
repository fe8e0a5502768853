import { type Box, box, colorFromLinear, colorToLinear, vec3 } from '@tercet/math';
import { inSlices, type Steps } from '@tercet/math/internal';
import { type Node, Points, WireDrawing, Wires } from '@tercet/scene';
import { countOf, gather, type MeshData } from '../mesh/mesh-data.ts';
import type { ModelMaterial } from './model.ts';

/** A generous estimate of the bytes that one segment or point takes, in its node and in a renderer. */
export const LINE_BYTES = 512;
export const POINT_BYTES = 32;
const LINES_PER_STEP = 1024;
/** Sizes in CSS pixels. */
const LINE_WIDTH = 1.5;
const DOT_SIZE = 5;
/** With more points than this, the points are taken for a scanned surface and sized to close it. */
const MOST_DOTS = 2000;

/** The material's colour in linear light, and the vertex colours. These keep their alpha only if the material blends. */
function* colorsOf({ colors, positions }: MeshData, material: ModelMaterial) {
  const base = colorToLinear(material.color);
  const blends = material.alphaMode === 'blend';
  base[3] = blends ? base[3] * material.opacity : 1;
  const size = colors ? (3 * colors.length) / positions.length : 0;
  if (!colors || blends || size !== 4) return { base, colors, size };
  const rgb = new Float32Array(positions.length);
  yield* inSlices(rgb.length, (start, end) => {
    for (let i = start; i < end; i++) rgb[i] = colors[i + ((i / 3) | 0)];
  });
  return { base, colors: rgb, size: 3 };
}

function* drawingOf(mesh: MeshData, material: ModelMaterial): Steps<WireDrawing> {
  const { positions, indices } = mesh;
  const { base, colors, size } = yield* colorsOf(mesh, material);
  const drawing = new WireDrawing({ color: colorFromLinear(base), width: LINE_WIDTH });
  const pointAt = (vertex: number) => positions.subarray(3 * vertex, 3 * vertex + 3);
  const colorAt = (vertex: number) =>
    colorFromLinear(base.map((part, k) => part * (colors && k < size ? Math.max(0, colors[size * vertex + k]) : 1)));
  for (let corner = 0; corner < 2 * countOf(mesh); corner += 2) {
    const [a, b] = [indices?.[corner] ?? corner, indices?.[corner + 1] ?? corner + 1];
    drawing.line(pointAt(a), pointAt(b), colors && { color: colorAt(a), endColor: colorAt(b) });
    if (corner % (2 * LINES_PER_STEP) === 0) yield;
  }
  return drawing;
}

function* boundsOf(positions: Float32Array): Steps<Box> {
  const bounds = box.empty();
  yield* inSlices(positions.length / 3, (start, end) => {
    for (let i = 3 * start; i < 3 * end; i += 3) box.addPoint(bounds, positions[i], positions[i + 1], positions[i + 2]);
  });
  return bounds;
}

/** Files give lines and points no size, and they are drawn unlit. The result makes a node for each place. */
export function* linesOrPoints(mesh: MeshData, material: ModelMaterial): Steps<() => Node> {
  if (mesh.primitive === 'lines') {
    const drawing = yield* drawingOf(mesh, material);
    return () => new Wires(drawing);
  }
  const { base, colors, size } = yield* colorsOf(mesh, material);
  const { positions, indices } = mesh;
  const data = indices
    ? { positions: yield* gather(positions, 3, indices), colors: colors && (yield* gather(colors, size, indices)) }
    : { positions, colors };
  const color = colorFromLinear(base);
  const count = countOf(mesh);
  if (count <= MOST_DOTS) return () => new Points(data, { color, size: DOT_SIZE });
  // A little over the spacing of as many points on a surface of this extent, so that it looks closed at any size.
  const spacing = (1.5 * vec3.length(box.size(yield* boundsOf(data.positions)))) / Math.sqrt(count);
  return () => new Points(data, { color, size: spacing, units: 'world', shape: 'square' });
}
