import type { Vec3 } from '@tercet/math';
import { type Corners, weldCorners } from '../mesh/corners.ts';
import { gather, type MeshData } from '../mesh/mesh-data.ts';
import { normalizeAll } from '../mesh/normalize.ts';
import { smoothNormals } from '../mesh/smooth-normals.ts';
import { triangulate } from '../mesh/triangulate.ts';
import type { Reading } from '../reading/reading.ts';
import { utf8Bytes } from '../text/utf8-bytes.ts';
import { PlyBody } from './ply-body.ts';
import { type Faces, readEdges, readFaces, readVertices, type Vertices } from './ply-elements.ts';
import { parsePlyHeader } from './ply-header.ts';

export interface Ply {
  /** Its faces and its edges; its points if it has neither. */
  meshes: MeshData[];
  comments: string[];
  origin: Vec3;
}

export function parsePly(source: Uint8Array, reading: Reading): Ply {
  const bytes = utf8Bytes(source);
  const header = parsePlyHeader(bytes, reading);
  const body = new PlyBody(bytes, header, reading);
  let vertices: Vertices | undefined;
  let faces: Faces | undefined;
  let edges: Int32Array | undefined;
  for (const element of header.elements) {
    if (element.count === 0) continue;
    if (element.name === 'vertex') vertices = readVertices(body, element, reading);
    else if (element.name === 'face' || element.name === 'tristrips') faces = readFaces(body, element, reading);
    else if (element.name === 'edge') edges = readEdges(body, element, reading);
    else body.read(element, {});
  }

  const meshes: MeshData[] = [];
  if (!vertices) return { meshes, comments: header.comments, origin: [0, 0, 0] };
  const { positions, colors, origin } = vertices;
  const count = positions.length / 3;
  for (const indices of [faces?.corners, edges]) {
    const wrong = indices?.find((index) => index < 0 || index >= count);
    if (wrong !== undefined)
      throw reading.corrupt(`there is no vertex ${wrong}: the file has ${count}, counted from 0`);
  }
  if (faces) meshes.push(surface(vertices, withoutSlivers(faces, reading), reading));
  if (edges) meshes.push({ primitive: 'lines', positions, colors, indices: Uint32Array.from(edges) });
  if (meshes.length === 0) {
    reading.checkLimit('triangles', count);
    meshes.push({ primitive: 'points', positions, colors });
  }
  return { meshes, comments: header.comments, origin };
}

/** The faces that have at least three corners. */
function withoutSlivers(faces: Faces, reading: Reading): Faces {
  if (faces.sizes.every((size) => size >= 3)) return faces;
  reading.warn('too-few-corners', 'a face has too few corners and is left out');
  const faceOf = facesOfCorners(faces);
  const keepsCorner = (corner: number) => faces.sizes[faceOf[corner]] >= 3;
  return {
    corners: faces.corners.filter((_, corner) => keepsCorner(corner)),
    sizes: faces.sizes.filter((size) => size >= 3),
    uvs: faces.uvs?.filter((_, i) => keepsCorner(i >> 1)),
    colors: faces.colors?.filter((_, i) => faces.sizes[i >> 2] >= 3),
  };
}

function facesOfCorners({ corners, sizes }: Faces): Int32Array {
  const faceOf = new Int32Array(corners.length);
  for (let face = 0, at = 0; face < sizes.length; at += sizes[face++]) faceOf.fill(face, at, at + sizes[face]);
  return faceOf;
}

function surface(vertices: Vertices, faces: Faces, reading: Reading): MeshData {
  reading.checkLimit('triangles', faces.corners.length - 2 * faces.sizes.length);
  const order = triangulate(vertices.positions, faces.corners, faces.sizes, reading);
  const indices = gather(faces.corners, 1, order);
  const perVertex = (values: Float32Array | undefined) => values && { values, indices };
  const unusable = vertices.normals && normalizeAll(vertices.normals);
  const hasNormals = vertices.normals && !(unusable && indices.some((vertex) => unusable[vertex]));
  const corners: Corners = {
    positions: { values: vertices.positions, indices },
    normals: hasNormals ? perVertex(vertices.normals) : smoothNormals(vertices.positions, indices),
    uvs: faces.uvs ? { values: faces.uvs, indices: Int32Array.from(order) } : perVertex(vertices.uvs),
    colors: perVertex(vertices.colors),
  };
  if (faces.colors && !vertices.colors) {
    corners.colors = { values: faces.colors, indices: gather(facesOfCorners(faces), 1, order) };
  }
  return weldCorners('triangles', corners);
}
