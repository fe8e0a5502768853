import type { Lattice } from './lattice.ts';

/** Lengths here are in cells. */
const GRADIENT_STEP = 1e-4;
const ON_SURFACE = 1e-5;
const MOST_STEPS = 6;
const LONGEST_MOVE = 1;

/** Measures where the surface lies from a point, and which way it faces. */
export class Probe {
  /** The field over its slope, which is near the true distance even where the field is not. */
  distance = 0.5;
  slope = 0.5;
  /** The unit normal. */
  x = 0.5;
  y = 0.5;
  z = 0.5;
  readonly #lattice: Lattice;

  constructor(lattice: Lattice) {
    this.#lattice = lattice;
  }

  at(x: number, y: number, z: number): this {
    const lattice = this.#lattice;
    const here = lattice.sample(x, y, z);
    const dx = lattice.sample(x + GRADIENT_STEP, y, z) - here;
    const dy = lattice.sample(x, y + GRADIENT_STEP, z) - here;
    const dz = lattice.sample(x, y, z + GRADIENT_STEP) - here;
    const length = Math.sqrt(dx * dx + dy * dy + dz * dz);
    this.slope = length / GRADIENT_STEP;
    this.distance = here / this.slope;
    this.x = dx / length;
    this.y = dy / length;
    this.z = dz / length;
    return this;
  }

  /** The field half way between two of some points. */
  fieldBetween(points: Float64Array, a: number, b: number): number {
    const x = (points[3 * a] + points[3 * b]) / 2;
    const y = (points[3 * a + 1] + points[3 * b + 1]) / 2;
    const z = (points[3 * a + 2] + points[3 * b + 2]) / 2;
    return this.#lattice.sample(x, y, z);
  }

  /** Moves the point that starts at `at` onto the surface, by Newton's method, unless that takes it far. */
  settle(points: Float64Array, at: number): void {
    let [x, y, z] = [points[at], points[at + 1], points[at + 2]];
    for (let step = 0; step < MOST_STEPS && Math.abs(this.#lattice.sample(x, y, z)) > ON_SURFACE; step++) {
      const { distance } = this.at(x, y, z);
      x -= distance * this.x;
      y -= distance * this.y;
      z -= distance * this.z;
    }
    if (!((x - points[at]) ** 2 + (y - points[at + 1]) ** 2 + (z - points[at + 2]) ** 2 < LONGEST_MOVE ** 2)) return;
    points[at] = x;
    points[at + 1] = y;
    points[at + 2] = z;
  }
}
