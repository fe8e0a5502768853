import { inSlices, type Steps } from '@tercet/math/internal';
import { type Corners, weldCorners } from '../mesh/corners.ts';
import { gather, type MeshData, type Primitive } from '../mesh/mesh-data.ts';
import { normalizeAll } from '../mesh/normalize.ts';
import { intList } from '../mesh/number-list.ts';
import { smoothNormals } from '../mesh/smooth-normals.ts';
import { triangulate } from '../mesh/triangulate.ts';
import type { Assembly } from '../model/assembly.ts';
import { plainMaterial } from '../model/plain-material.ts';
import type { Reading } from '../reading/reading.ts';
import { type OffFaces, type OffVertices, parseOff } from './parse-off.ts';

const primitiveOf = (size: number): Primitive => (size > 2 ? 'triangles' : size === 2 ? 'lines' : 'points');

/** The faces that make one kind of primitive, with the number in the file of each corner's face. */
function* select({ corners, sizes }: OffFaces, primitive: Primitive) {
  const chosen = { corners: intList(), sizes: intList(), faces: intList() };
  let first = 0;
  yield* inSlices(sizes.length, (start, end) => {
    for (let face = start; face < end; first += sizes[face++]) {
      if (primitiveOf(sizes[face]) !== primitive) continue;
      chosen.sizes.push(sizes[face]);
      chosen.faces.padTo(chosen.faces.length + sizes[face], face);
      for (let k = 0; k < sizes[face]; k++) chosen.corners.push(corners[first + k]);
    }
  });
  return { corners: chosen.corners.view(), sizes: chosen.sizes.view(), faces: chosen.faces.view() };
}

function* meshOf(
  primitive: Primitive,
  vertices: OffVertices,
  all: OffFaces,
  reading: Reading,
): Steps<MeshData | undefined> {
  const { positions, normals, uvs, colors } = vertices;
  const { corners, sizes, faces } = yield* select(all, primitive);
  if (corners.length === 0) return undefined;
  const order = primitive === 'triangles' ? yield* triangulate(positions, { corners, sizes }, reading) : undefined;
  const indices = order ? yield* gather(corners, 1, order) : corners;
  const attributes: Corners = { positions: { values: positions, indices }, uvs: uvs && { values: uvs, indices } };
  if (colors) attributes.colors = { values: colors, indices };
  else if (all.colors)
    attributes.colors = { values: all.colors, indices: order ? yield* gather(faces, 1, order) : faces };
  if (order) {
    attributes.normals =
      normals && !(yield* normalizeAll(normals))
        ? { values: normals, indices }
        : yield* smoothNormals(positions, indices);
  }
  return yield* weldCorners(primitive, attributes);
}

export async function readOff(assembly: Assembly): Promise<void> {
  const { reading } = assembly;
  const { vertices, faces } = await reading.run(parseOff(reading));
  const { positions, colors, origin } = vertices;
  if (faces.sizes.includes(0)) reading.warn('too-few-corners', 'a face has no corners and is left out');
  const meshes: MeshData[] = faces.corners.length > 0 ? [] : [{ primitive: 'points', positions, colors }];
  for (const primitive of ['triangles', 'lines', 'points'] as const) {
    const mesh = await reading.run(meshOf(primitive, vertices, faces, reading));
    if (mesh) meshes.push(mesh);
  }
  for (const mesh of meshes) await assembly.addRootMesh(mesh, await reading.run(plainMaterial(mesh)), origin);
}
