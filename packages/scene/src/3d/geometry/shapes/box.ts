import { type Vec3, vec3 } from '@tercet/math';
import type { Geometry } from '../geometry.ts';
import { checkCounts, checkLengths, geometryOf, type Patch } from './patches.ts';

/** Where each face's texture runs to the right and up: +X, −X, +Y, −Y, +Z, −Z. */
// biome-ignore format: a table
const FACES: readonly (readonly [right: Vec3, up: Vec3])[] = [
  [[0, 0, -1], [0, 1, 0]], [[0, 0, 1], [0, 1, 0]],
  [[1, 0, 0], [0, 0, -1]], [[1, 0, 0], [0, 0, 1]],
  [[1, 0, 0], [0, 1, 0]], [[-1, 0, 0], [0, 1, 0]],
];

function face([right, up]: (typeof FACES)[number], size: Vec3, columns = 1, rows = 1): Patch {
  return {
    columns,
    rows,
    at(u, v, position, normal) {
      vec3.cross(right, up, normal);
      for (let k = 0; k < 3; k++) position[k] = size[k] * (right[k] * (u - 0.5) + up[k] * (0.5 - v) + normal[k] / 2);
    },
  };
}

export interface BoxOptions {
  /** Along X. The default for each side is 1. */
  readonly width?: number;
  /** Along Y. */
  readonly height?: number;
  /** Along Z. */
  readonly depth?: number;
}

/**
 * A box about the origin, with the whole texture on each face. The faces come in the order +X, −X, +Y, −Y, +Z, −Z,
 * six indices each.
 *
 * @example
 * scene.add(new Mesh(boxGeometry({ height: 2 }), new PbrMaterial({ color: 'tomato' })));
 */
export function boxGeometry({ width = 1, height = 1, depth = 1 }: BoxOptions = {}): Geometry {
  checkLengths('box', { width, height, depth });
  return geometryOf(...FACES.map((axes) => face(axes, [width, height, depth])));
}

export interface PlaneOptions {
  /** Along X. The default for each side is 1. */
  readonly width?: number;
  /** Along Y. */
  readonly height?: number;
  /** Quads across, 1 by default. Vertices come row by row from the top left. */
  readonly columns?: number;
  /** Quads down, 1 by default. */
  readonly rows?: number;
}

/** A rectangle about the origin that faces +Z. For a floor, give its mesh a `pitch` of −π/2. */
export function planeGeometry({ width = 1, height = 1, columns = 1, rows = 1 }: PlaneOptions = {}): Geometry {
  checkLengths('plane', { width, height });
  checkCounts('plane', 1, { columns, rows });
  return geometryOf(face(FACES[4], [width, height, 0], columns, rows));
}
