import { runToEnd } from '@tercet/math/internal';
import { CORNERS, gather, type MeshData, mapVertexArrays, type Primitive, sequence } from '../mesh/mesh-data.ts';
import { once } from '../model/once.ts';
import type { JsonObject } from '../text/json-object.ts';
import { type Accessors, dracoFloats, isAllZeros } from './accessors.ts';
import type { BufferViews } from './buffer-views.ts';
import type { Gltf } from './document.ts';
import type { DecodeDraco } from './draco.ts';
import { strongestInfluences } from './influences.ts';

export const DRACO = 'KHR_draco_mesh_compression';

/** Of vertices that all lie in one place, more than this add nothing to a picture. It is whole lines and triangles. */
const MOST_COINCIDENT_VERTICES = 6000;

export interface GeometrySource {
  readonly gltf: Gltf;
  readonly views: BufferViews;
  readonly accessors: Accessors;
  readonly draco: DecodeDraco | undefined;
}

interface Mode {
  readonly primitive: Primitive;
  /** How many corners a list of `length` vertices makes. */
  corners(length: number): number;
  /** Which of the vertices a corner is, unless they come in order. */
  vertex?(corner: number, length: number): number;
}

const stripCorners = (length: number) => 3 * Math.max(0, length - 2);

/** glTF's seven modes, each as a plain list. */
const MODES: Readonly<Record<number, Mode>> = {
  0: { primitive: 'points', corners: (n) => n },
  1: { primitive: 'lines', corners: (n) => n - (n % 2) },
  2: { primitive: 'lines', corners: (n) => (n < 2 ? 0 : 2 * n), vertex: (c, n) => ((c + 1) >> 1) % n },
  3: { primitive: 'lines', corners: (n) => 2 * Math.max(0, n - 1), vertex: (c) => (c + 1) >> 1 },
  4: { primitive: 'triangles', corners: (n) => n - (n % 3) },
  // Every other triangle of a strip has its last two corners swapped.
  5: { primitive: 'triangles', corners: stripCorners, vertex: (c) => Math.floor(c / 3) + [0, 1, 2, 0, 2, 1][c % 6] },
  6: {
    primitive: 'triangles',
    corners: stripCorners,
    vertex: (c) => (c % 3 === 2 ? 0 : Math.floor(c / 3) + (c % 3) + 1),
  },
};

function listIndices(mode: Mode, indices: MeshData['indices'], vertices: number): MeshData['indices'] {
  const length = indices?.length ?? vertices;
  const corners = mode.corners(length);
  if (!mode.vertex) return corners === length ? indices : (indices?.subarray(0, corners) ?? sequence(corners));
  const list = new Uint32Array(corners);
  for (let corner = 0; corner < corners; corner++) {
    const vertex = mode.vertex(corner, length);
    list[corner] = indices ? indices[vertex] : vertex;
  }
  return list;
}

function placeIn(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = sorted.length - 1; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** What a primitive says of its size, and how many triangles, segments or points that makes. No buffer is read. */
export function declaredSize(primitive: JsonObject, { accessors }: Gltf) {
  const isCompressed = primitive.extension(DRACO) !== undefined;
  const lengthOf = (accessor?: JsonObject) => accessor?.whole('count', isCompressed ? 0 : undefined);
  const vertices = lengthOf(primitive.required('attributes').optionalItem('POSITION', accessors)) ?? 0;
  const indices = vertices > 0 ? lengthOf(primitive.optionalItem('indices', accessors)) : undefined;
  const mode = isCompressed || vertices === 0 ? MODES[4] : primitive.choice('mode', MODES, 4);
  const count = mode.corners(indices ?? vertices) / CORNERS[mode.primitive];
  return { kind: mode.primitive, vertices, indices, count };
}

/**
 * Drops the vertices that a primitive does not use. Some exporters give all primitives one pool of vertices, which
 * would make bounds loose and buffers large.
 */
function withoutUnused(mesh: MeshData, { reading }: Gltf): MeshData {
  const vertices = mesh.positions.length / 3;
  if (!mesh.indices || mesh.indices.length >= vertices) return mesh;
  const used = mesh.indices.toSorted().filter((vertex, i, sorted) => vertex !== sorted[i - 1]);
  const indices = mesh.indices.map((vertex) => placeIn(used, vertex));
  return mapVertexArrays({ ...mesh, indices }, (values) => {
    reading.spend('modelBytes', (values.byteLength / vertices) * used.length);
    return runToEnd(gather(values, values.length / vertices, used));
  });
}

/** Whether the file stores no positions for a primitive, and nothing that could move its vertices apart. */
function isAllAtOrigin(primitive: JsonObject, { accessors }: Gltf): boolean {
  const attributes = primitive.required('attributes');
  const positions = [attributes, ...primitive.objects('targets')].map((from) =>
    from.optionalItem('POSITION', accessors),
  );
  return !attributes.has('JOINTS_0') && positions.every((accessor) => !accessor || isAllZeros(accessor));
}

/** Reads one primitive, or nothing if it has no positions. `uvSets` are the two sets that its material uses. */
export function readPrimitive(
  { gltf, views, accessors, draco }: GeometrySource,
  primitive: JsonObject,
  uvSets: readonly number[],
  targetNames: readonly string[],
): MeshData | undefined {
  const attributes = primitive.required('attributes');
  if (!attributes.has('POSITION')) return undefined;
  const compressed = primitive.extension(DRACO);
  const decoded = compressed && draco?.(views(compressed.item('bufferView', gltf.bufferViews)), compressed);
  const vertices = decoded?.vertices ?? attributes.item('POSITION', gltf.accessors).whole('count');
  // Draco gives a list even for a strip.
  const mode = decoded ? MODES[4] : primitive.choice('mode', MODES, 4);
  const indexAccessor = decoded ? undefined : primitive.optionalItem('indices', gltf.accessors);
  gltf.reading.checkLimit('triangles', Math.floor(Math.max(vertices, indexAccessor?.whole('count') ?? 0) / 3));

  if (!decoded && vertices > MOST_COINCIDENT_VERTICES && isAllAtOrigin(primitive, gltf)) {
    return { primitive: mode.primitive, positions: new Float32Array(3 * MOST_COINCIDENT_VERTICES) };
  }

  const read = (from: JsonObject, name: string, ...sizes: number[]) => {
    const accessor = from.optionalItem(name, gltf.accessors);
    if (!accessor) return undefined;
    const length = vertices * accessors.sizeOf(accessor, ...sizes);
    const isFraction = /^(COLOR|WEIGHTS)/.test(name);
    const stored = from === attributes ? decoded?.attributes.get(name) : undefined;
    const values = stored
      ? dracoFloats(stored, accessor, isFraction)
      : accessors[isFraction ? 'fractions' : 'floats'](accessor);
    if (values.length < length) throw from.fault(`has too few values for ${vertices} vertices`, name);
    return values.length === length ? values : values.subarray(0, length);
  };
  const positions = read(attributes, 'POSITION', 3) as Float32Array;
  let indices = decoded?.indices ?? (indexAccessor && accessors.indices(indexAccessor));
  if (indexAccessor && isAllZeros(indexAccessor)) indices = indices?.subarray(0, MOST_COINCIDENT_VERTICES);
  for (let i = 0; indices && i < indices.length; i++) {
    if (indices[i] >= vertices) throw primitive.fault(`uses vertex ${indices[i]}, and has ${vertices}, counted from 0`);
  }
  const normals = read(attributes, 'NORMAL', 3);
  const mesh: MeshData = {
    primitive: mode.primitive,
    positions,
    normals,
    tangents: normals && read(attributes, 'TANGENT', 4),
    uvs: read(attributes, `TEXCOORD_${uvSets[0]}`, 2),
    uvs1: read(attributes, `TEXCOORD_${uvSets[1]}`, 2),
    colors: read(attributes, 'COLOR_0', 3, 4),
    ...strongestInfluences(
      once((name) => read(attributes, name, 4)),
      gltf.reading,
    ),
    morphTargets: primitive.objects('targets').map((target) => ({
      name: targetNames[target.index] ?? '',
      positions: read(target, 'POSITION', 3),
      normals: normals && read(target, 'NORMAL', 3),
    })),
    indices: listIndices(mode, indices, vertices),
  };
  return withoutUnused(mesh, gltf);
}
