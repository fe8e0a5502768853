import type { Vec3 } from '@tercet/math';
import { inSlices, type Steps, someInSlices } from '@tercet/math/internal';
import { type Corners, groupTriangles, type Indexed, weldCorners } from '../mesh/corners.ts';
import { localPositions } from '../mesh/local-origin.ts';
import { CORNERS, type MeshData, type Primitive } from '../mesh/mesh-data.ts';
import { guessFullScale, linearizeColors } from '../mesh/srgb.ts';
import type { Reading } from '../reading/reading.ts';
import { utf8Bytes } from '../text/utf8-bytes.ts';
import { faceCorners, oneSidedTriangles } from './obj-faces.ts';
import { ObjStatements, type Run } from './obj-statements.ts';

/** The faces, lines or points of one object that share a material. */
export interface ObjPart {
  name: string;
  material?: string;
  mesh: MeshData;
  /** False for faces that have other faces on their backs. */
  doubleSided: boolean;
}

export interface Obj {
  parts: ObjPart[];
  /** The text of each `mtllib` statement: one file name with spaces, or several names. */
  libraries: string[];
  origin: Vec3;
  malformed: ObjStatements['malformed'];
}

interface VertexColors {
  /** Linear RGBA. */
  readonly values: Float32Array;
  isGiven(vertex: number): boolean;
}

export function* parseObj(bytes: Uint8Array, reading: Reading): Steps<Obj> {
  const file = new ObjStatements(yield* utf8Bytes(bytes), reading);
  yield* file.read();
  const colors = yield* vertexColors(file);
  const used = Object.values(file.elements).find(({ positions }) => positions.length > 0);
  const { positions, origin } = yield* localPositions(file.positions.view(), used?.positions.view());
  const parts = used ? yield* partsOf(file, positions, colors, reading) : pointCloud(file, positions, colors, reading);
  return { parts, libraries: [...file.libraries].filter(Boolean), origin, malformed: file.malformed };
}

function* partsOf(
  file: ObjStatements,
  vertices: Float32Array,
  colors: VertexColors | undefined,
  reading: Reading,
): Steps<ObjPart[]> {
  const runsByPart = new Map<string, Run[]>();
  yield* inSlices(file.runs.length, (start, end) => {
    for (const run of file.runs.slice(start, end)) {
      const key = `${run.primitive}\n${run.name}\n${run.material}`;
      if (!runsByPart.get(key)?.push(run)) runsByPart.set(key, [run]);
      reading.checkLimit('nodes', runsByPart.size);
    }
  });
  const all: Record<Primitive, Corners> = {
    triangles: yield* faceCorners(file, vertices, reading),
    lines: { positions: { values: vertices, indices: file.elements.lines.positions.view() } },
    points: { positions: { values: vertices, indices: file.elements.points.positions.view() } },
  };
  const oneSided = yield* oneSidedTriangles(file, vertices, colors?.values);

  const parts: ObjPart[] = [];
  for (const runs of runsByPart.values()) {
    const { primitive, name, material } = runs[0];
    const indices = select(all[primitive].positions.indices, CORNERS[primitive], runs);
    const corners: Corners = {
      positions: { values: vertices, indices },
      uvs: yield* selectIfUsed(all[primitive].uvs, runs),
      normals: yield* selectIfUsed(all[primitive].normals, runs),
    };
    if (colors && (yield* someInSlices(indices.length, (corner) => colors.isGiven(indices[corner])))) {
      corners.colors = { values: colors.values, indices };
    }
    const isSplit = oneSided && primitive === 'triangles';
    const groups = isSplit ? yield* groupTriangles(corners, select(oneSided, 1, runs)) : new Map([[0, corners]]);
    for (const [isOneSided, group] of groups) {
      parts.push({ name, material, mesh: yield* weldCorners(primitive, group), doubleSided: !isOneSided });
    }
  }
  return parts;
}

/** The numbers that belong to these runs, from a list that has `size` of them for each element. */
function select(numbers: Int32Array, size: number, runs: Run[]): Int32Array {
  if (runs.length === 1) return numbers.subarray(size * runs[0].start, size * runs[0].end);
  const selected = new Int32Array(size * runs.reduce((sum, { start, end }) => sum + end - start, 0));
  let at = 0;
  for (const { start, end } of runs) {
    selected.set(numbers.subarray(size * start, size * end), at);
    at += size * (end - start);
  }
  return selected;
}

/** An attribute at the corners of these runs of triangles, unless none of them has it. */
function* selectIfUsed(attribute: Indexed | undefined, runs: Run[]): Steps<Indexed | undefined> {
  if (!attribute?.values.length) return undefined;
  const indices = select(attribute.indices, 3, runs);
  const isUsed = yield* someInSlices(indices.length, (corner) => indices[corner] >= 0);
  return isUsed ? { values: attribute.values, indices } : undefined;
}

/** Vertices without a colour, in a file where others have one, are white. */
function* vertexColors(file: ObjStatements): Steps<VertexColors | undefined> {
  if (file.colors.length === 0) return undefined;
  const written = file.colors.view();
  const full = yield* guessFullScale(written);
  const values = new Float32Array((4 * file.positions.length) / 3);
  yield* inSlices(values.length, (start, end) => {
    for (let i = start; i < end; i++) {
      const value = i < written.length ? written[i] : Number.NaN;
      values[i] = Number.isNaN(value) && i % 4 < 3 ? full : value;
    }
  });
  const isGiven = (vertex: number) => 4 * vertex < written.length && !Number.isNaN(written[4 * vertex]);
  return { values: yield* linearizeColors(values, full), isGiven };
}

/**
 * Scanners write clouds as vertices alone. A file that also has texture coordinates, materials or a broken last line
 * is instead a mesh that was cut off before its faces.
 */
function pointCloud(
  file: ObjStatements,
  positions: Float32Array,
  colors: VertexColors | undefined,
  reading: Reading,
): ObjPart[] {
  if (file.positions.length === 0) return [];
  if (file.uvs.length > 0 || file.libraries.size > 0 || (!file.endsLine && !colors))
    throw reading.truncated('the OBJ text stops before its faces');
  reading.checkLimit('triangles', file.positions.length / 3);
  reading.warn('no-faces', 'there are no faces, so the vertices are drawn as points');
  return [{ name: '', mesh: { primitive: 'points', positions, colors: colors?.values }, doubleSided: true }];
}
