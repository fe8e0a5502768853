import { type Box, box, type Ray } from '@tercet/math';
import { BOX_SIZE, BoxTree, rayTester } from './box-tree.ts';
import { ALL_PLANES, classifyBox, type Frustum, OUTSIDE } from './frustum.ts';

/** Building a tree takes about as long as testing each of its boxes this many times, and pays off soon after. */
const BUILD_COST = 4;
/** A tree is not worth building for fewer static items than this. */
const MIN_TREE_ITEMS = 64;
const IN_TREE = -1;
const FREE = -2;

/**
 * Finds items by their boxes. Static items are kept in a bounding volume hierarchy, and an item that moves is put in a
 * plain list instead, which costs nothing. The tree is rebuilt once testing the list's static items has cost as much as
 * a rebuild would. So a single picture, or a scene in which everything moves, never pays for a tree.
 */
export class SpatialIndex<Item> {
  readonly #items: (Item | undefined)[] = [];
  /** For each slot: its place in `#listed`, `IN_TREE` or `FREE`. */
  readonly #places: number[] = [];
  readonly #movedAt: number[] = [];
  readonly #listed: number[] = [];
  readonly #free: number[] = [];
  readonly #around = new Float64Array(BOX_SIZE);
  #boxes = new Float64Array(16 * BOX_SIZE);
  #tree: BoxTree | undefined;
  #frame = 0;
  #wastedTests = 0;

  get size(): number {
    return this.#items.length - this.#free.length;
  }

  /** Gives the slot by which the item is moved and removed. Boxes must be finite. */
  insert(item: Item, bounds: Box): number {
    const slot = this.#free.pop() ?? this.#items.length;
    if (slot * BOX_SIZE === this.#boxes.length) {
      const grown = new Float64Array(2 * this.#boxes.length);
      grown.set(this.#boxes);
      this.#boxes = grown;
    }
    this.#items[slot] = item;
    this.#places[slot] = FREE;
    this.move(slot, bounds);
    return slot;
  }

  move(slot: number, { min, max }: Box): void {
    const boxes = this.#boxes;
    const at = slot * BOX_SIZE;
    const sameMin = boxes[at] === min[0] && boxes[at + 1] === min[1] && boxes[at + 2] === min[2];
    const same = sameMin && boxes[at + 3] === max[0] && boxes[at + 4] === max[1] && boxes[at + 5] === max[2];
    if (same && this.#places[slot] !== FREE) return;
    boxes[at] = min[0];
    boxes[at + 1] = min[1];
    boxes[at + 2] = min[2];
    boxes[at + 3] = max[0];
    boxes[at + 4] = max[1];
    boxes[at + 5] = max[2];
    this.#movedAt[slot] = this.#frame;
    if (this.#places[slot] < 0) this.#places[slot] = this.#listed.push(slot) - 1;
  }

  remove(slot: number): void {
    const place = this.#places[slot];
    if (place >= 0) {
      const last = this.#listed.pop() as number;
      if (last !== slot) this.#listed[place] = last;
      this.#places[last] = place;
    }
    this.#places[slot] = FREE;
    this.#items[slot] = undefined;
    this.#free.push(slot);
  }

  /** Ends a frame: call it after the frame's moves and before its queries. */
  settle(): void {
    const frame = this.#frame++;
    let unmoved = 0;
    for (let i = 0; i < this.#listed.length; i++) if (this.#movedAt[this.#listed[i]] < frame) unmoved++;
    this.#wastedTests = unmoved < MIN_TREE_ITEMS ? 0 : this.#wastedTests + unmoved;
    if (this.#wastedTests <= BUILD_COST * (this.size - this.#listed.length + unmoved)) return;
    const settled: number[] = [];
    this.#listed.length = this.#wastedTests = 0;
    this.#places.forEach((place, slot) => {
      if (place === FREE) return;
      const moving = this.#movedAt[slot] === frame;
      this.#places[slot] = moving ? this.#listed.length : IN_TREE;
      (moving ? this.#listed : settled).push(slot);
    });
    this.#tree = new BoxTree(this.#boxes, Uint32Array.from(settled));
  }

  /** Visits the items that touch the frustum, in no set order, and gives the number of boxes tested. */
  cull(frustum: Frustum, visit: (item: Item) => void): number {
    const listed = this.#listed;
    // The listed boxes need testing only against the planes that cut the box around them all.
    const around = classifyBox(frustum, this.#aroundListed(), 0, ALL_PLANES);
    const cutting = around === OUTSIDE ? ALL_PLANES : around;
    for (let i = 0; i < listed.length; i++) {
      if (!cutting || classifyBox(frustum, this.#boxes, listed[i] * BOX_SIZE, cutting) !== OUTSIDE) {
        visit(this.#items[listed[i]] as Item);
      }
    }
    return listed.length + (this.#tree?.cull(frustum, this.#ifInTree(visit)) ?? 0);
  }

  /** Visits the items whose boxes a ray passes through. */
  trace(line: Ray, visit: (item: Item) => void): void {
    const rayTouches = rayTester(line);
    for (const slot of this.#listed) if (rayTouches(this.#boxes, slot)) visit(this.#items[slot] as Item);
    this.#tree?.trace(line, this.#ifInTree(visit));
  }

  /** The box around the items that `accept` passes. */
  bounds(accept: (item: Item) => boolean): Box {
    const all = box.empty();
    const boxes = this.#boxes;
    this.#items.forEach((item, slot) => {
      if (item === undefined || !accept(item)) return;
      for (let at = slot * BOX_SIZE; at < (slot + 1) * BOX_SIZE; at += 3) {
        box.addPoint(all, boxes[at], boxes[at + 1], boxes[at + 2]);
      }
    });
    return all;
  }

  #aroundListed(): Float64Array {
    const [boxes, listed, around] = [this.#boxes, this.#listed, this.#around];
    around.fill(Infinity, 0, 3).fill(-Infinity, 3);
    for (let i = 0; i < listed.length; i++) {
      const at = listed[i] * BOX_SIZE;
      if (boxes[at] < around[0]) around[0] = boxes[at];
      if (boxes[at + 1] < around[1]) around[1] = boxes[at + 1];
      if (boxes[at + 2] < around[2]) around[2] = boxes[at + 2];
      if (boxes[at + 3] > around[3]) around[3] = boxes[at + 3];
      if (boxes[at + 4] > around[4]) around[4] = boxes[at + 4];
      if (boxes[at + 5] > around[5]) around[5] = boxes[at + 5];
    }
    return around;
  }

  #ifInTree(visit: (item: Item) => void): (slot: number) => void {
    return (slot) => {
      if (this.#places[slot] === IN_TREE) visit(this.#items[slot] as Item);
    };
  }
}
