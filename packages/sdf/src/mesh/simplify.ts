/**
 * Simplifies by collapsing edges, under the error bound of Klein, Liebich and Straßer: each vertex that has gone is kept
 * with a triangle, and a collapse must leave it within the tolerance of one. Vertices are first moved onto the surface, so
 * the bound is to the shape itself. One on a sharp edge can only slide along it, or those beside it would be left behind.
 * docs/architecture.md says why meshoptimizer is not used.
 */
import type { Surface } from './contour.ts';
import { Facet } from './facet.ts';
import { keepApart } from './keep-apart.ts';
import type { Lattice } from './lattice.ts';
import { LinkedMesh } from './linked-mesh.ts';
import { Probe } from './probe.ts';
import { refine } from './refine.ts';

/**
 * The shares of the tolerance that are allowed in turn, so that the collapses which change least come first. The last
 * quarter is spare: over a quadratic surface, a triangle strays at most 4/3 as far as the middles of its edges do.
 */
const STAGES = [1 / 16, 1 / 4, 3 / 4];
/** A vertex with more triangles than this stays, since trying it takes time by their square. */
const LARGEST_FAN = 48;
/** How many of a vertex's neighbours it tries to collapse onto. */
const TRIES = 4;
/** Between collapses that bend the surface equally, the shorter is preferred, by this weight. */
const LENGTH_WEIGHT = 1e-9;
/** A new triangle faces within about 18° of the surface at its middle. One that turns by under 1° is not checked. */
const WELL_FACING = 0.95;
const UNTURNED = 0.9999;
/** In cells: the least height of a new triangle. */
const THINNEST = 1e-3;
const END = -1;

class Simplifier {
  readonly mesh: LinkedMesh;
  readonly #probe: Probe;
  /** In cells. */
  readonly #positions: Float64Array;
  /** A linked list for each triangle of the vertices that have gone and lie near it. */
  readonly #firstHeld: Int32Array;
  readonly #nextHeld: Int32Array;
  /** For each held vertex, the place in the fan of the triangle that would hold it after the collapse. */
  readonly #holder: Uint8Array;
  /** The corners at the vertex that is being tried, and their triangles before and after the collapse. */
  readonly #fan = new Int32Array(LARGEST_FAN);
  readonly #before: Facet[];
  readonly #after: Facet[];
  readonly #survives = new Uint8Array(LARGEST_FAN);
  readonly #costs = new Float64Array(LARGEST_FAN);
  #count = 0;

  constructor(positions: Float64Array, triangles: Int32Array, probe: Probe) {
    const vertices = positions.length / 3;
    this.mesh = new LinkedMesh(triangles, vertices);
    this.#probe = probe;
    this.#positions = positions;
    this.#firstHeld = new Int32Array(triangles.length / 3).fill(END);
    this.#nextHeld = new Int32Array(vertices);
    this.#holder = new Uint8Array(vertices);
    [this.#before, this.#after] = [0, 1].map(() => Array.from(this.#fan, () => new Facet(positions)));
  }

  /** Goes over the mesh in rounds. A collapse puts its neighbours off to the next, so triangles grow evenly. */
  collapseWithin(tolerance: number): void {
    const dueIn = new Int32Array(this.#nextHeld.length);
    for (let round = 0, collapses = 1; collapses > 0; round++) {
      collapses = 0;
      for (let vertex = 0; vertex < dueIn.length; vertex++) {
        const target = dueIn[vertex] === round ? this.#findTarget(vertex, tolerance) : END;
        if (target === END) continue;
        for (let i = 0; i < this.#count; i++) dueIn[this.mesh.after(this.#fan[i])] = round + 1;
        this.#collapse(vertex, target);
        collapses++;
      }
    }
  }

  #findTarget(vertex: number, tolerance: number): number {
    const { mesh } = this;
    const [fan, costs] = [this.#fan, this.#costs];
    const count = mesh.cornersAt(vertex, fan);
    if (count === 0 || count > LARGEST_FAN) return END;
    this.#count = count;
    for (let i = 0; i < count; i++) this.#before[i].set(vertex, mesh.after(fan[i]), mesh.before(fan[i]));
    for (let i = 0; i < count; i++) costs[i] = this.#costOf(vertex, mesh.after(fan[i]));
    for (let tries = 0; tries < Math.min(TRIES, count); tries++) {
      let best = 0;
      for (let i = 1; i < count; i++) if (costs[i] < costs[best]) best = i;
      costs[best] = Infinity;
      const target = mesh.after(fan[best]);
      const isSound = this.#layOut(target) && mesh.canCollapseOnto(target, fan, count);
      if (isSound && this.#holdsAll(vertex, tolerance) && this.#followsSurface(target, tolerance)) return target;
    }
    return END;
  }

  /** The quadric error of Garland and Heckbert, over the triangles of the fan as they are now. */
  #costOf(vertex: number, target: number): number {
    const p = this.#positions;
    let [cost, squared] = [0, 0];
    for (let axis = 0; axis < 3; axis++) squared += (p[3 * vertex + axis] - p[3 * target + axis]) ** 2;
    for (let i = 0; i < this.#count; i++) {
      cost += this.#before[i].area * (this.#before[i].heightOf(target) ** 2 + LENGTH_WEIGHT * squared);
    }
    return cost;
  }

  /** Works out the triangles that a collapse would leave, and whether each has some height. */
  #layOut(target: number): boolean {
    for (let i = 0; i < this.#count; i++) {
      const corner = this.#fan[i];
      this.#survives[i] = Number(!this.mesh.touches(corner, target));
      if (!this.#survives[i]) continue;
      const { area, longest } = this.#after[i].set(target, this.mesh.after(corner), this.mesh.before(corner));
      if (!(2 * area > THINNEST * longest)) return false;
    }
    return true;
  }

  #holdsAll(vertex: number, tolerance: number): boolean {
    if (!this.#findHolder(vertex, 0, tolerance)) return false;
    for (let i = 0, likely = 0; i < this.#count; i++) {
      for (let held = this.#firstHeld[(this.#fan[i] / 3) | 0]; held !== END; held = this.#nextHeld[held]) {
        if (!this.#findHolder(held, likely, tolerance)) return false;
        likely = this.#holder[held];
      }
    }
    return true;
  }

  #findHolder(held: number, likely: number, tolerance: number): boolean {
    for (let tried = 0, i = likely; tried < this.#count; tried++, i = i + 1 < this.#count ? i + 1 : 0) {
      if (!this.#survives[i] || !this.#after[i].isNear(held, tolerance)) continue;
      this.#holder[held] = i;
      return true;
    }
    return false;
  }

  /** Probes each new triangle at its middle and that of its new edge. A small one that is astray already may improve. */
  #followsSurface(target: number, tolerance: number): boolean {
    let isFlat = true;
    for (let i = 1; i < this.#count; i++) isFlat &&= this.#before[i].facing(this.#before[0]) > UNTURNED;
    for (let i = 0; i < this.#count; i++) {
      const [before, after] = [this.#before[i], this.#after[i]];
      if (!this.#survives[i] || (isFlat && after.facing(before) > UNTURNED)) continue;
      const facing = after.facing(this.#probeAt(after));
      const atEdge =
        this.#probe.fieldBetween(this.#positions, target, this.mesh.after(this.#fan[i])) / this.#probe.slope;
      if (facing > WELL_FACING && Math.max(Math.abs(this.#probe.distance), Math.abs(atEdge)) <= tolerance) continue;
      const old = before.facing(this.#probeAt(before));
      const improves = old <= WELL_FACING && facing >= old && after.area <= Math.max(1, before.area);
      if (!(improves && Math.abs(atEdge) <= tolerance)) return false;
    }
    return true;
  }

  #probeAt(facet: Facet): Probe {
    return this.#probe.at(facet.center(0), facet.center(1), facet.center(2));
  }

  #collapse(vertex: number, target: number): void {
    const [firstHeld, nextHeld, fan] = [this.#firstHeld, this.#nextHeld, this.#fan];
    // The lists of the fan are emptied into one that starts at the vertex, and that is dealt out again.
    nextHeld[vertex] = END;
    for (let i = 0, last = vertex; i < this.#count; i++) {
      const triangle = (fan[i] / 3) | 0;
      nextHeld[last] = firstHeld[triangle];
      firstHeld[triangle] = END;
      while (nextHeld[last] !== END) last = nextHeld[last];
    }
    for (let held = vertex; held !== END; ) {
      const triangle = (fan[this.#holder[held]] / 3) | 0;
      const following = nextHeld[held];
      nextHeld[held] = firstHeld[triangle];
      firstHeld[triangle] = held;
      held = following;
    }
    this.mesh.collapseOnto(target, fan, this.#count);
  }
}

/** `tolerance` is in the shape's units. The surface is the contour of the lattice. */
export function simplify(surface: Surface, lattice: Lattice, tolerance: number): Surface {
  const { origin, step } = lattice;
  const probe = new Probe(lattice);
  const inCells = new Float64Array(surface.positions).map((value, i) => (value - origin[i % 3]) / step);
  for (let at = 0; at < inCells.length; at += 3) probe.settle(inCells, at);
  const settled = refine({ points: inCells, triangles: surface.triangles }, probe, tolerance / step);
  const { points } = settled;
  const simplifier = new Simplifier(points, settled.triangles, probe);
  for (const share of STAGES) simplifier.collapseWithin((share * tolerance) / step);

  const numbers = new Map<number, number>();
  const triangles = simplifier.mesh.corners
    .filter((vertex) => vertex !== END)
    .map((vertex) => numbers.get(vertex) ?? numbers.set(vertex, numbers.size).size - 1);
  const positions = new Float32Array(3 * numbers.size);
  for (const [vertex, number] of numbers) {
    for (let axis = 0; axis < 3; axis++) positions[3 * number + axis] = origin[axis] + points[3 * vertex + axis] * step;
  }
  keepApart(positions);
  return { positions, triangles };
}
