/** Parts of variables, values and uniforms, perhaps chosen by an index that differs from lane to lane. */

import {
  columnStride,
  type DataType,
  memberStart,
  type StructType,
  scalarCount,
  scalarSlots,
} from '@tercet/shader/internal';
import { constantInt, type Expr, i32x4, intLanes, isConstant, NONE, times, v128 } from '@tercet/wasm/internal';
import { gather, table } from '../flow/graph.ts';
import type { Scalars, State } from './values/outcomes.ts';

/** With more candidates than this, a table in memory is quicker than a chain of selects. */
const MOST_SELECTS = 4;

export interface Place {
  readonly type: DataType;
  member(member: number): Place;
  /** An index that is out of range gives the last element. */
  element(index: Expr): Place;
  read(state: State): Scalars;
  write(state: State, values: Scalars): void;
}

/** What an array, a vector or a matrix is made of. `bytes` is the stride in a buffer. */
export function elementsOf(type: DataType): { element: DataType; count: number; bytes: number } {
  if (type.kind === 'array') return { element: type.element, count: type.count, bytes: type.stride };
  if (type.kind === 'vector') return { element: { kind: 'scalar', scalar: type.scalar }, count: type.size, bytes: 4 };
  if (type.kind !== 'matrix') throw new TypeError('Only an array, a vector or a matrix has elements.');
  return {
    element: { kind: 'vector', scalar: 'f32', size: type.rows },
    count: type.columns,
    bytes: columnStride(type.rows),
  };
}

/** A variable, whose scalars are in the state under `cell`; the scalars of a value; or the address of a uniform. */
type Root = { readonly cell?: object; readonly values?: Scalars; readonly address?: Expr };

const tables = new WeakMap<Scalars, Expr>();

/**
 * A place that needs no order among its reads and writes, since a write makes new values. Offsets count bytes in a
 * uniform, and scalars elsewhere. `shift` is what varying indices add to the offset in each lane, and `shifts` are all
 * the values that it can have, which are not kept for uniforms.
 */
export function placeOf(root: Root, type: DataType, offset = 0, shift = NONE, shifts: readonly number[] = [0]): Place {
  const { cell, address } = root;
  const scalarsIn = (state: State) => root.values ?? (state.get(cell as object) as Scalars);
  return {
    type,

    member(index) {
      const member = (type as StructType).members[index];
      const start = address ? member.offset : memberStart(type as StructType, index);
      return placeOf(root, member.type, offset + start, shift, shifts);
    },

    element(index) {
      const { element, count, bytes } = elementsOf(type);
      const stride = address ? bytes : scalarCount(element);
      const clamped = i32x4.minU(index, count - 1);
      const known = count === 1 ? 0 : constantInt(clamped);
      if (known !== undefined) return placeOf(root, element, offset + known * stride, shift, shifts);
      const possible = address ? [] : shifts.flatMap((each) => times(count, (i) => each + i * stride));
      return placeOf(root, element, offset, i32x4.add(shift, i32x4.mul(clamped, stride)), possible);
    },

    read(state) {
      if (address) {
        const load = (at: number) => (shift === NONE ? v128.loadSplat(address, at) : gather(address, shift, at));
        return scalarSlots(type, offset).map((slot) => load(slot.offset));
      }
      const values = scalarsIn(state);
      const count = scalarCount(type);
      if (count === values.length) return values;
      if (shifts.length <= MOST_SELECTS) {
        const choose = (at: number) =>
          shifts.slice(1).reduce((so, each) => v128.select(i32x4.eq(shift, each), values[at + each], so), values[at]);
        return times(count, (i) => choose(offset + i));
      }
      const copy = tables.get(values) ?? table(values);
      tables.set(values, copy);
      const lanes = values.every(isConstant) ? NONE : intLanes(0, 4, 8, 12);
      return times(count, (i) => gather(copy, i32x4.add(i32x4.shl(shift, 4), lanes), (offset + i) * 16));
    },

    write(state, values) {
      const changed = [...scalarsIn(state)];
      for (const each of shifts) {
        const chosen = i32x4.eq(shift, each);
        values.forEach((value, i) => {
          changed[offset + each + i] = v128.select(chosen, value, changed[offset + each + i]);
        });
      }
      state.set(cell as object, changed);
    },
  };
}
