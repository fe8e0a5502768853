import { fail } from '@tercet/commands/internal';

/** Takes (u, v) to (a·u + c·v + x, b·u + d·v + y). */
export interface Affine {
  a: number;
  b: number;
  c: number;
  d: number;
  x: number;
  y: number;
}

export const IDENTITY: Readonly<Affine> = { a: 1, b: 0, c: 0, d: 1, x: 0, y: 0 };

/** The transform that applies `inner` first, and then `outer`. */
export function compose(outer: Affine, { a, b, c, d, x, y }: Affine): Affine {
  return {
    a: outer.a * a + outer.c * b,
    b: outer.b * a + outer.d * b,
    c: outer.a * c + outer.c * d,
    d: outer.b * c + outer.d * d,
    x: outer.a * x + outer.c * y + outer.x,
    y: outer.b * x + outer.d * y + outer.y,
  };
}

/** A transform that flattens the plane has no inverse. */
export function inverseOf({ a, b, c, d, x, y }: Affine): Affine | undefined {
  const area = a * d - b * c;
  if (!Number.isFinite(1 / area)) return undefined;
  return { a: d / area, b: -b / area, c: -c / area, d: a / area, x: (c * y - d * x) / area, y: (b * x - a * y) / area };
}

/** The most by which a transform enlarges any length: its larger singular value. */
export function largestScale({ a, b, c, d }: Affine): number {
  const turning = Math.sqrt((a + d) * (a + d) + (b - c) * (b - c));
  const mirroring = Math.sqrt((a - d) * (a - d) + (b + c) * (b + c));
  return (turning + mirroring) / 2;
}

/** A copy of a transform that a user gave. */
export function checkedAffine({ a, b, c, d, x, y }: Affine): Affine {
  if (!Number.isFinite(a + b + c + d + x + y)) {
    fail('invalid-argument', `A transform is six finite numbers a, b, c, d, x and y, not ${[a, b, c, d, x, y]}.`);
  }
  return { a, b, c, d, x, y };
}
