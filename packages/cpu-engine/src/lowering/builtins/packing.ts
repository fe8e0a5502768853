import {
  bitField,
  clamp,
  type Expr,
  f32x4,
  floats,
  i32x4,
  packFields,
  roundToHalf,
  roundToInt,
  times,
  unpackNormalized,
  v128,
} from '@tercet/wasm/internal';
import type { Builtin, Builtins } from './builtin.ts';

/** The smallest normal half, and what turns a half's exponent field into a float's. */
const SMALLEST_NORMAL = 2 ** -14;
const EXPONENT_GAP = (127 - 15) << 23;

function pack(field: (x: Expr) => Expr): Builtin {
  return ([v]) => [packFields(v.map(field))];
}

function unpack(count: number, field: (word: Expr, index: number) => Expr): Builtin {
  return ([[word]]) => times(count, (i) => field(word, i));
}

function packNormalized(low: number, scale: number): Builtin {
  return pack((x) => roundToInt(f32x4.floor(f32x4.add(f32x4.mul(clamp(x, low, 1), scale), 0.5))));
}

function toHalfBits(x: Expr): Expr {
  const magnitude = f32x4.abs(roundToHalf(x));
  const normal = i32x4.minU(i32x4.shrU(i32x4.sub(magnitude, EXPONENT_GAP), 13), 0x7c00);
  const bits = v128.select(f32x4.lt(magnitude, SMALLEST_NORMAL), roundToInt(f32x4.mul(magnitude, 2 ** 24)), normal);
  return v128.or(bits, v128.and(i32x4.shrU(x, 16), 0x8000));
}

export function fromHalfBits(half: Expr): Expr {
  const bits = v128.and(half, 0x7fff);
  const normal = v128.or(
    i32x4.add(i32x4.shl(bits, 13), EXPONENT_GAP),
    v128.and(i32x4.geS(bits, 0x7c00), floats(Infinity)),
  );
  const magnitude = v128.select(i32x4.ltS(bits, 0x400), f32x4.mul(f32x4.convertS(bits), 2 ** -24), normal);
  return v128.or(magnitude, i32x4.shl(v128.xor(half, bits), 16));
}

export const PACKING: Builtins<'packing'> = {
  pack2x16float: pack(toHalfBits),
  pack2x16snorm: packNormalized(-1, 32767),
  pack2x16unorm: packNormalized(0, 65535),
  pack4x8snorm: packNormalized(-1, 127),
  pack4x8unorm: packNormalized(0, 255),
  pack4xI8: pack((x) => x),
  pack4xI8Clamp: pack((x) => i32x4.minS(i32x4.maxS(x, -128), 127)),
  pack4xU8: pack((x) => x),
  pack4xU8Clamp: pack((x) => i32x4.minU(x, 255)),
  unpack2x16float: unpack(2, (word, i) => fromHalfBits(bitField(word, 16, i))),
  unpack2x16snorm: unpack(2, (word, i) => unpackNormalized(word, 16, i, true)),
  unpack2x16unorm: unpack(2, (word, i) => unpackNormalized(word, 16, i)),
  unpack4x8snorm: unpack(4, (word, i) => unpackNormalized(word, 8, i, true)),
  unpack4x8unorm: unpack(4, (word, i) => unpackNormalized(word, 8, i)),
  unpack4xI8: unpack(4, (word, i) => bitField(word, 8, i, true)),
  unpack4xU8: unpack(4, (word, i) => bitField(word, 8, i)),
};
