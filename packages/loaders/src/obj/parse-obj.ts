import type { Vec3 } from '@tercet/math';
import { type Corners, type Indexed, weldCorners } from '../mesh/corners.ts';
import { localPositions } from '../mesh/local-origin.ts';
import { CORNERS, gather, type MeshData, type Primitive } from '../mesh/mesh-data.ts';
import { normalizeAll } from '../mesh/normalize.ts';
import { smoothNormals } from '../mesh/smooth-normals.ts';
import { guessFullScale, linearizeColors } from '../mesh/srgb.ts';
import { triangulate } from '../mesh/triangulate.ts';
import type { Reading } from '../reading/reading.ts';
import { utf8Bytes } from '../text/utf8-bytes.ts';
import { ObjStatements, type Run } from './obj-statements.ts';

/** The faces, lines or points of one object that share a material. */
export interface ObjPart {
  name: string;
  material?: string;
  mesh: MeshData;
}

export interface Obj {
  parts: ObjPart[];
  /** The text of each `mtllib` statement: one file name with spaces, or several names. */
  libraries: string[];
  origin: Vec3;
}

export function parseObj(bytes: Uint8Array, reading: Reading): Obj {
  const file = new ObjStatements(utf8Bytes(bytes), reading);
  const libraries = [...file.libraries].filter(Boolean);
  const colors = vertexColors(file);
  const { positions: vertices, origin } = localPositions(file.positions.view());
  if (file.runs.length === 0) return { parts: pointCloud(file, vertices, colors, reading), libraries, origin };

  const runsByPart = new Map<string, Run[]>();
  for (const run of file.runs) {
    const key = `${run.primitive}\n${run.name}\n${run.material}`;
    if (!runsByPart.get(key)?.push(run)) runsByPart.set(key, [run]);
    reading.checkLimit('nodes', runsByPart.size);
  }
  const positions = (primitive: Primitive) => ({
    values: vertices,
    indices: file.elements[primitive].positions.view(),
  });
  const all: Record<Primitive, Corners> = {
    triangles: faceCorners(file, vertices, reading),
    lines: { positions: positions('lines') },
    points: { positions: positions('points') },
  };
  const parts = [...runsByPart.values()].map((runs) => {
    const { primitive, name, material } = runs[0];
    const corners: Corners = {
      positions: select(all[primitive].positions, runs),
      uvs: selectIfUsed(all[primitive].uvs, runs),
      normals: selectIfUsed(all[primitive].normals, runs),
    };
    const { indices } = corners.positions;
    if (colors && indices.some(colors.isGiven)) corners.colors = { values: colors.values, indices };
    return { name, material, mesh: weldCorners(primitive, corners) };
  });
  return { parts, libraries, origin };
}

/** The corners that belong to these runs. */
function select({ values, indices }: Indexed, runs: Run[]): Indexed {
  const size = CORNERS[runs[0].primitive];
  const selected = new Int32Array(size * runs.reduce((sum, { start, end }) => sum + end - start, 0));
  let at = 0;
  for (const { start, end } of runs) {
    selected.set(indices.subarray(size * start, size * end), at);
    at += size * (end - start);
  }
  return { values, indices: selected };
}

function selectIfUsed(indexed: Indexed | undefined, runs: Run[]): Indexed | undefined {
  const selected = indexed && select(indexed, runs);
  return selected?.indices.some((index) => index >= 0) ? selected : undefined;
}

/** Every face as triangles. Corners without a usable normal get one that is worked out. */
function faceCorners(file: ObjStatements, vertices: Float32Array, reading: Reading): Corners {
  const faces = file.elements.triangles;
  const order = triangulate(vertices, faces.positions.view(), file.faceSizes.view(), reading);
  const positions = { values: vertices, indices: gather(faces.positions.view(), 1, order) };
  const uvs = { values: file.uvs.view(), indices: gather(faces.uvs.view(), 1, order) };
  const normals = { values: file.normals.view(), indices: gather(faces.normals.view(), 1, order) };
  if (forgetBeyond(uvs, 2))
    reading.warn('missing-attribute', 'faces name texture coordinates that the file does not have');
  if (forgetBeyond(normals, 3)) reading.warn('missing-attribute', 'faces name normals that the file does not have');

  const unusable = normalizeAll(normals.values);
  const isMissing = (index: number) => index < 0 || unusable?.[index] === 1;
  if (!normals.indices.some(isMissing)) return { positions, uvs, normals };

  const groups = file.smoothing.view();
  const hasGroups = groups.some((group) => group >= 0);
  const made = smoothNormals(
    positions.values,
    positions.indices,
    hasGroups ? groups.map((g) => Math.max(g, 0)) : undefined,
  );
  const values = new Float32Array(normals.values.length + made.values.length);
  values.set(normals.values);
  values.set(made.values, normals.values.length);
  const given = normals.values.length / 3;
  const indices = normals.indices.map((index, corner) => (isMissing(index) ? given + made.indices[corner] : index));
  return { positions, uvs, normals: { values, indices } };
}

/** Marks indices past the end as missing, and says whether there were any. */
function forgetBeyond({ values, indices }: Indexed, size: number): boolean {
  let found = false;
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] * size < values.length) continue;
    indices[i] = -1;
    found = true;
  }
  return found;
}

type VertexColors = { values: Float32Array; isGiven(vertex: number): boolean } | undefined;

/** Vertices without a colour, in a file where others have one, are white. */
function vertexColors(file: ObjStatements): VertexColors {
  if (file.colors.length === 0) return undefined;
  file.colors.padTo((4 * file.positions.length) / 3, Number.NaN);
  const written = file.colors.view();
  const full = guessFullScale(written);
  const values = written.map((value) => (Number.isNaN(value) ? full : value));
  return { values: linearizeColors(values, full), isGiven: (vertex) => !Number.isNaN(written[4 * vertex]) };
}

/** Scanners write clouds as vertices alone. Texture coordinates, materials or a broken last line betray lost faces. */
function pointCloud(file: ObjStatements, positions: Float32Array, colors: VertexColors, reading: Reading): ObjPart[] {
  if (file.positions.length === 0) return [];
  if (file.uvs.length > 0 || file.libraries.size > 0 || (!file.endsLine && !colors))
    throw reading.truncated('the OBJ text stops before its faces');
  reading.checkLimit('triangles', file.positions.length / 3);
  reading.warn('no-faces', 'there are no faces, so the vertices are drawn as points');
  return [{ name: '', mesh: { primitive: 'points', positions, colors: colors?.values } }];
}
