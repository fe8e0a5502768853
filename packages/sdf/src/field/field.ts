import { fail } from '@tercet/commands/internal';
import type { Box, Vec3 } from '@tercet/math';
import type { CompiledField, FieldWriter } from './field-writer.ts';

/**
 * A support function: how far along a unit vector a shape extends, counting every point whose distance is `level` or
 * less. Unlike a box it stays tight under rotation, and the level makes offsets of inexact fields come out right.
 */
export type Support = (direction: Vec3, level: number) => number;

/** Writes the statements that work out the distance at the `vec3f` named `p`, and returns the name of the result. */
export type Write = (writer: FieldWriter, p: string) => string;

/** The distance at a point, computed in JavaScript. */
export type Evaluator = (x: number, y: number, z: number) => number;

/**
 * A node in the tree of a shape. Its distance is negative inside, and never further from 0 than the true one. In 2D, z
 * is 0. Its WGSL depends on its kind and its operands but never on its numbers, which are uniforms.
 */
export interface Field {
  readonly write: Write;
  readonly support: Support;
  /** The support function of each of its primitives, after their transforms. */
  parts(): Support[];
  /** The number of its nodes, each counted as often as it is used. */
  readonly size: number;
  /** Splits it, or with `inverted` the space around it, into pieces. Without this it is one: see pieces.ts. */
  readonly pieces?: (inverted: boolean, dimensions: number) => Piece[] | undefined;
  /** Set if it is all that lies no further than `at` along a unit normal. */
  readonly plane?: { readonly normal: Vec3; readonly at: number };
  /** These are made when they are first needed: see compile.ts. */
  compiled?: CompiledField;
  evaluator?: Evaluator;
}

/** The overlap of some faces. A face is a field with no edges, as far as those are known. */
export interface Piece {
  readonly faces: readonly Field[];
  /** A field that holds the piece. Only its support function is used. */
  readonly hull?: Field;
}

/** The WGSL of this many nodes is about as much as a shader's source may hold. */
const MAX_NODES = 10_000;

export function sizeOf(operands: readonly Field[]): number {
  const size = operands.reduce((sum, operand) => sum + operand.size, 1);
  if (size > MAX_NODES) {
    fail('limit-exceeded', `A shape of ${size} nodes is too large. Keep to ${MAX_NODES}: a repetition counts once.`);
  }
  return size;
}

export const leaf = (write: Write, support: Support): Field => ({ write, support, parts: () => [support], size: 1 });

/** A leaf with true distances. `extent` is its support function at level 0. */
export function exactLeaf(write: Write, extent: (direction: Vec3) => number): Field {
  return leaf(write, (direction, level) => extent(direction) + level);
}

/** An operation on one field. `around` derives its support function from the operand's. */
export function unary(operand: Field, write: Write, around: (inner: Support) => Support): Field {
  return { write, support: around(operand.support), parts: () => operand.parts().map(around), size: sizeOf([operand]) };
}

export const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export function boundsOf(support: Support, dimensions: number): Box {
  const side = (sign: number) =>
    AXES.map((axis, i) =>
      i < dimensions ? sign * support(axis.map((each) => sign * each) as Vec3, 0) + 0 : 0,
    ) as Vec3;
  return { min: side(-1), max: side(1) };
}

/** Evaluates a support function for a vector that need not be of unit length. */
export function supportAlong(support: Support, [x, y, z]: Vec3, level: number): number {
  const length = Math.sqrt(x * x + y * y + z * z);
  return length > 0 ? length * support([x / length, y / length, z / length], level) : 0;
}
