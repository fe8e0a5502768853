/**
 * The WebAssembly instructions that kernels use, as functions that build expressions and drop identities such as
 * `x * 1`. Relaxed SIMD is left out because its results differ between machines.
 */
import {
  bitsOfFloat,
  constantFloat,
  constantInt,
  type Expr,
  floats,
  type Instruction,
  ints,
  node,
  type Operand,
  same,
  scalar,
  unique,
  type ValueType,
} from './expression.ts';

type Coerce = (value: Operand) => Expr;
type Unary = (a: Operand) => Expr;
type Binary = (a: Operand, b: Operand) => Expr;

/** Constant operands, as bits, that decide a result. */
interface Algebra {
  readonly commutes?: boolean;
  /** As the right operand, this constant leaves the left one unchanged. */
  readonly identity?: number;
  /** As the right operand, this constant is also the result. */
  readonly absorbs?: number;
}

/** Computes an instruction now, if its operands are constants with equal lanes. */
function folding(
  build: Binary,
  coerce: Coerce,
  read: (value: Expr) => number | undefined,
  compute: (a: number, b: number) => number | boolean,
): Binary {
  return (left, right) => {
    const x = coerce(left);
    const y = coerce(right);
    const b = read(y);
    const a = b === undefined ? b : read(x);
    if (a === undefined || b === undefined) return build(x, y);
    const result = compute(a, b);
    if (typeof result === 'boolean') return ints(result ? -1 : 0);
    return Number.isNaN(result) ? build(x, y) : coerce(result);
  };
}

const plain = (opcode: number, result?: ValueType): Instruction => ({ code: [opcode], result });
const atomic = (opcode: number, result?: ValueType): Instruction => ({ code: [0xfe, opcode], result });

function simd(opcode: number, result?: ValueType, equalLanes?: Instruction['equalLanes']): Instruction {
  return { code: opcode < 128 ? [0xfd, opcode] : [0xfd, opcode, 1], result, equalLanes };
}

const lanewise = (opcode: number): Instruction => simd(opcode, 'v128', 'when-operands-are');
const slow = (opcode: number): Instruction => ({ ...lanewise(opcode), latency: 5 });

function unary(instruction: Instruction, coerce: Coerce): Unary {
  return (a) => node(instruction, [coerce(a)]);
}

function binary(instruction: Instruction, coerce: Coerce, algebra: Algebra = {}, coerceRight = coerce): Binary {
  const { commutes, identity, absorbs } = algebra;
  return (left, right) => {
    let a = coerce(left);
    let b = coerceRight(right);
    let bits = constantInt(b);
    if (commutes) {
      const first = a;
      const firstBits = constantInt(a);
      const decides = firstBits !== undefined && (firstBits === identity || firstBits === absorbs);
      if (decides || (bits === undefined && (firstBits !== undefined || a.id > b.id))) {
        a = b;
        b = first;
        bits = firstBits;
      }
    }
    if (bits !== undefined && bits === identity) return a;
    if (bits !== undefined && bits === absorbs) return b;
    return node(instruction, [a, b]);
  };
}

/** `align` is the base-2 logarithm of the bytes accessed. */
function load(instruction: Instruction, align: number): (address: Operand, offset?: number) => Expr {
  const reading = { ...instruction, readsMemory: true };
  return (address, offset = 0) => node(reading, [scalar(address)], [align, offset]);
}

type Store = (address: Operand, offset: number, value: Operand) => Expr;

function store(instruction: Instruction, align: number, coerce: Coerce, ...lane: number[]): Store {
  return (address, offset, value) => unique(instruction, [scalar(address), coerce(value)], [align, offset, ...lane]);
}

function loadLane(instruction: Instruction, align: number) {
  return (address: Expr, offset: number, into: Expr, lane: number): Expr =>
    node(instruction, [address, into], [align, offset, lane]);
}

const SUM: Algebra = { commutes: true, identity: 0 };
const RIGHT_ZERO: Algebra = { identity: 0 };
const PRODUCT: Algebra = { commutes: true, identity: 1, absorbs: 0 };
const AND: Algebra = { commutes: true, identity: -1, absorbs: 0 };
const OR: Algebra = { commutes: true, identity: 0, absorbs: -1 };
const ONE = bitsOfFloat(1);

const onScalars = (opcode: number, algebra?: Algebra): Binary => binary(plain(opcode, 'i32'), scalar, algebra);
const onInts = (opcode: number, algebra?: Algebra): Binary => binary(lanewise(opcode), ints, algebra);
const onFloats = (opcode: number, algebra?: Algebra): Binary => binary(lanewise(opcode), floats, algebra);
const foldInts = (build: Binary, compute: (a: number, b: number) => number | boolean): Binary =>
  folding(build, ints, constantInt, compute);
/** A double holds the exact result closely enough that rounding it gives what single precision would. */
const foldFloats = (build: Binary, compute: (a: number, b: number) => number | boolean): Binary =>
  folding(build, floats, constantFloat, compute);
const shift = (opcode: number): Binary => binary(lanewise(opcode), ints, RIGHT_ZERO, scalar);

const SELECT = plain(0x1b, 'i32');

export const i32 = {
  eqz: unary(plain(0x45, 'i32'), scalar),
  eq: onScalars(0x46),
  ne: onScalars(0x47),
  ltS: onScalars(0x48),
  ltU: onScalars(0x49),
  gtS: onScalars(0x4a),
  gtU: onScalars(0x4b),
  leS: onScalars(0x4c),
  leU: onScalars(0x4d),
  geU: onScalars(0x4f),
  clz: unary(plain(0x67, 'i32'), scalar),
  ctz: unary(plain(0x68, 'i32'), scalar),
  popcnt: unary(plain(0x69, 'i32'), scalar),
  add: onScalars(0x6a, SUM),
  sub: onScalars(0x6b, RIGHT_ZERO),
  mul: onScalars(0x6c, PRODUCT),
  divS: onScalars(0x6d),
  divU: onScalars(0x6e),
  remU: onScalars(0x70),
  and: onScalars(0x71, AND),
  or: onScalars(0x72, OR),
  xor: onScalars(0x73, SUM),
  shl: onScalars(0x74, RIGHT_ZERO),
  shrS: onScalars(0x75, RIGHT_ZERO),
  shrU: onScalars(0x76, RIGHT_ZERO),
  select: (condition: Expr, a: Operand, b: Operand): Expr => node(SELECT, [scalar(a), scalar(b), condition]),
  minU: (a: Operand, b: Operand): Expr => i32.select(i32.ltU(a, b), a, b),
  load: load(plain(0x28, 'i32'), 2),
  load8: load(plain(0x2d, 'i32'), 0),
  load16S: load(plain(0x2e, 'i32'), 1),
  load16: load(plain(0x2f, 'i32'), 1),
  store: store(plain(0x36), 2, scalar),
  store8: store(plain(0x3a), 0, scalar),
  store16: store(plain(0x3b), 1, scalar),
};

/** `memory.atomic.wait32`, after an `i64.const -1` for no time limit. */
const WAIT: Instruction = { code: [0x42, 0x7f, 0xfe, 0x01], result: 'i32' };

export const atomics = {
  load: load(atomic(0x10, 'i32'), 2),
  store: store(atomic(0x17), 2, scalar),
  /** Returns the value that the word had before the addition. */
  add: store(atomic(0x1e, 'i32'), 2, scalar),
  /** Sleeps if the word has the given value. */
  wait: store(WAIT, 2, scalar),
  /** Wakes up to the given number of threads. */
  notify: store(atomic(0x00, 'i32'), 2, scalar),
};

const NOT = lanewise(77);
const AND_NOT = lanewise(79);
const BIT_SELECT = lanewise(82);
const SHUFFLE = simd(13, 'v128');
const BROADCAST = simd(13, 'v128', 'always');
const EXTRACT_LANE = simd(27, 'i32');
const REPLACE_LANE = simd(28, 'v128');
const and = onInts(78, AND);

/** The operand of a shuffle that picks four 32-bit lanes. */
export function bytesOfLanes(lanes: readonly number[]): number[] {
  const bytes: number[] = [];
  for (let i = 0; i < 4; i++) bytes.push(4 * lanes[i], 4 * lanes[i] + 1, 4 * lanes[i] + 2, 4 * lanes[i] + 3);
  return bytes;
}

export const v128 = {
  not(a: Expr): Expr {
    const bits = constantInt(a);
    if (bits !== undefined) return ints(~bits);
    return a.instruction === NOT ? a.operands[0] : node(NOT, [a]);
  },
  and(a: Operand, b: Operand): Expr {
    if (typeof b !== 'number' && b.instruction === NOT) return node(AND_NOT, [ints(a), b.operands[0]]);
    if (typeof a !== 'number' && a.instruction === NOT) return node(AND_NOT, [ints(b), a.operands[0]]);
    return a === b ? ints(a) : and(a, b);
  },
  /** `a & ~b`. */
  andNot: (a: Operand, b: Expr): Expr => v128.and(a, v128.not(b)),
  or: onInts(80, OR),
  xor: onInts(81, SUM),
  /** The bits of `a` where `mask` is set, and those of `b` elsewhere. */
  select(mask: Expr, a: Expr, b: Expr): Expr {
    if (same(a, b) || constantInt(mask) === -1) return a;
    if (constantInt(mask) === 0) return b;
    if (mask.instruction === NOT) return v128.select(mask.operands[0], b, a);
    if (constantInt(b) === 0) return constantInt(a) === -1 ? mask : v128.and(a, mask);
    if (constantInt(a) === 0) return constantInt(b) === -1 ? v128.not(mask) : v128.andNot(b, mask);
    if (constantInt(a) === -1) return v128.or(b, mask);
    return node(BIT_SELECT, [a, b, mask]);
  },
  anyTrue: unary(simd(83, 'i32'), ints),
  /** Picks 16 of the 32 bytes of `a` and `b`. */
  shuffle: (a: Expr, b: Expr, bytes: readonly number[]): Expr => node(SHUFFLE, [a, b], bytes),
  /** One 32-bit lane in all four. */
  broadcast(a: Expr, lane: number): Expr {
    return constantInt(a) === undefined ? node(BROADCAST, [a, a], bytesOfLanes([lane, lane, lane, lane])) : a;
  },
  load: load(simd(0, 'v128'), 4),
  /** Eight bytes, each as an unsigned 16-bit lane. */
  load8x8: load(simd(2, 'v128'), 3),
  loadSplat: load(simd(9, 'v128', 'always'), 2),
  /** Eight bytes, twice. */
  loadSplat64: load(simd(10, 'v128'), 3),
  load32: load(simd(92, 'v128'), 2),
  load64: load(simd(93, 'v128'), 3),
  load16Lane: loadLane(simd(85, 'v128'), 1),
  load32Lane: loadLane(simd(86, 'v128'), 2),
  load64Lane: loadLane(simd(87, 'v128'), 3),
  store: store(simd(11), 4, ints),
  store32: store(simd(90), 2, ints, 0),
  store64: store(simd(91), 3, ints, 0),
};

export const i8x16 = {
  /** The bytes of the first operand that the second names. */
  swizzle: binary(simd(14, 'v128'), ints),
  /** The top bit of each byte, as sixteen bits. */
  bitmask: unary(simd(100, 'i32'), ints),
  narrowU: binary(simd(102, 'v128'), ints),
  add: binary(simd(110, 'v128'), ints),
  sub: binary(simd(113, 'v128'), ints),
  /** Rounded up. */
  averageU: binary(simd(123, 'v128'), ints),
};

export const i16x8 = {
  narrowS: binary(simd(133, 'v128'), ints),
  gtS: onInts(49),
  /** `(a * b + 2¹⁴) >> 15`: the rounded product with a fraction of 15 bits. */
  q15MulRound: onInts(130),
  shl: shift(139),
  shrS: shift(140),
  shrU: shift(141),
  add: onInts(142),
  /** Unsigned, and no more than 65,535. */
  addSaturated: onInts(144),
  sub: onInts(145),
  mul: onInts(149),
  minS: onInts(150),
  maxS: onInts(152),
};

export const INTEGER_ADD = lanewise(174);

export const i32x4 = {
  splat: unary(simd(17, 'v128', 'always'), scalar),
  lane(a: Expr, lane: number): Expr {
    const bits = constantInt(a);
    return bits === undefined ? node(EXTRACT_LANE, [a], [lane]) : scalar(bits);
  },
  withLane: (a: Expr, lane: number, value: Expr): Expr => node(REPLACE_LANE, [a, value], [lane]),
  eq: foldInts(onInts(55), (a, b) => a === b),
  ne: foldInts(onInts(56), (a, b) => a !== b),
  ltS: foldInts(onInts(57), (a, b) => a < b),
  ltU: foldInts(onInts(58), (a, b) => a >>> 0 < b >>> 0),
  gtS: foldInts(onInts(59), (a, b) => a > b),
  gtU: foldInts(onInts(60), (a, b) => a >>> 0 > b >>> 0),
  leS: foldInts(onInts(61), (a, b) => a <= b),
  leU: foldInts(onInts(62), (a, b) => a >>> 0 <= b >>> 0),
  geS: foldInts(onInts(63), (a, b) => a >= b),
  geU: foldInts(onInts(64), (a, b) => a >>> 0 >= b >>> 0),
  abs: unary(lanewise(160), ints),
  neg: unary(lanewise(161), ints),
  /** The sign of each lane, as four bits. */
  bitmask: unary(simd(164, 'i32'), ints),
  shl: shift(171),
  shrS: shift(172),
  shrU: shift(173),
  add: foldInts(binary(INTEGER_ADD, ints, SUM), (a, b) => a + b),
  sub: foldInts(onInts(177, RIGHT_ZERO), (a, b) => a - b),
  mul: foldInts(onInts(181, PRODUCT), (a, b) => Math.imul(a, b)),
  minS: onInts(182),
  minU: foldInts(onInts(183), (a, b) => Math.min(a >>> 0, b >>> 0)),
  maxS: onInts(184),
  maxU: onInts(185),
  /** In each lane, the sum of the products of its two signed 16-bit halves. */
  dot: onInts(186),
  truncS: unary(lanewise(248), floats),
  truncU: unary(lanewise(249), floats),
};

const sum = foldFloats(onFloats(228, SUM), (a, b) => a + b);
const product = foldFloats(onFloats(230, { commutes: true, identity: ONE, absorbs: 0 }), (a, b) => a * b);
const pmin = onFloats(234);
const pmax = onFloats(235);

/** As WGSL allows, the identities take no account of NaN or of the sign of zero. */
export const f32x4 = {
  eq: foldFloats(onFloats(65), (a, b) => a === b),
  ne: foldFloats(onFloats(66), (a, b) => a !== b),
  lt: foldFloats(onFloats(67), (a, b) => a < b),
  gt: foldFloats(onFloats(68), (a, b) => a > b),
  le: foldFloats(onFloats(69), (a, b) => a <= b),
  ge: foldFloats(onFloats(70), (a, b) => a >= b),
  ceil: unary(lanewise(103), floats),
  floor: unary(lanewise(104), floats),
  trunc: unary(lanewise(105), floats),
  nearest: unary(lanewise(106), floats),
  /**
   * Written as bit masks, `abs` and `neg` take one instruction each. For its own versions, V8 rebuilds the mask at
   * every use.
   */
  abs: (a: Operand): Expr => and(floats(a), 0x7fffffff),
  neg: (a: Operand): Expr => v128.xor(floats(a), 0x80000000),
  sqrt: unary(slow(227), floats),
  add: sum,
  sub: foldFloats(onFloats(229, RIGHT_ZERO), (a, b) => a - b),
  /** Doubling by a sum gives the same bits, and takes no register for the constant. */
  mul(a: Operand, b: Operand): Expr {
    const x = floats(a);
    const y = floats(b);
    return constantFloat(x) === 2 ? sum(y, y) : constantFloat(y) === 2 ? sum(x, x) : product(x, y);
  },
  div: foldFloats(binary(slow(231), floats, { identity: ONE }), (a, b) => a / b),
  /** These two give `b` if either operand is NaN. On x86 each is one instruction, where `f32x4.min` is eight. */
  min: (a: Operand, b: Operand): Expr => pmin(b, a),
  max: (a: Operand, b: Operand): Expr => pmax(b, a),
  convertS: unary(lanewise(250), ints),
  convertU: unary(lanewise(251), ints),
};
