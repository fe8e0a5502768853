// Both sides draw the very same vertices: those of three.js's generators.
import { Geometry } from 'tercet';
import { type BufferGeometry, TorusKnotGeometry } from 'three';

/** Radius 1 and tube 0.4, with ten times as many segments along the tube as around it. */
export function knot(triangles: number): BufferGeometry {
  const around = Math.round(Math.sqrt(triangles / 20));
  return new TorusKnotGeometry(1, 0.4, Math.round(triangles / 2 / around), around);
}

export function toTercet({ attributes, index }: BufferGeometry): Geometry {
  const floats = (name: string) => attributes[name]?.array as Float32Array;
  const indices = index?.array as Uint16Array | Uint32Array | undefined;
  return new Geometry({ positions: floats('position'), normals: floats('normal'), uvs: floats('uv'), indices });
}
