import { RenderError } from '@tercet/commands';
import { type Vec3, vec3 } from '@tercet/math';
import { Geometry } from '../geometry.ts';

/** A grid of quads that carries the whole texture. Seen from the front, u runs to the right and v down. */
export interface Patch {
  readonly columns: number;
  readonly rows: number;
  /** Whether the top or the bottom edge is a single point, where half of the triangles would have no area. */
  readonly pointed?: { readonly top: boolean; readonly bottom: boolean };
  /** Writes the position and the normal, of any length, at u and v from 0 to 1. It may replace the `uv`. */
  at(u: number, v: number, position: Vec3, normal: Vec3, uv: [number, number]): void;
}

/** Exact at quarter turns, so that seams and poles close. */
export function sinTurns(turns: number): number {
  const quarters = 4 * (turns - Math.floor(turns));
  return Number.isInteger(quarters) ? [0, 1, 0, -1, 0][quarters] : Math.sin((quarters * Math.PI) / 2);
}

export const cosTurns = (turns: number) => sinTurns(turns + 0.25);

export function checkLengths(shape: string, lengths: Record<string, number>): void {
  for (const [name, value] of Object.entries(lengths)) {
    if (Number.isFinite(value) && value >= 0) continue;
    throw new RenderError('invalid-argument', `A ${shape}'s ${name} must be a number from 0 up, not ${value}`);
  }
}

export function checkCounts(shape: string, least: number, counts: Record<string, number>): void {
  for (const [name, value] of Object.entries(counts)) {
    if (Number.isInteger(value) && value >= least) continue;
    throw new RenderError(
      'invalid-argument',
      `A ${shape}'s ${name} must be a whole number from ${least} up, not ${value}`,
    );
  }
}

export function geometryOf(...patches: Patch[]): Geometry {
  const vertices = patches.reduce((sum, { columns, rows }) => sum + (columns + 1) * (rows + 1), 0);
  const quads = patches.reduce((sum, { columns, rows }) => sum + columns * rows, 0);
  const positions = new Float32Array(3 * vertices);
  const normals = new Float32Array(3 * vertices);
  const uvs = new Float32Array(2 * vertices);
  const indices = new (vertices < 2 ** 16 ? Uint16Array : Uint32Array)(6 * quads);
  const [position, normal, uv] = [vec3.set(0, 0, 0), vec3.set(0, 0, 0), [0, 0] as [number, number]];
  let vertex = 0;
  let corners = 0;
  const triangle = (a: number, b: number, c: number) => {
    indices[corners++] = a;
    indices[corners++] = b;
    indices[corners++] = c;
  };
  for (const { columns, rows, pointed, at } of patches) {
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++, vertex++) {
        uv[0] = column / columns;
        uv[1] = row / rows;
        at(uv[0], uv[1], position, normal, uv);
        vec3.normalize(normal, normal);
        for (let k = 0; k < 3; k++) positions[3 * vertex + k] = position[k];
        for (let k = 0; k < 3; k++) normals[3 * vertex + k] = normal[k];
        for (let k = 0; k < 2; k++) uvs[2 * vertex + k] = uv[k];
        if (row === rows || column === columns) continue;
        const below = vertex + columns + 1;
        if (row > 0 || !pointed?.top) triangle(vertex, below, vertex + 1);
        if (row < rows - 1 || !pointed?.bottom) triangle(below, below + 1, vertex + 1);
      }
    }
  }
  return new Geometry({ positions, normals, uvs, indices: indices.subarray(0, corners) });
}
