/** JavaScript engines round `Math.sin` and its kin differently. These use only arithmetic, which all round alike. */

const QUARTER_TURN = Math.PI / 2;
/** Radians. An angle this near to a quarter turn is taken as one, so that a circle ends exactly where it starts. */
const SNAP = 1e-14;

/** The cosine and sine of an angle in radians, from their Taylor series about the nearest quarter turn. */
export function direction(angle: number): [cosine: number, sine: number] {
  const quarters = Math.round(angle / QUARTER_TURN);
  const rest = angle - quarters * QUARTER_TURN;
  const x = Math.abs(rest) < SNAP || Math.abs(rest) > 1 ? 0 : rest;
  let cosine = 1;
  let sine = 1;
  for (let n = 16; n > 0 && x !== 0; n -= 2) {
    cosine = 1 - (cosine * x * x) / (n * (n - 1));
    sine = 1 - (sine * x * x) / (n * (n + 1));
  }
  sine *= x;
  const quadrant = quarters & 3;
  if (quadrant === 0) return [cosine, sine];
  if (quadrant === 1) return [0 - sine, cosine];
  return quadrant === 2 ? [-cosine, 0 - sine] : [sine, -cosine];
}

/** The angle of a vector, from 0 up to 2π. It is 0 for the zero vector. */
export function angleOf(x: number, y: number): number {
  const steep = Math.abs(y) > Math.abs(x);
  let tangent = Math.abs(steep ? x / y : y / x) || 0;
  // Halving the angle twice makes the series converge quickly.
  for (let i = 0; i < 2; i++) tangent /= 1 + Math.sqrt(1 + tangent * tangent);
  let series = 0;
  for (let n = 19; n > 0; n -= 2) series = 1 / n - series * tangent * tangent;
  let angle = 4 * tangent * series;
  if (steep) angle = QUARTER_TURN - angle;
  if (x < 0) angle = Math.PI - angle;
  return y < 0 ? 2 * Math.PI - angle : angle;
}
