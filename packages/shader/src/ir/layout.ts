import type { DataType, ScalarKind, StructType } from './types.ts';

export const roundUp = (multiple: number, value: number): number => Math.ceil(value / multiple) * multiple;

/** Bytes from one column of a matrix to the next, which is also the alignment of a vector of `rows` components. */
export const columnStride = (rows: number): number => (rows === 2 ? 8 : 16);

/** The alignment of a type in a buffer, in bytes. */
export function alignOf(type: DataType): number {
  if (type.kind === 'scalar') return 4;
  if (type.kind === 'struct') return type.align;
  if (type.kind === 'array') return alignOf(type.element);
  return columnStride(type.kind === 'vector' ? type.size : type.rows);
}

/** The bytes that a type takes in a buffer. */
export function sizeOf(type: DataType): number {
  if (type.kind === 'struct') return type.size;
  if (type.kind === 'array') return type.count * type.stride;
  return type.kind === 'matrix' ? type.columns * columnStride(type.rows) : 4 * scalarCount(type);
}

const structCounts = new WeakMap<StructType, number>();

/** How many scalars a value holds, with no padding. */
export function scalarCount(type: DataType): number {
  if (type.kind === 'scalar') return 1;
  if (type.kind === 'vector') return type.size;
  if (type.kind === 'matrix') return type.columns * type.rows;
  if (type.kind === 'array') return type.count * scalarCount(type.element);
  let count = structCounts.get(type);
  if (count === undefined) {
    count = memberStart(type, type.members.length);
    structCounts.set(type, count);
  }
  return count;
}

/** How many scalars come before a member. */
export function memberStart(type: StructType, member: number): number {
  let start = 0;
  for (let index = 0; index < member; index++) start += scalarCount(type.members[index].type);
  return start;
}

export interface ScalarSlot {
  readonly scalar: ScalarKind;
  /** Bytes. */
  readonly offset: number;
}

/** The kind of each scalar of a type and its place in a buffer, in the order of a constant's `values`. */
export function scalarSlots(type: DataType, offset = 0): ScalarSlot[] {
  if (type.kind === 'struct') return type.members.flatMap((member) => scalarSlots(member.type, offset + member.offset));
  if (type.kind === 'array') {
    return Array.from({ length: type.count }, (_, i) => scalarSlots(type.element, offset + i * type.stride)).flat();
  }
  return Array.from({ length: scalarCount(type) }, (_, i) =>
    type.kind === 'matrix'
      ? { scalar: 'f32', offset: offset + Math.floor(i / type.rows) * columnStride(type.rows) + (i % type.rows) * 4 }
      : { scalar: type.scalar, offset: offset + i * 4 },
  );
}
