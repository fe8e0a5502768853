import type { Steps } from '@tercet/math/internal';
import { type LocalPositions, localPositions } from '../mesh/local-origin.ts';
import { intList } from '../mesh/number-list.ts';
import type { Reading } from '../reading/reading.ts';
import { Scanner } from '../text/scanner.ts';
import { utf8Bytes } from '../text/utf8-bytes.ts';
import { BinaryBody, type OffBody, TextBody } from './off-body.ts';
import { OffColors } from './off-colors.ts';
import { type OffKeyword, readOffKeyword } from './off-header.ts';

export interface OffVertices extends LocalPositions {
  readonly normals: Float32Array | undefined;
  readonly uvs: Float32Array | undefined;
  readonly colors: Float32Array | undefined;
}

/** A face of one corner is a point, and one of two is a line. */
export interface OffFaces {
  readonly corners: Int32Array;
  readonly sizes: Int32Array;
  readonly colors: Float32Array | undefined;
}

const RECORDS_PER_STEP = 4096;

/** Of the numbers after a vertex's position and normal: a colour of four, then two texture coordinates. */
const trailingCount = ({ hasColors, hasUvs }: OffKeyword) => (hasColors ? 4 : 0) + (hasUvs ? 2 : 0);

function* readVertices(body: OffBody, keyword: OffKeyword, dimension: number, count: number): Steps<OffVertices> {
  const exact = new Float64Array(3 * count);
  const normals = keyword.hasNormals ? new Float32Array(3 * count) : undefined;
  const uvs = keyword.hasUvs ? new Float32Array(2 * count) : undefined;
  const colors = new OffColors();
  for (let i = 0; i < count; i++) {
    if (i % RECORDS_PER_STEP === 0) yield;
    for (let k = 0; k < dimension; k++) {
      const value = body.number();
      if (k < 3) exact[3 * i + k] = value;
    }
    const divisor = keyword.isHomogeneous ? body.number() : 1;
    for (let k = 0; k < 3; k++) exact[3 * i + k] /= divisor;
    for (let k = 0; normals && k < 3; k++) normals[3 * i + k] = body.number();
    const rest = body.restOfVertex(trailingCount(keyword));
    if (uvs) {
      const [u = 0, v = 0] = rest.splice(-2);
      uvs.set([u, 1 - v], 2 * i);
    }
    if (keyword.hasColors) colors.set(i, rest);
  }
  return { ...(yield* localPositions(exact)), normals, uvs, colors: yield* colors.finish(count) };
}

function* readFaces(body: OffBody, count: number, vertexCount: number, reading: Reading): Steps<OffFaces> {
  const corners = intList();
  const sizes = new Int32Array(count);
  const colors = new OffColors();
  let triangles = 0;
  for (let face = 0; face < count; face++) {
    if (face % RECORDS_PER_STEP === 0) yield;
    const size = body.whole();
    triangles += Math.max(1, size - 2);
    reading.checkLimit('triangles', triangles);
    for (let k = 0; k < size; k++) {
      const index = body.whole();
      if (index >= vertexCount) {
        throw body.corrupt(`there is no vertex ${index}: the file has ${vertexCount}, counted from 0`);
      }
      corners.push(index);
    }
    sizes[face] = size;
    colors.set(face, body.faceColor());
  }
  return { corners: corners.view(), sizes, colors: yield* colors.finish(count) };
}

/** Reads Geomview's Object File Format. */
export function* parseOff(reading: Reading): Steps<{ vertices: OffVertices; faces: OffFaces }> {
  const { bytes } = reading.file;
  // The zeros in a binary body can pass for UTF-16.
  const isBinary = /OFF[ \t]+BINARY/i.test(String.fromCharCode(...bytes.subarray(0, 1024)));
  const scanner = new Scanner(isBinary && bytes[0] < 0x80 ? bytes : yield* utf8Bytes(bytes), 'wavefront');
  const keyword = readOffKeyword(scanner, reading);
  const body = keyword.isBinary ? new BinaryBody(scanner, reading) : new TextBody(scanner, reading);
  const dimension = keyword.hasDimension ? body.whole() : 3;
  if (dimension === 0) throw body.corrupt('its vertices have no dimensions');
  const [vertexCount, faceCount] = [body.whole(), body.whole()];
  reading.checkLimit('triangles', Math.max(faceCount, Math.ceil(vertexCount / 3)));
  // A number takes at least a digit and a space.
  if (2 * (vertexCount * dimension + faceCount) > body.remaining) {
    throw reading.truncated(`it has no room for ${vertexCount} vertices and ${faceCount} faces`);
  }
  const vertexNumbers =
    dimension + Number(keyword.isHomogeneous) + (keyword.hasNormals ? 3 : 0) + trailingCount(keyword);
  body.endCounts(vertexCount + faceCount, vertexNumbers);
  const vertices = yield* readVertices(body, keyword, dimension, vertexCount);
  return { vertices, faces: yield* readFaces(body, faceCount, vertexCount, reading) };
}
