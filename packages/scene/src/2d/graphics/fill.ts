import earcut from 'earcut';
import { Triangles } from '../mesh/triangles.ts';
import { VERTEX_FLOATS } from '../mesh/triangles.wgsl.ts';
import type { Contour } from './path.ts';

export interface Fill {
  readonly contours: readonly Contour[];
  /** Premultiplied. */
  readonly color: readonly number[];
}

const MOST_STEPS_A_CURVE = 64;

/** The x and y of a polygon that strays from a contour by no more than `tolerance`. */
export function flatten({ numbers }: Contour, tolerance: number): number[] {
  const points = numbers.slice(0, 2);
  for (let at = 0; at + 2 < numbers.length; at += 4) {
    const [x0, y0, x1, y1, x2, y2] = numbers.slice(at, at + 6);
    const bulge = Math.hypot(x0 - 2 * x1 + x2, y0 - 2 * y1 + y2) / 4;
    const steps = Math.min(MOST_STEPS_A_CURVE, Math.ceil(Math.sqrt(bulge / tolerance)));
    for (let step = 1; step < steps; step++) {
      const [t, s] = [step / steps, 1 - step / steps];
      points.push(s * s * x0 + 2 * s * t * x1 + t * t * x2, s * s * y0 + 2 * s * t * y1 + t * t * y2);
    }
    points.push(x2, y2);
  }
  return points;
}

export function encloses(polygon: readonly number[], x: number, y: number): boolean {
  let inside = false;
  for (let i = 0, before = polygon.length - 2; i < polygon.length; before = i, i += 2) {
    const [y0, y1] = [polygon[before + 1], polygon[i + 1]];
    if (y0 > y !== y1 > y && x < polygon[before] + ((y - y0) / (y1 - y0)) * (polygon[i] - polygon[before]))
      inside = !inside;
  }
  return inside;
}

/** A corner may touch the polygon around it, so most of three corners decide. */
function liesIn(inner: readonly number[], outer: readonly number[]): boolean {
  const corners = [0, 1, 2].map((third) => 2 * Math.floor((third * inner.length) / 6));
  return corners.filter((at) => encloses(outer, inner[at], inner[at + 1])).length >= 2;
}

/** Each outline with its holes. An island in a hole is an outline again. */
function withHoles(polygons: readonly number[][]): number[][][] {
  const around = polygons.map((inner) => polygons.filter((outer) => outer !== inner && liesIn(inner, outer)));
  return polygons.flatMap((outline, i) => {
    const depth = around[i].length;
    const holes = polygons.filter((_, j) => around[j].length === depth + 1 && around[j].includes(outline));
    return depth % 2 ? [] : [[outline, ...holes]];
  });
}

export function triangulate(fills: readonly Fill[], tolerance: number): Triangles {
  const vertices: number[] = [];
  const indices: number[] = [];
  for (const { contours, color } of fills) {
    for (const rings of withHoles(contours.map((contour) => flatten(contour, tolerance)))) {
      const points = rings.flat();
      const first = vertices.length / VERTEX_FLOATS.plain;
      const starts = [0];
      for (const ring of rings) starts.push(starts[starts.length - 1] + ring.length / 2);
      for (const index of earcut(points, starts.slice(1, -1))) indices.push(first + index);
      for (let i = 0; i < points.length; i += 2) vertices.push(points[i], points[i + 1], ...color);
    }
  }
  return new Triangles('plain', Float32Array.from(vertices), Uint32Array.from(indices));
}
