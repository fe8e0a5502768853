import { inSlices, type Steps } from '@tercet/math/internal';

/** Faces with any number of corners, as OBJ and PLY have them. */
export interface Polygons {
  /** The vertex at each corner, face after face. */
  readonly corners: Int32Array;
  /** The number of corners of each face. */
  readonly sizes: Int32Array;
}

/** Calls `visit` on each face with its first corner. A step covers a fixed number of corners, however large faces are. */
export function forEachFace({ corners, sizes }: Polygons, visit: (face: number, first: number) => void): Steps {
  let face = 0;
  let first = 0;
  return inSlices(corners.length, (_, end) => {
    for (; first < end; first += sizes[face++]) visit(face, first);
  });
}

/** For each corner, the number of its face. */
export function* facesOfCorners(polygons: Polygons): Steps<Int32Array> {
  const faceOf = new Int32Array(polygons.corners.length);
  yield* forEachFace(polygons, (face, first) => {
    for (let corner = first; corner < first + polygons.sizes[face]; corner++) faceOf[corner] = face;
  });
  return faceOf;
}

/** Repeats each face's value for each of the triangles that `triangulate` cuts it into. */
export function* spreadOverTriangles(polygons: Polygons, values: ArrayLike<number>): Steps<Int32Array> {
  const { corners, sizes } = polygons;
  const spread = new Int32Array(corners.length - 2 * sizes.length);
  yield* forEachFace(polygons, (face, first) => {
    for (let i = 0; i < sizes[face] - 2; i++) spread[first - 2 * face + i] = values[face];
  });
  return spread;
}
