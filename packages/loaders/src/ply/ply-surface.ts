import { inSlices, type Steps, someInSlices } from '@tercet/math/internal';
import { findBackToBack } from '../mesh/back-to-back.ts';
import { type Corners, groupTriangles, haveSameValue, type Indexed, weldCorners } from '../mesh/corners.ts';
import { gather, type MeshData } from '../mesh/mesh-data.ts';
import { normalizeAll } from '../mesh/normalize.ts';
import { intList } from '../mesh/number-list.ts';
import { orientNormals } from '../mesh/orient-normals.ts';
import { facesOfCorners, forEachFace, spreadOverTriangles } from '../mesh/polygons.ts';
import { smoothNormals } from '../mesh/smooth-normals.ts';
import { triangulate } from '../mesh/triangulate.ts';
import type { Reading } from '../reading/reading.ts';
import type { Faces, Vertices } from './ply-elements.ts';

export interface PlyPart {
  mesh: MeshData;
  /** Which of the header's textures it has. */
  texture?: number;
  /** False for faces that have other faces on their backs. */
  doubleSided?: boolean;
}

/** The faces that have at least three corners. */
function* wholeFaces(faces: Faces, reading: Reading): Steps<Faces> {
  const { sizes, uvs, colors, textures } = faces;
  if (!(yield* someInSlices(sizes.length, (face) => sizes[face] < 3))) return faces;
  reading.warn('too-few-corners', 'a face has too few corners and is left out');
  const [keptFaces, keptCorners] = [intList(), intList()];
  yield* forEachFace(faces, (face, first) => {
    if (sizes[face] < 3) return;
    keptFaces.push(face);
    for (let i = 0; i < sizes[face]; i++) keptCorners.push(first + i);
  });
  return {
    corners: yield* gather(faces.corners, 1, keptCorners.view()),
    sizes: yield* gather(sizes, 1, keptFaces.view()),
    uvs: uvs && (yield* gather(uvs, 2, keptCorners.view())),
    colors: colors && (yield* gather(colors, 4, keptFaces.view())),
    textures: textures && (yield* gather(textures, 1, keptFaces.view())),
  };
}

const varies = (rgba: Float32Array) => someInSlices(rgba.length, (i) => rgba[i] !== rgba[i & 3]);

/**
 * The colour at each corner of each face. Programs that keep both kinds of colour fill the kind that is not in use
 * with one default, so the faces' colours win only where the vertices' look like that default.
 */
function* cornerColors(vertices: Vertices, faces: Faces): Steps<Indexed | undefined> {
  const { colors } = vertices;
  const ofVertices = colors && { values: colors, indices: faces.corners };
  if (!faces.colors || (colors && (yield* varies(colors)))) return ofVertices;
  const isWhite = (rgba: Float32Array) => rgba[0] === 1 && rgba[1] === 1 && rgba[2] === 1;
  const isGrey = (rgba: Float32Array) => rgba[0] === rgba[1] && rgba[1] === rgba[2];
  const facesWin =
    !colors || isWhite(colors) || (isGrey(colors) && !isGrey(faces.colors)) || (yield* varies(faces.colors));
  return facesWin ? { values: faces.colors, indices: yield* facesOfCorners(faces) } : ofVertices;
}

function* cornerNormals(positions: Indexed, { normals }: Vertices): Steps<Indexed> {
  const { values, indices } = positions;
  const unusable = normals && (yield* normalizeAll(normals));
  const lacksSome = unusable && (yield* someInSlices(indices.length, (corner) => unusable[indices[corner]] === 1));
  if (!normals || lacksSome) return yield* smoothNormals(values, indices);
  return yield* orientNormals(positions, { values: normals, indices });
}

/** For each face, which of `count` textures it has, or −1. */
function* faceTextures({ sizes, textures }: Faces, count: number, reading: Reading): Steps<Int32Array> {
  if (!textures) {
    const reason = `its faces have no texnumber, so only the first of its ${count} textures is used`;
    if (count > 1) reading.warn('unused-texture', reason);
    return new Int32Array(sizes.length);
  }
  yield* inSlices(textures.length, (start, end) => {
    for (let face = start; face < end; face++) {
      if (textures[face] >= count) {
        reading.warn('missing-texture', `faces have a texnumber above ${count - 1}; they are drawn without a texture`);
      }
      if (textures[face] >= count || textures[face] < 0) textures[face] = -1;
    }
  });
  return textures;
}

/** A 1 for each face that has a different-looking face on its back, if any has. */
function* oneSidedFaces(
  positions: Float32Array,
  vertices: Vertices,
  faces: Faces,
  colors: Indexed | undefined,
  textures: Int32Array | undefined,
): Steps<Uint8Array | undefined> {
  if (!textures && !colors) return undefined;
  const uvAt = (corner: number, axis: number) =>
    faces.uvs ? faces.uvs[2 * corner + axis] : vertices.uvs?.[2 * faces.corners[corner] + axis];
  return yield* findBackToBack(positions, faces, {
    arePerVertex: !faces.colors && !faces.uvs && !faces.textures,
    differ(face, corner, otherFace, otherCorner) {
      if (colors && !haveSameValue(colors, 4, corner, otherCorner)) return true;
      if (!textures) return false;
      if (textures[face] !== textures[otherFace]) return true;
      return uvAt(corner, 0) !== uvAt(otherCorner, 0) || uvAt(corner, 1) !== uvAt(otherCorner, 1);
    },
  });
}

/** Turns faces into a mesh of triangles for each texture. */
export function* surfaceParts(
  positions: Float32Array,
  vertices: Vertices,
  written: Faces,
  textureCount: number,
  reading: Reading,
): Steps<PlyPart[]> {
  const faces = yield* wholeFaces(written, reading);
  reading.checkLimit('triangles', faces.corners.length - 2 * faces.sizes.length);
  const order = yield* triangulate(positions, faces, reading);
  const indices = yield* gather(faces.corners, 1, order);
  const colors = yield* cornerColors(vertices, faces);
  const corners: Corners = {
    positions: { values: positions, indices },
    normals: yield* cornerNormals({ values: positions, indices }, vertices),
    uvs: faces.uvs ? { values: faces.uvs, indices: order } : vertices.uvs && { values: vertices.uvs, indices },
    colors: colors && {
      values: colors.values,
      indices: colors.indices === faces.corners ? indices : yield* gather(colors.indices, 1, order),
    },
  };
  const textures = corners.uvs && textureCount > 0 ? yield* faceTextures(faces, textureCount, reading) : undefined;
  const oneSided = yield* oneSidedFaces(positions, vertices, faces, colors, textures);
  if (!textures && !oneSided) return [{ mesh: yield* weldCorners('triangles', corners) }];

  // A face's key has its texture in the high bits, and in the lowest bit whether it is one-sided.
  const keys = new Int32Array(faces.sizes.length);
  yield* inSlices(keys.length, (start, end) => {
    for (let face = start; face < end; face++)
      keys[face] = 2 * (textures ? textures[face] : -1) + (oneSided?.[face] ?? 0);
  });
  const parts: PlyPart[] = [];
  for (const [key, group] of yield* groupTriangles(corners, yield* spreadOverTriangles(faces, keys))) {
    const mesh = yield* weldCorners('triangles', group);
    parts.push({ mesh, texture: textures && key >= 0 ? key >> 1 : undefined, doubleSided: (key & 1) === 0 });
  }
  return parts;
}
