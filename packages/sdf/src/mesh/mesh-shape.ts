import { box } from '@tercet/math';
import { Geometry } from '@tercet/scene';
import { nonNegative, whole } from '../field/check.ts';
import { evaluatorOf } from '../field/compile.ts';
import { fieldOf, type Shape3D } from '../shapes/shape.ts';
import { contour } from './contour.ts';
import { type ShadedSurface, splitVertices, withNormals } from './creases.ts';
import { takeFieldNormals } from './field-normals.ts';
import { Lattice } from './lattice.ts';
import { simplify } from './simplify.ts';

export interface MeshingOptions {
  /** How many cells lie along the longest side of its bounds, from 2 to 1024. Default 128. */
  readonly cells?: number;
  /** Normals are smoothed between faces that meet at less than this, in radians. Default π/6. */
  readonly smoothAngle?: number;
  /**
   * Simplifies the mesh as far as it can within this distance of the shape's surface. `'auto'` is a 32nd of a cell.
   * Default 0, which keeps two triangles for each cell.
   */
  readonly tolerance?: number | 'auto';
}

const MAX_CELLS = 1024;
/** In cells. */
const AUTO_TOLERANCE = 1 / 32;

export function surfaceOf(shape: Shape3D, options: MeshingOptions): ShadedSurface {
  const { cells = 128, smoothAngle = Math.PI / 6, tolerance = 0 } = options;
  const field = fieldOf(shape, 3);
  whole('cells', cells, 2, MAX_CELLS);
  if (tolerance !== 'auto') nonNegative('tolerance', tolerance);
  const angle = Math.min(Math.PI, nonNegative('smoothAngle', smoothAngle));
  const { bounds } = shape;
  const nothing = { positions: new Float32Array(0), triangles: new Int32Array(0) };
  if (!box.size(bounds).some((side) => side > 0)) return withNormals(nothing, angle);
  const lattice = new Lattice(evaluatorOf(field), bounds, cells);
  const full = contour(lattice);
  if (tolerance === 0) return withNormals(full, angle);
  const surface = withNormals(
    simplify(full, lattice, tolerance === 'auto' ? AUTO_TOLERANCE * lattice.step : tolerance),
    angle,
  );
  takeFieldNormals(surface, lattice, angle);
  return surface;
}

/**
 * A watertight mesh of a shape. A vertex on a crease is repeated, at the same place, for each of its normals.
 *
 * @example
 * scene.add(new Mesh(shapeGeometry(part, { tolerance: 'auto' }), new PbrMaterial({ metallic: 1 })));
 */
export function shapeGeometry(shape: Shape3D, options: MeshingOptions = {}): Geometry {
  return new Geometry(splitVertices(surfaceOf(shape, options)));
}
