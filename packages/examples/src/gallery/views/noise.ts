/** From 0 to 1, the same for the same whole numbers. */
export function hash(x: number, y: number, seed = 0): number {
  let bits =
    Math.imul(x, 0x27d4eb2d) ^ Math.imul(y, 0x165667b1) ^ Math.imul(seed + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/** Smooth hills from 0 to 1, about a unit apart. */
export function noise(x: number, y: number, seed = 0): number {
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const [u, v] = [x - column, y - row].map((t) => t * t * (3 - 2 * t));
  const along = (at: number) =>
    hash(column, at, seed) * (1 - u) + hash(column + 1, at, seed) * u;
  return along(row) * (1 - v) + along(row + 1) * v;
}
