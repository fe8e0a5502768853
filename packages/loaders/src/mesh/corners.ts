import { inSlices, type Steps, someInSlices } from '@tercet/math/internal';
import { gather, type MeshData, type Primitive } from './mesh-data.ts';
import { intList, type NumberList } from './number-list.ts';

/** Values with an index for each corner, as OBJ has them. An index of −1 means that the corner has no value. */
export interface Indexed {
  values: Float32Array;
  indices: Int32Array;
}

const SIZES = { positions: 3, normals: 3, uvs: 2, colors: 4 } as const;
const RECENT_CORNERS = 2 ** 14;
type Attribute = keyof typeof SIZES;

export type Corners = { positions: Indexed } & { [name in Attribute]?: Indexed };

const attributesOf = (corners: Corners) =>
  Object.entries(corners).filter(([, indexed]) => indexed) as [Attribute, Indexed][];

/** Makes one vertex for each different combination of indices. Values that no corner uses are left out. */
export function* weldCorners(primitive: Primitive, corners: Corners): Steps<MeshData> {
  const attributes = attributesOf(corners);
  const streams = [...new Set(attributes.map(([, { indices }]) => indices))];
  const count = corners.positions.indices.length;
  const indices = new Uint32Array(count);
  const firstCorners = new Int32Array(count);
  let vertices = 0;

  // An open-addressed hash table. A slot holds a vertex number plus one.
  const bits = Math.max(2, Math.ceil(Math.log2(count * 1.25)));
  const slots = new Int32Array(2 ** bits);
  // Most corners repeat a recent one, and this table of them stays in the processor's cache where `slots` cannot.
  const recent = new Int32Array(Math.min(slots.length, RECENT_CORNERS));
  yield* inSlices(count, (start, end) => {
    for (let corner = start; corner < end; corner++) {
      const place = streams[0][corner] & (recent.length - 1);
      const last = recent[place];
      recent[place] = corner;
      if (last < corner && sameCorner(streams, corner, last)) {
        indices[corner] = indices[last];
        continue;
      }
      let hash = 0;
      for (let s = 0; s < streams.length; s++)
        hash = Math.imul((hash ^ (hash >>> 15)) + streams[s][corner], 0x9e3779b1);
      let slot = hash >>> (32 - bits);
      while (slots[slot] && !sameCorner(streams, corner, firstCorners[slots[slot] - 1]))
        slot = (slot + 1) % slots.length;
      if (!slots[slot]) {
        firstCorners[vertices++] = corner;
        slots[slot] = vertices;
      }
      indices[corner] = slots[slot] - 1;
    }
  });

  const used = firstCorners.subarray(0, vertices);
  const mesh: MeshData = { primitive, positions: new Float32Array(0), indices };
  for (const [name, indexed] of attributes) {
    mesh[name] = yield* gather(indexed.values, SIZES[name], yield* gather(indexed.indices, 1, used));
  }
  return mesh;
}

function sameCorner(streams: Int32Array[], a: number, b: number): boolean {
  for (let s = 0; s < streams.length; s++) if (streams[s][a] !== streams[s][b]) return false;
  return true;
}

/** Sorts triangles into groups by a key for each, keeping their order. */
export function* groupTriangles(corners: Corners, keys: Int32Array): Steps<Map<number, Corners>> {
  if (!(yield* someInSlices(keys.length, (triangle) => keys[triangle] !== keys[0])))
    return new Map([[keys[0] ?? 0, corners]]);
  const members = new Map<number, NumberList<Int32Array>>();
  yield* inSlices(keys.length, (start, end) => {
    for (let triangle = start; triangle < end; triangle++) {
      const list = members.get(keys[triangle]) ?? intList();
      if (list.length === 0) members.set(keys[triangle], list);
      list.push(triangle);
    }
  });
  const groups = new Map<number, Corners>();
  for (const [key, triangles] of members) {
    const group = { ...corners };
    for (const [name, { values, indices }] of attributesOf(corners)) {
      group[name] = { values, indices: yield* gather(indices, 3, triangles.view()) };
    }
    groups.set(key, group);
  }
  return groups;
}

/** Whether two corners have the same value, which takes `size` numbers. */
export function haveSameValue({ values, indices }: Indexed, size: number, a: number, b: number): boolean {
  for (let k = 0; k < size; k++) if (values[size * indices[a] + k] !== values[size * indices[b] + k]) return false;
  return true;
}
