/** The instructions on memory that only the shaders of WebGPU need. */
import { type Expr, type Operand, scalar, unique } from './expression.ts';

export function store32Lane(address: Expr, offset: number, value: Expr, lane: number): Expr {
  return unique({ code: [0xfd, 90] }, [address, value], [2, offset, lane]);
}

export function store64Lane(address: Expr, offset: number, value: Expr, lane: number): Expr {
  return unique({ code: [0xfd, 91] }, [address, value], [3, offset, lane]);
}

/** `memory.fill` with zeros. */
export function clearBytes(address: Expr, bytes: Operand): Expr {
  return unique({ code: [0xfc, 11, 0] }, [address, scalar(0), scalar(bytes)]);
}

function readModifyWrite(opcode: number): (address: Expr, ...operands: Expr[]) => Expr {
  return (address, ...operands) => unique({ code: [0xfe, opcode], result: 'i32' }, [address, ...operands], [2, 0]);
}

/** Each gives the word as it was before. */
export const atomicWord = {
  add: readModifyWrite(0x1e),
  sub: readModifyWrite(0x25),
  and: readModifyWrite(0x2c),
  or: readModifyWrite(0x33),
  xor: readModifyWrite(0x3a),
  exchange: readModifyWrite(0x41),
  /** Takes the expected word, and then the one to put in its place. */
  compareExchange: readModifyWrite(0x48),
};
