import type { Vec2 } from '@tercet/math';
import type { Affine } from '@tercet/vector';

export type { Affine };

/** Multiplies two transforms, so that `inner` is applied first and `outer` second. `out` may be either of them. */
export function multiply<Out extends Affine>(outer: Affine, inner: Affine, out: Out): Out {
  const { a, b, c, d, x, y } = inner;
  const { a: e, b: f, c: g, d: h } = outer;
  out.x = e * x + g * y + outer.x;
  out.y = f * x + h * y + outer.y;
  out.a = e * a + g * b;
  out.b = f * a + h * b;
  out.c = e * c + g * d;
  out.d = f * c + h * d;
  return out;
}

export function transformPoint({ a, b, c, d, x, y }: Affine, u: number, v: number): Vec2 {
  return [a * u + c * v + x, b * u + d * v + y];
}

/** The factor by which a transform enlarges lengths, on average over all directions. */
export function scaleOf({ a, b, c, d }: Affine): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}
