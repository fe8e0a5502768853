/** One triangle over a list of positions, with what is needed to measure many points against it. */
export class Facet {
  /** Its unit normal. */
  x = 0.5;
  y = 0.5;
  z = 0.5;
  area = 0.5;
  /** The length of its longest side. */
  longest = 0.5;
  readonly #positions: Float64Array;
  /** Where each corner starts in the positions. The first is repeated at the end. */
  readonly #starts = new Int32Array(4);

  constructor(positions: Float64Array) {
    this.#positions = positions;
  }

  set(first: number, second: number, third: number): this {
    const p = this.#positions;
    const starts = this.#starts;
    const a = 3 * first;
    const b = 3 * second;
    const c = 3 * third;
    starts[0] = starts[3] = a;
    starts[1] = b;
    starts[2] = c;
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const length = Math.sqrt(x * x + y * y + z * z);
    const [uu, vv] = [ux * ux + uy * uy + uz * uz, vx * vx + vy * vy + vz * vz];
    this.x = x / length || 0;
    this.y = y / length || 0;
    this.z = z / length || 0;
    this.area = length / 2;
    this.longest = Math.sqrt(Math.max(uu, vv, uu + vv - 2 * (ux * vx + uy * vy + uz * vz)));
    return this;
  }

  /** The cosine of the angle between its normal and a unit vector. */
  facing(other: { readonly x: number; readonly y: number; readonly z: number }): number {
    return this.x * other.x + this.y * other.y + this.z * other.z;
  }

  /** One coordinate of its centroid. */
  center(axis: number): number {
    const p = this.#positions;
    return (p[this.#starts[0] + axis] + p[this.#starts[1] + axis] + p[this.#starts[2] + axis]) / 3;
  }

  /** How far a vertex lies above its plane. */
  heightOf(vertex: number): number {
    const p = this.#positions;
    const at = 3 * vertex;
    const a = this.#starts[0];
    return (p[at] - p[a]) * this.x + (p[at + 1] - p[a + 1]) * this.y + (p[at + 2] - p[a + 2]) * this.z;
  }

  /** Whether a vertex lies within a distance of the triangle itself. */
  isNear(vertex: number, distance: number): boolean {
    if (Math.abs(this.heightOf(vertex)) > distance) return false;
    const p = this.#positions;
    const at = 3 * vertex;
    let isOver = true;
    for (let side = 0; side < 3; side++) {
      const a = this.#starts[side];
      const b = this.#starts[side + 1];
      const ex = p[b] - p[a];
      const ey = p[b + 1] - p[a + 1];
      const ez = p[b + 2] - p[a + 2];
      const x = p[at] - p[a];
      const y = p[at + 1] - p[a + 1];
      const z = p[at + 2] - p[a + 2];
      const inwards = (ey * z - ez * y) * this.x + (ez * x - ex * z) * this.y + (ex * y - ey * x) * this.z;
      if (inwards >= 0) continue;
      const squared = ex * ex + ey * ey + ez * ez;
      if (inwards * inwards > distance * distance * squared) return false;
      const t = Math.min(1, Math.max(0, (x * ex + y * ey + z * ez) / squared));
      if ((x - t * ex) ** 2 + (y - t * ey) ** 2 + (z - t * ez) ** 2 <= distance * distance) return true;
      isOver = false;
    }
    return isOver;
  }
}
