/** From a direction to a face of a cube and a place on it. The borders of each face continue into its neighbours. */
import { clamp, type Expr, f32x4, i32x4, ints, SIGN_BIT, v128 } from '@tercet/wasm/internal';

const { add, sub, mul, div } = f32x4;

/** A face for each lane: masks of its axis, which is x if neither is set, and the sign bit of its side. */
export interface Face {
  readonly isY: Expr;
  readonly isZ: Expr;
  readonly sign: Expr;
}

/** On an edge z wins over y, and y over x. */
export function faceOf([x, y, z]: readonly Expr[]): Face {
  const [alongX, alongY, alongZ] = [x, y, z].map((each) => f32x4.abs(each));
  const isZ = f32x4.ge(alongZ, f32x4.max(alongX, alongY));
  const isY = v128.andNot(f32x4.ge(alongY, alongX), isZ);
  return { isY, isZ, sign: v128.and(v128.select(isZ, z, v128.select(isY, y, x)), SIGN_BIT) };
}

/** The first lane's face in all four. */
export const evenFace = ({ isY, isZ, sign }: Face): Face => ({
  isY: v128.broadcast(isY, 0),
  isZ: v128.broadcast(isZ, 0),
  sign: v128.broadcast(sign, 0),
});

/** From 0 to 5. */
export const faceIndex = ({ isY, isZ, sign }: Face): Expr =>
  v128.or(v128.or(v128.and(isY, ints(2)), v128.and(isZ, ints(4))), i32x4.shrU(sign, 31));

/** A vector's parts to the right of a face, down it and out of it. */
function inFace({ isY, isZ, sign }: Face, [x, y, z]: readonly Expr[]): Expr[] {
  const signed = (value: Expr) => v128.xor(value, sign);
  return [
    v128.select(isY, x, signed(v128.select(isZ, x, f32x4.neg(z)))),
    v128.select(isY, signed(z), f32x4.neg(y)),
    signed(v128.select(isZ, z, v128.select(isY, y, x))),
  ];
}

/** Where a direction meets the plane of a face, which reaches from 0 to 1. */
export function project(face: Face, direction: readonly Expr[]): Expr[] {
  const [right, down, out] = inFace(face, direction);
  return [right, down].map((part) => add(mul(part, div(0.5, out)), 0.5));
}

/** Like `project`, and within the face whatever the direction. */
export const placeOnFace = (face: Face, direction: readonly Expr[]): Expr[] =>
  project(face, direction).map((x) => clamp(x, 0, 1));

/** How far the place on the face moves for a small step of the direction. */
export function projectStep(face: Face, direction: readonly Expr[], step: readonly Expr[]): Expr[] {
  const [right, down, out] = inFace(face, direction);
  const moved = inFace(face, step);
  const growth = div(moved[2], out);
  return [right, down].map((part, axis) => mul(sub(moved[axis], mul(part, growth)), div(0.5, out)));
}
