import { fail } from '@tercet/commands/internal';
import type { Box, Vec3 } from '@tercet/math';
import type { FieldWriter } from './field-writer.ts';

/**
 * A support function: how far along a unit vector the points lie at most whose distance is `level` or less. Unlike a
 * box it stays tight when turned, and the level makes offsets of inexact fields come out right.
 */
export type Reach = (direction: Vec3, level: number) => number;

/** Writes the statements that work out the distance at the `vec3f` named `p`, and returns the name of the result. */
export type Write = (writer: FieldWriter, p: string) => string;

/**
 * A node of a shape. Its distance is negative inside, and never further from 0 than the true one. In 2D, z is 0. What
 * it writes depends on its kind and its operands, never on its numbers.
 */
export interface Field {
  readonly write: Write;
  readonly reach: Reach;
  /** The reach of each of its primitives, as placed. */
  parts(): Reach[];
  /** Its nodes, each counted as often as it is used. */
  readonly size: number;
}

/** About what fits the source of a shader. */
const MOST_NODES = 10_000;

export function sizeOf(operands: readonly Field[]): number {
  const size = operands.reduce((sum, operand) => sum + operand.size, 1);
  if (size > MOST_NODES) {
    fail('limit-exceeded', `A shape of ${size} nodes is too large. Keep to ${MOST_NODES}: a repetition counts once.`);
  }
  return size;
}

export const leaf = (write: Write, reach: Reach): Field => ({ write, reach, parts: () => [reach], size: 1 });

/** A leaf with true distances. `support` is its reach at the level 0. */
export function exactLeaf(write: Write, support: (direction: Vec3) => number): Field {
  return leaf(write, (direction, level) => support(direction) + level);
}

/** An operation on one field. `around` says what it makes of a reach. */
export function unary(operand: Field, write: Write, around: (inner: Reach) => Reach): Field {
  return { write, reach: around(operand.reach), parts: () => operand.parts().map(around), size: sizeOf([operand]) };
}

export const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function boundsOf(reach: Reach, dimensions: number): Box {
  const side = (sign: number) =>
    AXES.map((axis, i) => (i < dimensions ? sign * reach(axis.map((each) => sign * each) as Vec3, 0) + 0 : 0)) as Vec3;
  return { min: side(-1), max: side(1) };
}

/** The reach along a vector of any length, times that length. */
export function reachAlong(reach: Reach, [x, y, z]: Vec3, level: number): number {
  const length = Math.sqrt(x * x + y * y + z * z);
  return length > 0 ? length * reach([x / length, y / length, z / length], level) : 0;
}
