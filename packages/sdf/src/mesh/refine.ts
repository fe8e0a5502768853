import { Facet } from './facet.ts';
import { grown } from './lattice.ts';
import { nextCorner } from './linked-mesh.ts';
import type { Probe } from './probe.ts';

/** A round quarters the error on a curve, and halves it across a sharp edge. */
const MOST_ROUNDS = 2;
/** Once this many triangles have been added, no further round is begun. */
const ENOUGH_TRIANGLES = 500_000;

/** A mesh whose vertices lie on the surface, and are measured in cells. */
interface SettledMesh {
  readonly points: Float64Array;
  readonly triangles: Int32Array;
}

/** The new vertex of each edge that is to be split. */
class Middles {
  readonly #byEdge = new Map<number, number>();
  /** Marks the ends of such edges, which spares most look-ups. */
  readonly #isEnd: Uint8Array;

  constructor(vertices: number) {
    this.#isEnd = new Uint8Array(vertices);
  }

  get size(): number {
    return this.#byEdge.size;
  }

  get(a: number, b: number): number | undefined {
    return this.#isEnd[a] && this.#isEnd[b] ? this.#byEdge.get(this.#keyOf(a, b)) : undefined;
  }

  set(a: number, b: number, middle: number): void {
    this.#isEnd[a] = this.#isEnd[b] = 1;
    this.#byEdge.set(this.#keyOf(a, b), middle);
  }

  delete(a: number, b: number): void {
    this.#byEdge.delete(this.#keyOf(a, b));
  }

  #keyOf(a: number, b: number): number {
    return Math.min(a, b) * this.#isEnd.length + Math.max(a, b);
  }
}

/** Gives the points with one more for each edge that strays. Edges between the first `checked` vertices are known not to. */
function addMiddles(
  { points, triangles }: SettledMesh,
  middles: Middles,
  probe: Probe,
  limit: number,
  checked: number,
): Float64Array {
  let [more, end] = [points, points.length];
  for (let corner = 0; corner < triangles.length; corner++) {
    const [a, b] = [triangles[corner], triangles[nextCorner(corner)]];
    if (a > b || b < checked || !(Math.abs(probe.fieldBetween(points, a, b)) > limit)) continue;
    more = grown(more, end + 3);
    for (let axis = 0; axis < 3; axis++) more[end + axis] = (points[3 * a + axis] + points[3 * b + axis]) / 2;
    probe.settle(more, end);
    middles.set(a, b, end / 3);
    end += 3;
  }
  return more.subarray(0, end);
}

/** A sliver would fold over if its side were bent across it. */
function dropFolds({ points, triangles }: SettledMesh, middles: Middles): void {
  const [whole, half] = [new Facet(points), new Facet(points)];
  for (let corner = 0; corner < triangles.length; corner++) {
    const [a, b, c] = [triangles[corner], triangles[nextCorner(corner)], triangles[nextCorner(nextCorner(corner))]];
    const middle = middles.get(a, b);
    if (middle === undefined) continue;
    whole.set(a, b, c);
    if (!(half.set(a, middle, c).facing(whole) > 0 && half.set(middle, b, c).facing(whole) > 0)) middles.delete(a, b);
  }
}

function splitAt(middles: Middles, triangles: Int32Array): Int32Array {
  const split = new Int32Array(triangles.length + 6 * middles.size);
  let length = 0;
  /** Of the sides from `a` on, the first `sides` are whole edges of the mesh, which may have a middle. */
  function add(a: number, b: number, c: number, sides: number): void {
    const middle = middles.get(a, b);
    if (middle !== undefined) {
      add(c, a, middle, 1);
      add(b, c, middle, 1);
    } else if (sides > 1) add(b, c, a, sides - 1);
    else {
      split[length++] = a;
      split[length++] = b;
      split[length++] = c;
    }
  }
  for (let at = 0; at < triangles.length; at += 3) add(triangles[at], triangles[at + 1], triangles[at + 2], 3);
  return split;
}

/** Splits edges where the cells are too coarse for the tolerance, which is in cells. Some new points may be left unused. */
export function refine(coarse: SettledMesh, probe: Probe, tolerance: number): SettledMesh {
  let [mesh, checked] = [coarse, 0];
  for (
    let round = 0;
    round < MOST_ROUNDS && mesh.triangles.length - coarse.triangles.length < 3 * ENOUGH_TRIANGLES;
    round++
  ) {
    const { triangles } = mesh;
    const middles = new Middles(mesh.points.length / 3);
    // An edge that cuts across a sharp one can stray twice as far as its middle does.
    const points = addMiddles(mesh, middles, probe, tolerance / 2, checked);
    dropFolds({ points, triangles }, middles);
    if (middles.size === 0) break;
    checked = mesh.points.length / 3;
    mesh = { points, triangles: splitAt(middles, triangles) };
  }
  return mesh;
}
