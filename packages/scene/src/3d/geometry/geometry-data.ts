import { fail } from '@tercet/commands/internal';
import type { Numbers } from '@tercet/math';
import type { Topology } from '@tercet/renderer';

/** A range of a geometry that is drawn with one of a mesh's materials. */
export interface GeometryGroup {
  /** In indices, or in vertices where there are none. Both are multiples of 3, or of 2 in a `lineList`. */
  readonly start: number;
  readonly count: number;
  /** A place in the mesh's list of materials. */
  readonly material: number;
}

/** What is added to each vertex at a weight of 1. */
export interface MorphTarget {
  readonly name?: string;
  readonly positions?: Numbers;
  readonly normals?: Numbers;
  /** Three numbers to a vertex. */
  readonly tangents?: Numbers;
}

export interface GeometryData {
  /** x, y and z of each vertex. */
  readonly positions: Numbers;
  /** Without them, faces are shaded flat. */
  readonly normals?: Numbers;
  /** (0, 0) is the top left of a texture. */
  readonly uvs?: Numbers;
  readonly uvs1?: Numbers;
  /** x, y, z and handedness, as in glTF. Normal maps work without them too. */
  readonly tangents?: Numbers;
  /** Linear light: three numbers to a vertex, or four with alpha. */
  readonly colors?: Numbers;
  /** Four places in a skin's joints for each vertex, and their four weights. */
  readonly joints?: Numbers;
  readonly weights?: Numbers;
  /** One to four more numbers for each vertex, by the names that a `ShaderMaterial` gives its inputs. */
  readonly attributes?: Readonly<Record<string, Numbers>>;
  /** Three to a triangle. Without them, each three vertices are one. */
  readonly indices?: Numbers;
  /** Joins the vertices as points or lines, which only a `ShaderMaterial` draws. By default they make triangles. */
  readonly topology?: Topology;
  readonly groups?: readonly GeometryGroup[];
  readonly morphTargets?: readonly MorphTarget[];
}

/** For each part: its name in shaders, and how many numbers a vertex may have. */
const STANDARD = {
  positions: ['position', [3]],
  normals: ['normal', [3]],
  uvs: ['uv', [2]],
  uvs1: ['uv1', [2]],
  tangents: ['tangent', [4]],
  colors: ['color', [3, 4]],
  joints: ['joints', [4]],
  weights: ['weights', [4]],
} as const;

interface Input {
  readonly name: string;
  readonly part: keyof GeometryData;
  readonly sizes: readonly number[];
  readonly values: Numbers;
  /** Replaces this attribute's values in the geometry's data. */
  store(values: Numbers): void;
}

/** Everything that the data has for each vertex. */
export function inputsOf(data: GeometryData): Input[] {
  const inputs: Input[] = [];
  const add = (holder: object, key: string, name: string, part: keyof GeometryData, sizes: readonly number[]) => {
    const values = (holder as Record<string, Numbers | undefined>)[key];
    if (values) inputs.push({ name, part, sizes, values, store: (other) => Object.assign(holder, { [key]: other }) });
  };
  for (const [part, [name, sizes]] of Object.entries(STANDARD))
    add(data, part, name, part as keyof GeometryData, sizes);
  for (const name in data.attributes) add(data.attributes, name, name, 'attributes', [1, 2, 3, 4]);
  return inputs;
}

function refuse(message: string): never {
  fail('invalid-argument', `A geometry ${message}`);
}

export function checkGeometry(data: GeometryData, scanIndices: boolean): void {
  const { positions, indices, topology, groups = [], morphTargets = [] } = data;
  if (positions?.length % 3 !== 0) refuse('needs positions, with three numbers for each vertex.');
  const vertices = positions.length / 3;
  const checkLength = (what: string, { length }: Numbers, sizes: readonly number[]) => {
    if (sizes.some((size) => size * vertices === length)) return;
    refuse(`of ${vertices} vertices has ${length} numbers in ${what}. Give ${sizes.join(' or ')} for each vertex.`);
  };
  for (const { name, part, values, sizes } of inputsOf(data)) {
    const custom = part === 'attributes';
    if (custom && Object.values(STANDARD).some(([taken]) => taken === name))
      refuse(`cannot call an attribute '${name}'.`);
    checkLength(custom ? name : part, values, sizes);
  }
  morphTargets.forEach(({ positions, normals, tangents }, i) => {
    for (const deltas of [positions, normals, tangents]) if (deltas) checkLength(`morph target ${i}`, deltas, [3]);
  });
  if (!data.joints !== !data.weights) refuse('needs both joints and weights, or neither.');
  const corners = indices?.length ?? vertices;
  const step = !topology ? 3 : topology.name === 'line-list' ? 2 : 1;
  if (corners % step) {
    const rule = topology ? 'two for each line' : 'three for each triangle';
    refuse(`has ${corners} ${indices ? 'indices' : 'vertices and no indices'}. Give ${rule}.`);
  }
  for (const { start, count } of groups) {
    if (start >= 0 && count >= 0 && start % step === 0 && count % step === 0 && start + count <= corners) continue;
    refuse(`has a group of ${count} from ${start}. Use multiples of ${step} that end within ${corners}.`);
  }
  for (let i = 0; indices && scanIndices && i < corners; i++) {
    const index = indices[i];
    if (index >>> 0 !== index || index >= vertices) refuse(`of ${vertices} vertices has the index ${index}.`);
  }
}

/** The 16-bit index 65535 is reserved, so a geometry that could use it gets 32 bits. */
export function toIndices(indices: Numbers, vertices: number): Uint16Array | Uint32Array {
  if (indices instanceof Uint32Array) return indices;
  if (vertices > 0xffff) return Uint32Array.from(indices);
  return indices instanceof Uint16Array ? indices : Uint16Array.from(indices);
}
