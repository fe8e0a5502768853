/**
 * Dual contouring (Ju, Losasso, Schaefer and Warren), with a vertex for each separate patch in a cell (Nielson): a
 * polygon joins the four cells around each edge that the surface crosses. The result is closed and manifold whatever
 * the field does, since the surface is followed into every cell that it enters.
 */
import { Crossings } from './crossings.ts';
import { keepApart } from './keep-apart.ts';
import { CELL_LINK, grown, type Lattice } from './lattice.ts';
import { type CubeCase, cubeCase, isCheckered, startOf } from './patches.ts';

export interface Surface {
  readonly positions: Float32Array;
  /** Three vertices to each, counter-clockwise from outside. */
  readonly triangles: Int32Array;
}

/** A vertex stays this far from the walls of its cell, so that every triangle has some area. The unit is a cell. */
const WALL_GAP = 0.002;
/** In cells: how near counts as on the surface, and how far a vertex may move from its crossings to a sharp edge. */
const NEAR = 0.03;
const LONGEST_WAY = 2;
/** A vertex that leaves its cell stops short of its goal by this fraction, which keeps it apart from others. */
const SHORTFALL = 0.01;
/** The cells around an edge, counter-clockwise, each by where the edge lies in it. */
const AROUND = [3, 2, 0, 1];

/** One component of the cross product of a triangle's sides. Its corners start at `a`, `b` and `c` in `p`. */
export function areaAlong(axis: number, p: ArrayLike<number>, a: number, b: number, c: number): number {
  const j = (axis + 1) % 3;
  const k = (axis + 2) % 3;
  return (p[b + j] - p[a + j]) * (p[c + k] - p[a + k]) - (p[b + k] - p[a + k]) * (p[c + j] - p[a + j]);
}

class Contour {
  readonly #lattice: Lattice;
  readonly #crossings: Crossings;
  /** Measured in cells. */
  #positions = new Float64Array(0);
  /** For the first vertex of each cell, its case. */
  #cases = new Int32Array(0);
  #vertices = 0;
  #triangles = new Int32Array(0);
  #corners = 0;
  /** By the two crossings that a piece of surface joins on a checkered face, the vertex between them. */
  readonly #midpoints = new Map<string, number>();
  readonly #knownCases: CubeCase[] = [];
  readonly #members = new Int32Array(12);
  /** What `fit` gives, and then the nearest point of the cell to its result. */
  readonly #fitted = new Float64Array(9);
  readonly #cell = new Int32Array(3);
  readonly #polygon = new Int32Array(8);

  constructor(lattice: Lattice) {
    this.#lattice = lattice;
    this.#crossings = new Crossings(lattice);
  }

  trace(): Surface {
    this.#lattice.visitNearSurface((i, j, k) => this.#enter(i, j, k));
    // Entering a cell that was skipped adds to the crossings.
    for (let crossing = 0; crossing < this.#crossings.count; crossing++) this.#surround(crossing);
    const { origin, step } = this.#lattice;
    const positions = new Float32Array(3 * this.#vertices);
    for (let i = 0; i < positions.length; i++) positions[i] = origin[i % 3] + this.#positions[i] * step;
    keepApart(positions);
    return { positions, triangles: this.#triangles.slice(0, this.#corners) };
  }

  #caseOf(corners: number): CubeCase {
    this.#knownCases[corners] ??= cubeCase(corners);
    return this.#knownCases[corners];
  }

  #addVertex(x: number, y: number, z: number): number {
    const at = 3 * this.#vertices;
    this.#positions = grown(this.#positions, at + 3);
    this.#cases = grown(this.#cases, this.#vertices + 1);
    this.#positions[at] = x;
    this.#positions[at + 1] = y;
    this.#positions[at + 2] = z;
    return this.#vertices++;
  }

  /** Adds a vertex for the first `count` of `#members`: in `cell` if it fits there, and otherwise on the surface. */
  #addFitted(count: number, cell?: ArrayLike<number>): number {
    const f = this.#fitted;
    this.#crossings.fit(this.#members, count, f);
    let fits = cell !== undefined;
    for (let axis = 0; cell && axis < 3; axis++) {
      const place = f[axis] + f[axis + 3];
      f[axis + 6] = Math.min(cell[axis] + 1 - WALL_GAP, Math.max(cell[axis] + WALL_GAP, place));
      if (Math.abs(f[axis + 6] - place) > NEAR) fits = false;
    }
    if (fits) return this.#addVertex(f[6], f[7], f[8]);
    // A sharp edge can slip between the points of the lattice. Others may be bound for the same place on it.
    const [x, y, z] = [0, 1, 2].map((axis) => f[axis] + (1 - SHORTFALL) * f[axis + 3]);
    if (Math.hypot(f[3], f[4], f[5]) < LONGEST_WAY && Math.abs(this.#lattice.sample(x, y, z)) < NEAR) {
      return this.#addVertex(x, y, z);
    }
    return cell ? this.#addVertex(f[6], f[7], f[8]) : this.#addVertex(f[0], f[1], f[2]);
  }

  #addBetween(a: number, b: number): number {
    this.#members.set([a, b]);
    return this.#addFitted(a === b ? 1 : 2);
  }

  /** Makes a cell's vertices, once, and returns the first; or -1 if the surface is not in it. */
  #enter(i: number, j: number, k: number): number {
    const lattice = this.#lattice;
    const known = lattice.link(i, j, k, CELL_LINK);
    if (known >= 0) return known;
    let corners = 0;
    for (let c = 0; c < 8; c++) if (lattice.value(i + (c & 1), j + ((c >> 1) & 1), k + (c >> 2)) < 0) corners |= 1 << c;
    if (corners === 0 || corners === 255) return -1;
    const first = this.#vertices;
    const { patches } = this.#caseOf(corners);
    for (const patch of patches) {
      for (let n = 0; n < patch.length; n++) {
        const c = startOf(patch[n]);
        this.#members[n] = this.#crossings.on(i + (c & 1), j + ((c >> 1) & 1), k + (c >> 2), patch[n] >> 2);
      }
      this.#addFitted(patch.length, patches.length === 1 ? [i, j, k] : undefined);
    }
    this.#cases[first] = corners;
    lattice.setLink(i, j, k, CELL_LINK, first);
    return first;
  }

  #surround(crossing: number): void {
    const { edges } = this.#crossings;
    const at = 4 * crossing;
    const axis = edges[at + 3];
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    const cell = this.#cell;
    const polygon = this.#polygon;
    const startsInside = this.#lattice.value(edges[at], edges[at + 1], edges[at + 2]) < 0;
    let count = 0;
    for (let turn = 0; turn < 4; turn++) {
      const n = AROUND[turn];
      cell[axis] = edges[at + axis];
      cell[u] = edges[at + u] - (n & 1);
      cell[v] = edges[at + v] - (n >> 1);
      const first = this.#enter(cell[0], cell[1], cell[2]);
      const corners = this.#cases[first];
      polygon[count++] = first + this.#caseOf(corners).patchOf[4 * axis + n];
      // The same two patches may meet twice across a checkered face. A vertex on the way keeps the two edges apart.
      const across = turn & 1 ? v : u;
      if (!isCheckered(corners, across, edges[at + across] - cell[across])) continue;
      cell[across] = edges[at + across];
      cell[axis] += Number(!startsInside);
      const partner = this.#crossings.on(cell[0], cell[1], cell[2], u + v - across);
      const key = `${Math.min(crossing, partner)} ${Math.max(crossing, partner)}`;
      polygon[count] = this.#midpoints.get(key) ?? this.#addBetween(crossing, partner);
      this.#midpoints.set(key, polygon[count++]);
    }
    for (let a = 0, b = count - 1; !startsInside && a < b; a++, b--)
      [polygon[a], polygon[b]] = [polygon[b], polygon[a]];
    if (count === 4) this.#splitQuad(crossing);
    else {
      const hub = this.#addBetween(crossing, crossing);
      for (let n = 0; n < count; n++) this.#addTriangle(hub, polygon[n], polygon[(n + 1) % count]);
    }
  }

  /**
   * Cuts along the diagonal that keeps both halves nearer the plane of the crossing, so that sharp edges stay whole.
   */
  #splitQuad(crossing: number): void {
    const polygon = this.#polygon;
    const even = Math.min(this.#facing(0, crossing), this.#facing(2, crossing));
    const from = even >= Math.min(this.#facing(1, crossing), this.#facing(3, crossing)) ? 0 : 1;
    this.#addTriangle(polygon[from], polygon[from + 1], polygon[from + 2]);
    this.#addTriangle(polygon[from], polygon[from + 2], polygon[(from + 3) & 3]);
  }

  /** The cosine of the angle between the normal at a crossing and that of three corners of its quad. */
  #facing(first: number, crossing: number): number {
    const quad = this.#polygon;
    let along = 0;
    let squared = 0;
    for (let i = 0; i < 3; i++) {
      const area = areaAlong(i, this.#positions, 3 * quad[first], 3 * quad[(first + 1) & 3], 3 * quad[(first + 2) & 3]);
      along += area * this.#crossings.planes[6 * crossing + 3 + i];
      squared += area * area;
    }
    return along / Math.sqrt(squared) || 0;
  }

  #addTriangle(a: number, b: number, c: number): void {
    this.#triangles = grown(this.#triangles, this.#corners + 3);
    this.#triangles[this.#corners++] = a;
    this.#triangles[this.#corners++] = b;
    this.#triangles[this.#corners++] = c;
  }
}

export const contour = (lattice: Lattice): Surface => new Contour(lattice).trace();
