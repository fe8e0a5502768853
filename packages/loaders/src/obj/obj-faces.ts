import { inSlices, type Steps, someInSlices } from '@tercet/math/internal';
import { findBackToBack } from '../mesh/back-to-back.ts';
import { type Corners, haveSameValue, type Indexed } from '../mesh/corners.ts';
import { gather } from '../mesh/mesh-data.ts';
import { normalizeAll } from '../mesh/normalize.ts';
import { orientNormals } from '../mesh/orient-normals.ts';
import { type Polygons, spreadOverTriangles } from '../mesh/polygons.ts';
import { smoothNormals } from '../mesh/smooth-normals.ts';
import { triangulate } from '../mesh/triangulate.ts';
import type { Reading } from '../reading/reading.ts';
import type { ObjStatements } from './obj-statements.ts';

const polygonsOf = (file: ObjStatements): Polygons => ({
  corners: file.elements.triangles.positions.view(),
  sizes: file.faceSizes.view(),
});

/** Marks indices past the end as missing, and says whether there were any. */
function* forgetBeyond({ values, indices }: Indexed, size: number): Steps<boolean> {
  let found = false;
  yield* inSlices(indices.length, (start, end) => {
    for (let i = start; i < end; i++) {
      if (indices[i] * size < values.length) continue;
      indices[i] = -1;
      found = true;
    }
  });
  return found;
}

/** The file's normals, and computed ones for the corners that have none that can be used. */
function* completeNormals(file: ObjStatements, positions: Indexed, given: Indexed): Steps<Indexed> {
  const unusable = yield* normalizeAll(given.values);
  const { indices } = given;
  const isMissing = (corner: number) => indices[corner] < 0 || unusable?.[indices[corner]] === 1;
  if (!(yield* someInSlices(indices.length, isMissing))) return yield* orientNormals(positions, given);

  const groups = file.hasSmoothing ? file.smoothing.view() : undefined;
  const made = yield* smoothNormals(positions.values, positions.indices, groups);
  if (given.values.length === 0) return made;
  const values = new Float32Array(given.values.length + made.values.length);
  values.set(given.values);
  values.set(made.values, given.values.length);
  yield* inSlices(indices.length, (start, end) => {
    for (let i = start; i < end; i++) if (isMissing(i)) indices[i] = given.values.length / 3 + made.indices[i];
  });
  return yield* orientNormals(positions, { values, indices });
}

/** Every face as triangles, with a normal at each corner. */
export function* faceCorners(file: ObjStatements, vertices: Float32Array, reading: Reading): Steps<Corners> {
  const faces = file.elements.triangles;
  const order = yield* triangulate(vertices, polygonsOf(file), reading);
  const positions = { values: vertices, indices: yield* gather(faces.positions.view(), 1, order) };
  const uvs = { values: file.uvs.view(), indices: yield* gather(faces.uvs.view(), 1, order) };
  const normals = { values: file.normals.view(), indices: yield* gather(faces.normals.view(), 1, order) };
  const warn = (what: string) => reading.warn('missing-attribute', `faces name ${what} that the file does not have`);
  if (yield* forgetBeyond(uvs, 2)) warn('texture coordinates');
  if (yield* forgetBeyond(normals, 3)) warn('normals');
  return { positions, uvs, normals: yield* completeNormals(file, positions, normals) };
}

/** A 1 for each triangle that has a different-looking face on its back. Returns nothing if there is no such triangle. */
export function* oneSidedTriangles(
  file: ObjStatements,
  vertices: Float32Array,
  vertexColors: Float32Array | undefined,
): Steps<Int32Array | undefined> {
  const { runs } = file;
  const polygons = polygonsOf(file);
  const runOf = file.faceRuns.view();
  const mayBeTextured = file.libraries.size > 0 && file.uvs.length > 0;
  const uvs = mayBeTextured && { values: file.uvs.view(), indices: file.elements.triangles.uvs.view() };
  const colors = vertexColors && { values: vertexColors, indices: polygons.corners };
  const arePerVertex = !uvs && runs.every(({ material }) => material === runs[0].material);
  if (arePerVertex && !colors) return undefined;
  const marks = yield* findBackToBack(vertices, polygons, {
    arePerVertex,
    differ(face, corner, otherFace, otherCorner) {
      if (runs[runOf[face]].material !== runs[runOf[otherFace]].material) return true;
      if (uvs && !haveSameValue(uvs, 2, corner, otherCorner)) return true;
      return colors !== undefined && !haveSameValue(colors, 4, corner, otherCorner);
    },
  });
  return marks && (yield* spreadOverTriangles(polygons, marks));
}
