import { box, type Ray, ray } from '@tercet/math';
import { ALL_PLANES, classifyBox, type Frustum, OUTSIDE } from './frustum.ts';

/** A box is stored as this many numbers: its minimum x, y and z, and then its maximum. */
export const BOX_SIZE = 6;
const LEAF_SIZE = 8;

/**
 * A bounding volume hierarchy that halves its items along their longest axis. Being balanced it needs no links:
 * node `n` has the children `2n` and `2n + 1`, which take the halves of its range of `#items`.
 */
export class BoxTree {
  readonly #boxes: Float64Array;
  readonly #items: Uint32Array;
  readonly #nodes: Float64Array;

  /** `items` holds indices into `boxes`. The tree reorders `items`, and reads `boxes` again in each query. */
  constructor(boxes: Float64Array, items: Uint32Array) {
    this.#boxes = boxes;
    this.#items = items;
    const depth = Math.ceil(Math.log2(Math.max(1, items.length / LEAF_SIZE)));
    this.#nodes = new Float64Array(BOX_SIZE * 2 ** (depth + 1));
    this.#build(1, 0, items.length, new Float64Array(items.length));
  }

  /** Visits the items that touch the frustum, and gives the number of boxes tested. */
  cull(frustum: Frustum, visit: (item: number) => void): number {
    return this.#items.length && this.#cull(frustum, visit, 1, 0, this.#items.length, ALL_PLANES);
  }

  /** Visits the items whose boxes a ray passes through. */
  trace(line: Ray, visit: (item: number) => void): void {
    const rayTouches = rayTester(line);
    const descend = (node: number, start: number, end: number) => {
      if (!rayTouches(this.#nodes, node)) return;
      if (end - start > LEAF_SIZE) {
        descend(2 * node, start, (start + end) >> 1);
        descend(2 * node + 1, (start + end) >> 1, end);
        return;
      }
      for (let i = start; i < end; i++) if (rayTouches(this.#boxes, this.#items[i])) visit(this.#items[i]);
    };
    descend(1, 0, this.#items.length);
  }

  #cull(
    frustum: Frustum,
    visit: (item: number) => void,
    node: number,
    start: number,
    end: number,
    mask: number,
  ): number {
    const cutting = classifyBox(frustum, this.#nodes, node * BOX_SIZE, mask);
    if (cutting === OUTSIDE) return 1;
    if (cutting && end - start > LEAF_SIZE) {
      const middle = (start + end) >> 1;
      const first = this.#cull(frustum, visit, 2 * node, start, middle, cutting);
      return 1 + first + this.#cull(frustum, visit, 2 * node + 1, middle, end, cutting);
    }
    for (let i = start; i < end; i++) {
      const item = this.#items[i];
      if (!cutting || classifyBox(frustum, this.#boxes, item * BOX_SIZE, cutting) !== OUTSIDE) visit(item);
    }
    return cutting ? 1 + end - start : 1;
  }

  #build(node: number, start: number, end: number, keys: Float64Array): void {
    const boxes = this.#boxes;
    const items = this.#items;
    let longest = 0;
    let widest = -1;
    for (let axis = 0; axis < 3; axis++) {
      let [low, high, firstCenter, lastCenter] = [Infinity, -Infinity, Infinity, -Infinity];
      for (let i = start; i < end; i++) {
        const least = boxes[items[i] * BOX_SIZE + axis];
        const greatest = boxes[items[i] * BOX_SIZE + axis + 3];
        if (least < low) low = least;
        if (greatest > high) high = greatest;
        if (least + greatest < firstCenter) firstCenter = least + greatest;
        if (least + greatest > lastCenter) lastCenter = least + greatest;
      }
      this.#nodes[node * BOX_SIZE + axis] = low;
      this.#nodes[node * BOX_SIZE + axis + 3] = high;
      if (lastCenter - firstCenter > widest) [widest, longest] = [lastCenter - firstCenter, axis];
    }
    if (end - start <= LEAF_SIZE) return;
    for (let i = start; i < end; i++) {
      keys[i] = boxes[items[i] * BOX_SIZE + longest] + boxes[items[i] * BOX_SIZE + longest + 3] || 0;
    }
    const middle = (start + end) >> 1;
    select(keys, items, start, end - 1, middle);
    this.#build(2 * node, start, middle, keys);
    this.#build(2 * node + 1, middle, end, keys);
  }
}

/** Gives a function that tells whether a ray passes through one of the boxes in an array. */
export function rayTester(line: Ray): (boxes: Float64Array, item: number) => boolean {
  const bounds = box.empty();
  return (boxes, item) => {
    for (let i = 0; i < 3; i++) {
      bounds.min[i] = boxes[item * BOX_SIZE + i];
      bounds.max[i] = boxes[item * BOX_SIZE + i + 3];
    }
    return ray.hitBox(line, bounds) !== undefined;
  };
}

/** Hoare's selection: afterwards no key before `nth` is greater than any from there on. */
function select(keys: Float64Array, items: Uint32Array, first: number, last: number, nth: number): void {
  let seed = 1;
  while (first < last) {
    // The pivot is pseudo-random, since grids of objects come in the very orders that make a fixed one slow.
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    const pivot = keys[first + Math.floor((seed / 2 ** 32) * (last - first + 1))];
    let low = first;
    let high = last;
    while (low <= high) {
      while (keys[low] < pivot) low++;
      while (keys[high] > pivot) high--;
      if (low > high) break;
      const key = keys[low];
      const item = items[low];
      keys[low] = keys[high];
      items[low++] = items[high];
      keys[high] = key;
      items[high--] = item;
    }
    if (high < nth) first = low;
    if (nth < low) last = high;
  }
}
