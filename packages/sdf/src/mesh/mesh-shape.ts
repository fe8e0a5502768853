import { box } from '@tercet/math';
import { Geometry } from '@tercet/scene';
import { nonNegative, whole } from '../field/check.ts';
import { evaluatorOf } from '../field/compile.ts';
import { fieldOf, type Shape3D } from '../shapes/shape.ts';
import { contour } from './contour.ts';
import { type ShadedSurface, splitVertices, withNormals } from './creases.ts';
import { Lattice } from './lattice.ts';

export interface MeshingOptions {
  /** How many cells lie along the longest side of its bounds, from 2 to 1024. Default 128. */
  readonly cells?: number;
  /** Normals are smoothed between faces that meet at less than this, in radians. Default π/6. */
  readonly smoothAngle?: number;
}

const MAX_CELLS = 1024;

export function surfaceOf(shape: Shape3D, { cells = 128, smoothAngle = Math.PI / 6 }: MeshingOptions): ShadedSurface {
  const field = fieldOf(shape, 3);
  whole('cells', cells, 2, MAX_CELLS);
  const angle = Math.min(Math.PI, nonNegative('smoothAngle', smoothAngle));
  const { bounds } = shape;
  const nothing = { positions: new Float32Array(0), triangles: new Int32Array(0) };
  const hasRoom = box.size(bounds).some((side) => side > 0);
  return withNormals(hasRoom ? contour(new Lattice(evaluatorOf(field), bounds, cells)) : nothing, angle);
}

/**
 * A watertight mesh of a shape. A vertex on a crease is repeated, at the same place, for each of its normals.
 *
 * @example
 * scene.add(new Mesh(shapeGeometry(part, { cells: 200 }), new PbrMaterial({ metallic: 1 })));
 */
export function shapeGeometry(shape: Shape3D, options: MeshingOptions = {}): Geometry {
  return new Geometry(splitVertices(surfaceOf(shape, options)));
}
