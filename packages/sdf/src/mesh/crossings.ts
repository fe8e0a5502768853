import { grown, type Lattice } from './lattice.ts';

/** A crossing stays this far from the ends of its edge, so that no two coincide. Lengths here are in cells. */
const END_GAP = 0.002;
const CLOSE_ENOUGH = 1e-3;
const MAX_REFINEMENTS = 8;
const GRADIENT_STEP = 1e-4;
/** How strongly a vertex is drawn to the mean of its crossings, where their planes leave it free. */
const REGULARIZATION = 0.02;
const PASSES = 3;

/** Where the surface crosses edges of a lattice. */
export class Crossings {
  count = 0;
  /** Four numbers for each crossing: the point at which its edge starts, and the axis. */
  edges = new Int32Array(0);
  /** Six numbers for each crossing: its position and its unit normal. */
  planes = new Float64Array(0);
  readonly #lattice: Lattice;

  constructor(lattice: Lattice) {
    this.#lattice = lattice;
  }

  /** The number of the crossing on an edge whose ends differ in sign. */
  on(i: number, j: number, k: number, axis: number): number {
    const known = this.#lattice.link(i, j, k, axis);
    if (known >= 0) return known;
    const made = this.count++;
    this.#lattice.setLink(i, j, k, axis, made);
    this.edges = grown(this.edges, 4 * this.count);
    this.planes = grown(this.planes, 6 * this.count);
    this.edges[4 * made] = i;
    this.edges[4 * made + 1] = j;
    this.edges[4 * made + 2] = k;
    this.edges[4 * made + 3] = axis;
    this.#find(i, j, k, Number(axis === 0), Number(axis === 1), Number(axis === 2), 6 * made);
    return made;
  }

  /** Finds the crossing on an edge by the Illinois form of the method of false position. */
  #find(i: number, j: number, k: number, di: number, dj: number, dk: number, at: number): void {
    const lattice = this.#lattice;
    let kept = 0;
    let atKept = lattice.value(i, j, k);
    let t = 1;
    let here = lattice.value(i + di, j + dj, k + dk);
    for (let n = 0; n === 0 || (n < MAX_REFINEMENTS && Math.abs(here) > CLOSE_ENOUGH); n++) {
      const next = (kept * here - t * atKept) / (here - atKept);
      const atNext = lattice.sample(i + di * next, j + dj * next, k + dk * next);
      if (atNext < 0 === here < 0) atKept /= 2;
      else {
        kept = t;
        atKept = here;
      }
      t = next;
      here = atNext;
    }
    const x = i + di * t;
    const y = j + dj * t;
    const z = k + dk * t;
    const nx = lattice.sample(x + GRADIENT_STEP, y, z) - here;
    const ny = lattice.sample(x, y + GRADIENT_STEP, z) - here;
    const nz = lattice.sample(x, y, z + GRADIENT_STEP) - here;
    const length = Math.sqrt(nx * nx + ny * ny + nz * nz);
    const along = t > END_GAP ? Math.min(t, 1 - END_GAP) : END_GAP;
    const { planes } = this;
    planes[at] = i + di * along;
    planes[at + 1] = j + dj * along;
    planes[at + 2] = k + dk * along;
    planes[at + 3] = nx / length || 0;
    planes[at + 4] = ny / length || 0;
    planes[at + 5] = nz / length || 0;
  }

  /**
   * Writes the mean of some crossings to `out`, and after it the offset from there to where their planes meet best, by
   * least squares with Tikhonov's regularisation, iterated. That finds edges and corners.
   */
  fit(members: Int32Array, count: number, out: Float64Array): void {
    const { planes } = this;
    for (let i = 0; i < 6; i++) out[i] = 0;
    for (let n = 0; n < count; n++) for (let i = 0; i < 3; i++) out[i] += planes[6 * members[n] + i] / count;
    let [xx, yy, zz, xy, xz, yz, bx, by, bz] = [REGULARIZATION, REGULARIZATION, REGULARIZATION, 0, 0, 0, 0, 0, 0];
    for (let n = 0; n < count; n++) {
      const at = 6 * members[n];
      const x = planes[at + 3];
      const y = planes[at + 4];
      const z = planes[at + 5];
      const away = x * (planes[at] - out[0]) + y * (planes[at + 1] - out[1]) + z * (planes[at + 2] - out[2]);
      xx += x * x;
      yy += y * y;
      zz += z * z;
      xy += x * y;
      xz += x * z;
      yz += y * z;
      bx += x * away;
      by += y * away;
      bz += z * away;
    }
    const cxx = yy * zz - yz * yz;
    const cxy = xz * yz - xy * zz;
    const cxz = xy * yz - xz * yy;
    const cyz = xy * xz - xx * yz;
    const determinant = xx * cxx + xy * cxy + xz * cxz;
    for (let pass = 0; pass < PASSES; pass++) {
      const x = bx + REGULARIZATION * out[3];
      const y = by + REGULARIZATION * out[4];
      const z = bz + REGULARIZATION * out[5];
      out[3] = (cxx * x + cxy * y + cxz * z) / determinant;
      out[4] = (cxy * x + (xx * zz - xz * xz) * y + cyz * z) / determinant;
      out[5] = (cxz * x + cyz * y + (xx * yy - xy * xy) * z) / determinant;
    }
  }
}
