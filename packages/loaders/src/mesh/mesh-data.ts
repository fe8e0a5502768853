import { vec3 } from '@tercet/math';
import { inSlices, type Steps, someInSlices } from '@tercet/math/internal';

export type Primitive = 'triangles' | 'lines' | 'points';

export const CORNERS: Readonly<Record<Primitive, number>> = { triangles: 3, lines: 2, points: 1 };

/** What every model format is read into: one list of triangles, line segments or points, in plain arrays. */
export interface MeshData {
  primitive: Primitive;
  positions: Float32Array;
  normals?: Float32Array;
  /** (0, 0) is the top left of the image. */
  uvs?: Float32Array;
  uvs1?: Float32Array;
  tangents?: Float32Array;
  /** Linear RGB or RGBA. */
  colors?: Float32Array;
  joints?: Uint16Array;
  weights?: Float32Array;
  morphTargets?: { name: string; positions?: Float32Array; normals?: Float32Array }[];
  indices?: Uint16Array | Uint32Array;
}

type VertexArray = Float32Array | Uint16Array;

/** The same mesh with `change` applied to every array that has a value for each vertex. */
export function mapVertexArrays(
  mesh: MeshData,
  change: <Values extends VertexArray>(values: Values) => Values,
): MeshData {
  const changed = (values: Float32Array | undefined) => values && change(values);
  return {
    primitive: mesh.primitive,
    positions: change(mesh.positions),
    normals: changed(mesh.normals),
    uvs: changed(mesh.uvs),
    uvs1: changed(mesh.uvs1),
    tangents: changed(mesh.tangents),
    colors: changed(mesh.colors),
    joints: mesh.joints && change(mesh.joints),
    weights: changed(mesh.weights),
    morphTargets: mesh.morphTargets?.map(({ name, positions, normals }) => ({
      name,
      positions: changed(positions),
      normals: changed(normals),
    })),
    indices: mesh.indices,
  };
}

/** `mapVertexArrays` for a change that takes many steps. */
export function* mapVertexArraysInSteps(
  mesh: MeshData,
  change: <Values extends VertexArray>(values: Values) => Steps<Values>,
): Steps<MeshData> {
  const arrays: VertexArray[] = [];
  mapVertexArrays(mesh, (values) => {
    arrays.push(values);
    return values;
  });
  for (let i = 0; i < arrays.length; i++) arrays[i] = yield* change(arrays[i]);
  let next = 0;
  return mapVertexArrays(mesh, (values) => arrays[next++] as typeof values);
}

/** How many triangles, segments or points there are. */
export function countOf({ primitive, positions, indices }: MeshData): number {
  return Math.floor((indices?.length ?? positions.length / 3) / CORNERS[primitive]);
}

/** Whether any triangle has corners that are not in a line, or may come to have when it is animated. */
export function* hasArea(mesh: MeshData): Steps<boolean> {
  if (mesh.joints || mesh.morphTargets?.length) return true;
  const { positions, indices } = mesh;
  const corner = (i: number) => positions.subarray(3 * (indices?.[i] ?? i));
  return yield* someInSlices(countOf(mesh), (triangle) => {
    const sides = [1, 2].map((k) => vec3.subtract(corner(3 * triangle + k), corner(3 * triangle)));
    return vec3.length(vec3.cross(sides[0], sides[1])) > 0;
  });
}

/** 0, 1, 2 and so on. */
export function sequence(length: number): Uint32Array {
  const values = new Uint32Array(length);
  for (let i = 0; i < length; i++) values[i] = i;
  return values;
}

/** The items of `size` numbers at these indices, one after another. A negative index gives zeros. */
export function* gather<T extends VertexArray | Int32Array>(
  values: T,
  size: number,
  indices: ArrayLike<number>,
): Steps<T> {
  const out = new (values.constructor as new (length: number) => T)(indices.length * size);
  yield* inSlices(indices.length, (start, end) => {
    for (let i = start; i < end; i++) {
      if (indices[i] < 0) continue;
      for (let k = 0; k < size; k++) out[i * size + k] = values[indices[i] * size + k];
    }
  });
  return out;
}
