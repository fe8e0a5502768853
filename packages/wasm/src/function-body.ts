import { ByteWriter } from './byte-writer.ts';
import {
  constantInt,
  type Expr,
  LOCAL,
  SCALAR_CONSTANT,
  unique,
  type ValueType,
  VECTOR_CONSTANT,
} from './expression.ts';

export const OPCODE = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  drop: 0x1a,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  globalSet: 0x24,
} as const;

export const TYPE_CODE: Record<ValueType, number> = { i32: 0x7f, v128: 0x7b };
const NO_RESULT = 0x40;
/** Constants are kept in locals until there are this many. V8 allows a function 50,000 locals. */
const MOST_CONSTANTS = 2000;

function writeVector(to: ByteWriter, { immediates: words }: Expr): void {
  to.bytes(VECTOR_CONSTANT.code).word(words[0]).word(words[1]).word(words[2]).word(words[3]);
}

/** The bytes and the locals of one function. Its parameters and its result are all `i32`. */
export class FunctionBody {
  readonly code = new ByteWriter();
  readonly parameters: readonly Expr[];
  /** Whether it calls through the table. */
  usesTable = false;
  readonly #types: ValueType[] = [];
  readonly #free: Record<ValueType, Expr[]> = { i32: [], v128: [] };
  readonly #prologue = new ByteWriter();
  readonly #constants = new Map<string | number, number>();

  constructor(parameterCount: number) {
    this.parameters = Array.from({ length: parameterCount }, () => this.local('i32'));
  }

  local(type: ValueType): Expr {
    return this.#free[type].pop() ?? unique(LOCAL[type], [], [this.#types.push(type) - 1]);
  }

  /** Lets a local be used again. Compile time grows with the number of locals. */
  release(local: Expr): void {
    this.#free[local.instruction.result as ValueType].push(local);
  }

  assign(local: Expr, opcode: number = OPCODE.localSet): void {
    this.code.indexed(opcode, local.immediates[0]);
  }

  open(kind: 'block' | 'loop' | 'if'): void {
    this.code.indexed(OPCODE[kind], NO_RESULT);
  }

  /** Writes the instruction of a node whose operands are on the stack. */
  instruction(value: Expr): void {
    const { instruction, immediates } = value;
    const { code } = instruction;
    if (code[0] === OPCODE.localGet) this.code.indexed(OPCODE.localGet, immediates[0]);
    else if (instruction === VECTOR_CONSTANT) this.#vectorConstant(value);
    else if (instruction === SCALAR_CONSTANT) this.code.byte(code[0]).signed(immediates[0]);
    else {
      this.usesTable ||= code[0] === OPCODE.callIndirect;
      this.code.written.push(...code);
      for (let i = 0; i < immediates.length; i++) this.code.unsigned(immediates[i]);
    }
  }

  /**
   * Makes the engine compute a vector here. V8 otherwise sinks a pure value to its use, even into a loop, and builds
   * a constant there from four instructions. A store to the module's one global is enough to hold it in place.
   */
  pin(local: Expr, code = this.code): void {
    code.indexed(OPCODE.localGet, local.immediates[0]).indexed(OPCODE.globalSet, 0);
  }

  #vectorConstant(value: Expr): void {
    const key = constantInt(value) ?? value.immediates.join();
    if (key === 0 || key === -1 || this.#constants.size > MOST_CONSTANTS) {
      writeVector(this.code, value);
      return;
    }
    let index = this.#constants.get(key);
    if (index === undefined) {
      index = this.#types.push('v128') - 1;
      this.#constants.set(key, index);
      writeVector(this.#prologue, value);
      this.#prologue.indexed(OPCODE.localSet, index);
      this.pin(unique(LOCAL.v128, [], [index]), this.#prologue);
    }
    this.code.indexed(OPCODE.localGet, index);
  }

  /** The entry for the code section. Falling off the end returns 0. */
  encode(): readonly number[] {
    const locals = this.#types.slice(this.parameters.length);
    const out = new ByteWriter().unsigned(locals.length);
    for (const type of locals) out.byte(1).byte(TYPE_CODE[type]);
    return out.bytes(this.#prologue.written).bytes(this.code.written).bytes([0x41, 0, OPCODE.end]).written;
  }
}
