import { ALL, bitField, type Expr, eachLane, i32, i32x4, ints, times, v128 } from '@tercet/wasm/internal';
import { shiftLeft, shiftRight } from '../values/operators.ts';
import { type Builtin, type Builtins, each, eachByKind } from './builtin.ts';

const highestBit = (x: Expr): Expr => i32x4.sub(31, eachLane(i32.clz, x));

/**
 * Clamps a bit field to the word. Gives the number of bits above it, the number outside it, and whether it is not
 * empty.
 */
function fitField(offset: Expr, count: Expr): { above: Expr; outside: Expr; any: Expr } {
  const room = i32x4.sub(32, i32x4.minU(offset, 32));
  const width = i32x4.minU(count, room);
  return { above: i32x4.sub(room, width), outside: i32x4.sub(32, width), any: i32x4.ne(width, 0) };
}

function extractBits(kind: 'i32' | 'u32') {
  return (x: Expr, offset: Expr, count: Expr): Expr => {
    const { above, outside, any } = fitField(offset, count);
    return v128.and(shiftRight[kind](shiftLeft(x, above), outside), any);
  };
}

function insertBits(x: Expr, bits: Expr, offset: Expr, count: Expr): Expr {
  const { outside, any } = fitField(offset, count);
  return v128.select(v128.and(shiftLeft(shiftRight.u32(ALL, outside), offset), any), shiftLeft(bits, offset), x);
}

function reverseBits(x: Expr): Expr {
  const swap = (so: Expr, mask: number, step: number) =>
    v128.select(ints(mask), i32x4.shrU(so, 1 << step), i32x4.shl(so, 1 << step));
  return [0x55555555, 0x33333333, 0x0f0f0f0f, 0x00ff00ff, 0x0000ffff].reduce(swap, x);
}

function packedDot(signed: boolean): Builtin {
  const product = (a: Expr, b: Expr, i: number) => i32x4.mul(bitField(a, 8, i, signed), bitField(b, 8, i, signed));
  return each((a, b) => times(4, (i) => product(a, b, i)).reduce((sum, term) => i32x4.add(sum, term)));
}

export const BITS: Builtins<'bits'> = {
  countLeadingZeros: each((x) => eachLane(i32.clz, x)),
  countOneBits: each((x) => eachLane(i32.popcnt, x)),
  countTrailingZeros: each((x) => eachLane(i32.ctz, x)),
  dot4I8Packed: packedDot(true),
  dot4U8Packed: packedDot(false),
  extractBits: eachByKind({ i32: extractBits('i32'), u32: extractBits('u32') }),
  firstLeadingBit: eachByKind({ i32: (x) => highestBit(v128.xor(x, i32x4.shrS(x, 31))), u32: highestBit }),
  firstTrailingBit: each((x) => v128.or(eachLane(i32.ctz, x), i32x4.eq(x, 0))),
  insertBits: each(insertBits),
  reverseBits: each(reverseBits),
};
