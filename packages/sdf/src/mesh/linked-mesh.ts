const END = -1;

/** The corner that follows one in its triangle, counter-clockwise. Corner `3t + k` is the kth of triangle `t`. */
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** The connectivity of a closed, manifold mesh, which stays so as its edges are collapsed. */
export class LinkedMesh {
  /** The vertex at each corner, or -1 in a triangle that is gone. */
  readonly corners: Int32Array;
  /** A linked list for each vertex of the corners that it is at. Those that are gone are dropped when they are met. */
  readonly #first: Int32Array;
  readonly #next: Int32Array;
  readonly #marks: Int32Array;
  #mark = 0;

  constructor(triangles: Int32Array, vertices: number) {
    this.corners = triangles.slice();
    this.#first = new Int32Array(vertices).fill(END);
    this.#next = new Int32Array(triangles.length);
    this.#marks = new Int32Array(vertices);
    for (let corner = 0; corner < triangles.length; corner++) this.#link(corner, triangles[corner]);
  }

  /** The vertex after a corner, and the one before it. */
  after(corner: number): number {
    return this.corners[nextCorner(corner)];
  }

  before(corner: number): number {
    return this.corners[nextCorner(nextCorner(corner))];
  }

  /** Writes the corners at a vertex to `out`, as far as they fit, and returns how many there are. */
  cornersAt(vertex: number, out: Int32Array): number {
    const next = this.#next;
    let count = 0;
    for (let corner = this.#first[vertex], previous = END; corner !== END; corner = next[corner]) {
      if (this.corners[corner] >= 0) {
        if (count < out.length) out[count] = corner;
        count++;
        previous = corner;
      } else if (previous === END) this.#first[vertex] = next[corner];
      else next[previous] = next[corner];
    }
    return count;
  }

  /**
   * The link condition of Dey, Edelsbrunner, Guha and Nekhayev: an edge can be collapsed if its ends have only two
   * neighbours in common, and are not part of a tetrahedron. `fan` holds the `count` corners at the other end.
   */
  canCollapseOnto(target: number, fan: Int32Array, count: number): boolean {
    const mark = ++this.#mark;
    for (let i = 0; i < count; i++) this.#marks[this.after(fan[i])] = mark;
    let [shared, neighbours] = [0, 0];
    for (let corner = this.#first[target]; corner !== END; corner = this.#next[corner]) {
      if (this.corners[corner] < 0) continue;
      neighbours++;
      if (this.#marks[this.after(corner)] === mark) shared++;
    }
    return shared === 2 && count + neighbours > 6;
  }

  /** Whether a corner's triangle has this vertex at one of its other two. */
  touches(corner: number, vertex: number): boolean {
    return this.after(corner) === vertex || this.before(corner) === vertex;
  }

  /** Moves the corners of one vertex to a neighbour. The two triangles along their edge go. */
  collapseOnto(target: number, fan: Int32Array, count: number): void {
    this.#first[this.corners[fan[0]]] = END;
    for (let i = 0; i < count; i++) {
      const corner = fan[i];
      const start = corner - (corner % 3);
      if (this.touches(corner, target)) this.corners.fill(END, start, start + 3);
      else this.#link(corner, target);
    }
  }

  #link(corner: number, vertex: number): void {
    this.corners[corner] = vertex;
    this.#next[corner] = this.#first[vertex];
    this.#first[vertex] = corner;
  }
}
