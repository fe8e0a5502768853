import type { Vec3 } from '@tercet/math';
import { findInSlices, type Steps } from '@tercet/math/internal';
import type { SplatData } from '@tercet/scene';
import { localPositions } from '../mesh/local-origin.ts';
import type { Reading } from '../reading/reading.ts';
import { utf8Bytes } from '../text/utf8-bytes.ts';
import { PlyBody } from './ply-body.ts';
import { type Faces, readEdges, readFaces, readVertices, type Vertices } from './ply-elements.ts';
import { parsePlyHeader } from './ply-header.ts';
import { holdsSplats, readSplats } from './ply-splats.ts';
import { type PlyPart, surfaceParts } from './ply-surface.ts';

export interface Ply {
  /** Its faces and its edges, or its points if it has neither. */
  parts: PlyPart[];
  /** From MeshLab's `TextureFile` comments. */
  texturePaths: string[];
  origin: Vec3;
  /** A file of Gaussian splats has these, and no parts. */
  splats?: SplatData;
}

export function* parsePly(source: Uint8Array, reading: Reading): Steps<Ply> {
  const bytes = yield* utf8Bytes(source);
  const header = parsePlyHeader(bytes, reading);
  const body = new PlyBody(bytes, header, reading);
  let vertices: Vertices | undefined;
  let faces: Faces | undefined;
  let edges: Int32Array | undefined;
  const isOfSplats = holdsSplats(header.elements);
  for (const element of header.elements) {
    if (element.count === 0) continue;
    if (element.name === 'vertex' && isOfSplats) {
      const { data, origin } = yield* readSplats(body, element, reading);
      return { parts: [], texturePaths: [], origin, splats: data };
    }
    if (element.name === 'vertex') vertices = yield* readVertices(body, element, reading);
    else if (element.name === 'face' || element.name === 'tristrips') faces = yield* readFaces(body, element, reading);
    else if (element.name === 'edge') edges = yield* readEdges(body, element, reading);
    else yield* body.read(element, {});
  }

  const texturePaths = header.comments.flatMap((comment) => /^TextureFile\s+(.+)/i.exec(comment)?.[1] ?? []);
  if (!vertices) return { parts: [], texturePaths, origin: [0, 0, 0] };
  const count = vertices.positions.length / 3;
  if (faces) yield* checkIndices(faces.corners, count, reading);
  if (edges) yield* checkIndices(edges, count, reading);
  const { positions, origin } = yield* localPositions(vertices.positions, faces?.corners ?? edges);
  const { colors } = vertices;
  const parts = faces ? yield* surfaceParts(positions, vertices, faces, texturePaths.length, reading) : [];
  if (edges) parts.push({ mesh: { primitive: 'lines', positions, colors, indices: new Uint32Array(edges.buffer) } });
  if (!faces && !edges) {
    reading.checkLimit('triangles', count);
    parts.push({ mesh: { primitive: 'points', positions, colors } });
  }
  return { parts, texturePaths, origin };
}

function* checkIndices(indices: Int32Array, count: number, reading: Reading): Steps {
  const wrong = yield* findInSlices(indices.length, (i) => indices[i] < 0 || indices[i] >= count);
  if (wrong >= 0) throw reading.corrupt(`there is no vertex ${indices[wrong]}: the file has ${count}, counted from 0`);
}
