/**
 * WebAssembly values as an immutable graph. Asking twice for one instruction on the same operands gives the same
 * node, so common subexpressions are shared as they are built.
 */
import type { Procedure } from './procedure.ts';

export type ValueType = 'i32' | 'v128';

export interface Instruction {
  readonly code: readonly number[];
  /** Absent if it leaves nothing on the stack. */
  readonly result?: ValueType;
  readonly readsMemory?: boolean;
  /** Whether the four lanes of the result are equal: `always`, `when-operands-are`, or possibly not. */
  readonly equalLanes?: 'always' | 'when-operands-are';
  /** Roughly how many instructions it takes, if that is more than one. */
  readonly cost?: number;
  /** How many ordinary operations could be done one after another in its time, if that is more than one. */
  readonly latency?: number;
  /** For a node of a shader's graph that is no single instruction: writes its statements, given the locals to use. */
  write?(procedure: Procedure, operands: readonly Expr[], result: Expr): void;
}

export interface Expr {
  /** Greater than that of each operand. */
  readonly id: number;
  readonly instruction: Instruction;
  readonly operands: readonly Expr[];
  /** Encoded after the opcode. For a constant its bits, and for a local its index. */
  readonly immediates: readonly number[];
  /** The nodes whose newest operand is this one. `node` searches them for an equal node to share. */
  users: Expr[] | undefined;
}

/** A number stands for a constant of whatever type the instruction takes. */
export type Operand = Expr | number;

export const SCALAR_CONSTANT: Instruction = { code: [0x41], result: 'i32' };
export const VECTOR_CONSTANT: Instruction = { code: [0xfd, 12], result: 'v128' };
export const LOCAL: Record<ValueType, Instruction> = {
  i32: { code: [0x20], result: 'i32' },
  v128: { code: [0x20], result: 'v128' },
};

/** Bounds the search for an equal node, so that building stays linear. */
const USERS_SEARCHED = 256;
const NONE: readonly never[] = [];
const floatView = new Float32Array(1);
const bitsView = new Int32Array(floatView.buffer);
let nextId = 0;

/** A node that is never shared with an equal one. */
export function unique(
  instruction: Instruction,
  operands: readonly Expr[],
  immediates: readonly number[] = NONE,
): Expr {
  return { id: nextId++, instruction, operands, immediates, users: undefined };
}

export function isConstant(value: Expr): boolean {
  return value.instruction === VECTOR_CONSTANT || value.instruction === SCALAR_CONSTANT;
}

function sameNumbers(a: readonly number[], b: readonly number[]): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function same(a: Expr, b: Expr): boolean {
  return a === b || (a.instruction === b.instruction && isConstant(a) && sameNumbers(a.immediates, b.immediates));
}

export function sameValues(a: readonly Expr[], b: readonly Expr[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!same(a[i], b[i])) return false;
  return true;
}

export function node(instruction: Instruction, operands: readonly Expr[], immediates: readonly number[] = NONE): Expr {
  let youngest: Expr | undefined;
  for (let i = 0; i < operands.length; i++) {
    const operand = operands[i];
    if ((!youngest || operand.id > youngest.id) && !isConstant(operand)) youngest = operand;
  }
  if (!youngest) return unique(instruction, operands, immediates);
  youngest.users ??= [];
  const { users } = youngest;
  for (let i = users.length - 1, first = Math.max(0, users.length - USERS_SEARCHED); i >= first; i--) {
    const user = users[i];
    if (user.instruction !== instruction || !sameNumbers(user.immediates, immediates)) continue;
    if (sameValues(user.operands, operands)) return user;
  }
  const made = unique(instruction, operands, immediates);
  users.push(made);
  return made;
}

export function bitsOfFloat(value: number): number {
  floatView[0] = value;
  return bitsView[0];
}

export function scalar(value: Operand): Expr {
  return typeof value === 'number' ? unique(SCALAR_CONSTANT, NONE, [value | 0]) : value;
}

export function intLanes(a: number, b: number, c: number, d: number): Expr {
  return unique(VECTOR_CONSTANT, NONE, [a | 0, b | 0, c | 0, d | 0]);
}

export function floatLanes(a: number, b: number, c: number, d: number): Expr {
  return intLanes(bitsOfFloat(a), bitsOfFloat(b), bitsOfFloat(c), bitsOfFloat(d));
}

export function ints(value: Operand): Expr {
  return typeof value === 'number' ? intLanes(value, value, value, value) : value;
}

export function floats(value: Operand): Expr {
  return typeof value === 'number' ? ints(bitsOfFloat(value)) : value;
}

/** The signed value of a scalar constant, or of a vector constant whose lanes are equal. */
export function constantInt(value: Expr): number | undefined {
  if (!isConstant(value)) return undefined;
  const bits = value.immediates;
  return bits.length === 1 || (bits[0] === bits[1] && bits[0] === bits[2] && bits[0] === bits[3]) ? bits[0] : undefined;
}

export function constantFloat(value: Expr): number | undefined {
  const bits = constantInt(value);
  if (bits === undefined) return undefined;
  bitsView[0] = bits;
  return floatView[0];
}
