/** A root by Newton's method. It uses only operations that IEEE 754 defines exactly, since `**` differs by engine. */
function root(value: number, degree: 3 | 5): number {
  if (!Number.isFinite(value)) return value;
  // From above, the steps shrink until rounding stops them.
  const half = Math.sqrt(value);
  const quarter = Math.sqrt(half);
  let x = value > 1 ? half : degree === 3 ? quarter : Math.sqrt(quarter);
  for (;;) {
    const square = x * x;
    const next = ((degree - 1) * x + value / (degree === 3 ? square : square * square)) / degree;
    if (!(next < x)) return x;
    x = next;
  }
}

/** The amount of linear light that an sRGB-encoded channel stands for. */
export function srgbToLinear(value: number): number {
  if (value <= 0.04045) return value / 12.92;
  const base = (value + 0.055) / 1.055;
  // The power 2.4 is 2 + 2/5.
  return base * base * root(base * base, 5);
}

/** The sRGB encoding of an amount of linear light. */
export function linearToSrgb(value: number): number {
  if (value <= 0.0031308) return value * 12.92;
  // The power 1/2.4 is (1 + 1/4) / 3.
  return 1.055 * root(value * Math.sqrt(Math.sqrt(value)), 3) - 0.055;
}
