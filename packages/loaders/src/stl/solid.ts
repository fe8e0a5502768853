import type { Vec3 } from '@tercet/math';
import type { MeshData } from '../mesh/mesh-data.ts';

/** One solid of an STL file. It has no normals: stored ones are often zero or wrong, and the winding says the same. */
export interface Solid {
  name: string;
  mesh: MeshData;
  origin: Vec3;
  /** Linear RGB, if all its faces have the same colour. */
  color?: [number, number, number];
}
