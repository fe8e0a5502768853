import { inSlices, type Steps } from '@tercet/math/internal';
import { CORNERS, gather, type MeshData, mapVertexArraysInSteps, type Primitive, sequence } from '../mesh/mesh-data.ts';
import { intList } from '../mesh/number-list.ts';
import type { JsonObject } from '../text/json-object.ts';
import { type Accessors, dracoFloats, isAllZeros } from './accessors.ts';
import type { BufferViews } from './buffer-views.ts';
import type { Gltf } from './document.ts';
import type { DecodeDraco, DracoAttribute } from './draco.ts';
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

function* listIndices(mode: Mode, indices: MeshData['indices'], vertices: number): Steps<MeshData['indices']> {
  const length = indices?.length ?? vertices;
  const corners = mode.corners(length);
  const vertexOf = mode.vertex;
  if (!vertexOf) return corners === length ? indices : (indices?.subarray(0, corners) ?? sequence(corners));
  const list = new Uint32Array(corners);
  yield* inSlices(corners, (start, end) => {
    for (let corner = start; corner < end; corner++) {
      const vertex = vertexOf(corner, length);
      list[corner] = indices ? indices[vertex] : vertex;
    }
  });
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

/** A sort cannot pause, so more indices than this are marked in a table of all the vertices instead. */
const MOST_SORTED_INDICES = 2 ** 17;

/** The different values of `indices`, in rising order. */
function* usedVertices(indices: Uint16Array | Uint32Array, vertices: number): Steps<ArrayLike<number>> {
  if (indices.length <= MOST_SORTED_INDICES)
    return indices.toSorted().filter((vertex, i, sorted) => vertex !== sorted[i - 1]);
  const isUsed = new Uint8Array(vertices);
  yield* inSlices(indices.length, (start, end) => {
    for (let i = start; i < end; i++) isUsed[indices[i]] = 1;
  });
  const used = intList();
  yield* inSlices(vertices, (start, end) => {
    for (let vertex = start; vertex < end; vertex++) if (isUsed[vertex]) used.push(vertex);
  });
  return used.view();
}

/**
 * Drops the vertices that a primitive does not use. Some exporters give all primitives one pool of vertices, which
 * would make bounds loose and buffers large.
 */
function* withoutUnused(mesh: MeshData, { reading }: Gltf): Steps<MeshData> {
  const vertices = mesh.positions.length / 3;
  if (!mesh.indices || mesh.indices.length >= vertices) return mesh;
  const used = yield* usedVertices(mesh.indices, vertices);
  const indices = mesh.indices.slice();
  yield* inSlices(indices.length, (start, end) => {
    for (let i = start; i < end; i++) indices[i] = placeIn(used, indices[i]);
  });
  return yield* mapVertexArraysInSteps({ ...mesh, indices }, (values) => {
    reading.spend('modelBytes', (values.byteLength / vertices) * used.length);
    return gather(values, values.length / vertices, used);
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

/** Reads an attribute whose elements have one of `sizes`. `decoded` holds its values if Draco has stored them. */
function* readAttribute(
  { gltf, accessors }: GeometrySource,
  from: JsonObject,
  name: string,
  sizes: number[],
  vertices: number,
  decoded: DracoAttribute | undefined,
): Steps<Float32Array | undefined> {
  const accessor = from.optionalItem(name, gltf.accessors);
  if (!accessor) return undefined;
  const length = vertices * accessors.sizeOf(accessor, ...sizes);
  const isFraction = /^(COLOR|WEIGHTS)/.test(name);
  const values = yield* decoded
    ? dracoFloats(decoded, accessor, isFraction)
    : accessors.attribute(accessor, isFraction);
  if (values.length < length) throw from.fault(`has too few values for ${vertices} vertices`, name);
  return values.length === length ? values : values.subarray(0, length);
}

/** Reads one primitive, or nothing if it has no positions. `uvSets` are the two sets that its material uses. */
export function* readPrimitive(
  source: GeometrySource,
  primitive: JsonObject,
  uvSets: readonly number[],
  targetNames: readonly string[],
): Steps<MeshData | undefined> {
  const { gltf, views, accessors, draco } = source;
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

  const read = (from: JsonObject, name: string, ...sizes: number[]) =>
    readAttribute(source, from, name, sizes, vertices, from === attributes ? decoded?.attributes.get(name) : undefined);
  const positions = (yield* read(attributes, 'POSITION', 3)) as Float32Array;
  const listed = decoded?.indices ?? (indexAccessor && (yield* accessors.indices(indexAccessor)));
  const indices = indexAccessor && isAllZeros(indexAccessor) ? listed?.subarray(0, MOST_COINCIDENT_VERTICES) : listed;
  yield* inSlices(indices?.length ?? 0, (start, end) => {
    for (let i = start; indices && i < end; i++) {
      if (indices[i] >= vertices)
        throw primitive.fault(`uses vertex ${indices[i]}, and has ${vertices}, counted from 0`);
    }
  });
  const normals = yield* read(attributes, 'NORMAL', 3);
  const morphTargets: MeshData['morphTargets'] = [];
  for (const target of primitive.objects('targets')) {
    morphTargets.push({
      name: targetNames[target.index] ?? '',
      positions: yield* read(target, 'POSITION', 3),
      normals: normals && (yield* read(target, 'NORMAL', 3)),
    });
  }
  const mesh: MeshData = {
    primitive: mode.primitive,
    positions,
    normals,
    tangents: normals && (yield* read(attributes, 'TANGENT', 4)),
    uvs: yield* read(attributes, `TEXCOORD_${uvSets[0]}`, 2),
    uvs1: yield* read(attributes, `TEXCOORD_${uvSets[1]}`, 2),
    colors: yield* read(attributes, 'COLOR_0', 3, 4),
    ...(yield* strongestInfluences((name) => read(attributes, name, 4), gltf.reading)),
    morphTargets,
    indices: yield* listIndices(mode, indices, vertices),
  };
  return yield* withoutUnused(mesh, gltf);
}
