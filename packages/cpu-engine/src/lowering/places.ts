/** Parts of variables, values and uniforms, perhaps chosen by an index that differs from lane to lane. */
import { columnStride, type DataType, memberStart, scalarCount, scalarSlots } from '@tercet/shader/internal';
import { gather, table } from '../flow/graph.ts';
import { constantInt, type Expr, intLanes, isConstant } from '../wasm/expression.ts';
import { i32x4, v128 } from '../wasm/instructions.ts';
import { NONE, times } from '../wasm/lanes.ts';
import type { Scalars, State } from './values/outcomes.ts';

/** With more candidates than this, a table in memory is quicker than a chain of selects. */
const MOST_SELECTS = 4;

type Root =
  | { readonly kind: 'cell'; readonly cell: object }
  | { readonly kind: 'value'; readonly values: Scalars }
  | { readonly kind: 'uniform'; readonly address: Expr };

/** Offsets count bytes in a uniform, and scalars elsewhere. */
export interface Place {
  readonly root: Root;
  readonly type: DataType;
  readonly offset: number;
  /** What varying indices add to the offset in each lane. */
  readonly shift: Expr;
  /** Every value that the shift can have. Not kept for uniforms. */
  readonly shifts: readonly number[];
}

export const placeOf = (root: Root, type: DataType): Place => ({ root, type, offset: 0, shift: NONE, shifts: [0] });

export function memberOf(place: Place, member: number): Place {
  const { root, type, offset } = place;
  if (type.kind !== 'struct') throw new TypeError('Only a struct has members.');
  const start = root.kind === 'uniform' ? type.members[member].offset : memberStart(type, member);
  return { ...place, type: type.members[member].type, offset: offset + start };
}

function elementsOf(type: DataType): { element: DataType; count: number; bytes: number } {
  if (type.kind === 'array') return { element: type.element, count: type.count, bytes: type.stride };
  if (type.kind === 'vector') return { element: { kind: 'scalar', scalar: type.scalar }, count: type.size, bytes: 4 };
  if (type.kind !== 'matrix') throw new TypeError('Only an array, a vector or a matrix has elements.');
  return {
    element: { kind: 'vector', scalar: 'f32', size: type.rows },
    count: type.columns,
    bytes: columnStride(type.rows),
  };
}

export function elementOf(place: Place, index: Expr): Place {
  const { element, count, bytes } = elementsOf(place.type);
  const inUniform = place.root.kind === 'uniform';
  const stride = inUniform ? bytes : scalarCount(element);
  const clamped = i32x4.minU(index, count - 1);
  const known = count === 1 ? 0 : constantInt(clamped);
  if (known !== undefined) return { ...place, type: element, offset: place.offset + known * stride };
  return {
    ...place,
    type: element,
    shift: i32x4.add(place.shift, i32x4.mul(clamped, stride)),
    shifts: inUniform ? [] : place.shifts.flatMap((shift) => times(count, (i) => shift + i * stride)),
  };
}

const tables = new WeakMap<Scalars, Expr>();

export function read({ root, type, offset, shift, shifts }: Place, state: State): Scalars {
  if (root.kind === 'uniform') {
    const load = (at: number) => (shift === NONE ? v128.loadSplat(root.address, at) : gather(root.address, shift, at));
    return scalarSlots(type, offset).map((slot) => load(slot.offset));
  }
  const values = root.kind === 'value' ? root.values : (state.get(root.cell) as Scalars);
  const count = scalarCount(type);
  if (count === values.length) return values;
  if (shifts.length <= MOST_SELECTS) {
    const choose = (at: number) =>
      shifts.slice(1).reduce((so, each) => v128.select(i32x4.eq(shift, each), values[at + each], so), values[at]);
    return times(count, (i) => choose(offset + i));
  }
  const address = tables.get(values) ?? table(values);
  tables.set(values, address);
  const lanes = values.every(isConstant) ? NONE : intLanes(0, 4, 8, 12);
  return times(count, (i) => gather(address, i32x4.add(i32x4.shl(shift, 4), lanes), (offset + i) * 16));
}

export function write({ root, offset, shift, shifts }: Place, state: State, values: Scalars): void {
  if (root.kind !== 'cell') throw new TypeError('Only a variable can be written.');
  const changed = [...(state.get(root.cell) as Scalars)];
  for (const each of shifts) {
    const chosen = i32x4.eq(shift, each);
    values.forEach((value, i) => {
      changed[offset + each + i] = v128.select(chosen, value, changed[offset + each + i]);
    });
  }
  state.set(root.cell, changed);
}
