/** Three vertex indices. */
export type Triangle = readonly [number, number, number];

export interface Painter {
  /** Makes a vertex halfway between two others. */
  midpoint(a: number, b: number): number;
  /** `filament` is counted from 1, and is 0 where there is no paint. */
  fill(triangle: Triangle, filament: number): void;
}

function split([a, b, c]: Triangle, sides: number, { midpoint }: Painter): Triangle[] {
  if (sides === 1) {
    const bc = midpoint(b, c);
    return [
      [a, b, bc],
      [bc, c, a],
    ];
  }
  const [ab, ca] = [midpoint(a, b), midpoint(c, a)];
  if (sides === 2)
    return [
      [a, ab, ca],
      [ab, b, ca],
      [b, c, ca],
    ];
  const bc = midpoint(b, c);
  return [
    [a, ab, ca],
    [ab, b, bc],
    [bc, c, ca],
    [ab, bc, ca],
  ];
}

/**
 * Cuts a triangle as a slicer's brush did. The code is a tree in hexadecimal digits, read from its end. The low two
 * bits of a digit count the sides that are halved. The high two give the corner that the cuts are measured from, or in
 * a leaf the filament, where 3 means that further digits add to it. Children come last first. A code that stops short
 * leaves the rest unpainted.
 */
export function paintTriangle(whole: Triangle, code: string, painter: Painter): void {
  let at = code.length;
  const nextDigit = () => Number.parseInt(code[--at] ?? '0', 16) || 0;
  const pending = [whole];
  for (let triangle = pending.pop(); triangle; triangle = pending.pop()) {
    const digit = nextDigit();
    const [sides, high] = [digit & 3, digit >> 2];
    if (sides > 0) {
      pending.push(...split([triangle[high % 3], triangle[(high + 1) % 3], triangle[(high + 2) % 3]], sides, painter));
      continue;
    }
    let filament = high;
    for (let more = high === 3 ? 15 : 0; more === 15; filament += more) more = nextDigit();
    painter.fill(triangle, filament);
  }
}
