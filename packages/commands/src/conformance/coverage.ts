import { seeded, times } from './expect.ts';
import type { Point } from './sheet.ts';

/** WebGPU's standard positions within a pixel, by sample count. */
export const SAMPLE_POSITIONS = {
  1: [[0.5, 0.5]],
  4: [
    [0.375, 0.125],
    [0.875, 0.375],
    [0.125, 0.625],
    [0.625, 0.875],
  ],
} as const;

const cross = (a: Point, b: Point, x: number, y: number) => (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]);

/** The weights of a triangle's corners at a point, in screen space. */
export function weightsAt([a, b, c]: readonly Point[], x: number, y: number): number[] {
  const area = cross(a, b, c[0], c[1]);
  return [cross(b, c, x, y) / area, cross(c, a, x, y) / area, cross(a, b, x, y) / area];
}

/** The top-left rule: a point on an edge is inside if it would be after a step right and a far smaller one down. */
export const covers = (triangle: readonly Point[], x: number, y: number): boolean =>
  weightsAt(triangle, x + 2 ** -16, y + 2 ** -32).every((weight) => weight > 0 && weight < Infinity);

/** How many pairs of a triangle and one of the pixel's samples meet. */
export function hits(triangles: readonly (readonly Point[])[], samples: 1 | 4, x: number, y: number): number {
  return SAMPLE_POSITIONS[samples].flatMap(([u, v]) => triangles.filter((each) => covers(each, x + u, y + v))).length;
}

/** Triangles of every size up to `size`, with corners on a grid of `steps` to the pixel inside a square target. */
export function randomTriangles(seed: number, count: number, size: number, steps: number): Point[][] {
  const random = seeded(seed);
  return times(count, () => {
    const reach = Math.min(size, 2 << random(Math.log2(size)));
    const [left, top] = times(2, () => random(size - reach + 1));
    return times(3, (): Point => [left + random(reach * steps + 1) / steps, top + random(reach * steps + 1) / steps]);
  });
}
