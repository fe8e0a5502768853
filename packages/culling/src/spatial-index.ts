import { type Box, box, type Ray } from '@tercet/math';
import { BOX_SIZE, BoxTree, rayTouches } from './box-tree.ts';
import { ALL_PLANES, classifyBox, type Frustum, OUTSIDE } from './frustum.ts';

/** Building a tree takes about as long as testing each of its boxes this many times, and pays off soon after. */
const BUILD_COST = 4;
/** Fewer still items than this are not worth a tree. */
const FEW = 64;
const IN_TREE = -1;
const FREE = -2;

/**
 * Finds items by their boxes. Those that keep still sit in a tree; one that moves leaves it at no cost for a plain
 * list. The tree is built again once testing the still items of that list has cost as much as building would, so a
 * single picture or a scene in which everything moves never pays for one.
 */
export class SpatialIndex<Item> {
  readonly #items: (Item | undefined)[] = [];
  /** For each slot: its place in `#loose`, `IN_TREE` or `FREE`. */
  readonly #places: number[] = [];
  readonly #movedAt: number[] = [];
  readonly #loose: number[] = [];
  readonly #free: number[] = [];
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
    let same = this.#places[slot] !== FREE;
    for (let i = 0, at = slot * BOX_SIZE; i < 3; i++, at++) {
      same &&= boxes[at] === min[i] && boxes[at + 3] === max[i];
      boxes[at] = min[i];
      boxes[at + 3] = max[i];
    }
    if (same) return;
    this.#movedAt[slot] = this.#frame;
    if (this.#places[slot] < 0) this.#places[slot] = this.#loose.push(slot) - 1;
  }

  remove(slot: number): void {
    const place = this.#places[slot];
    if (place >= 0) {
      const last = this.#loose.pop() as number;
      if (last !== slot) this.#loose[place] = last;
      this.#places[last] = place;
    }
    this.#places[slot] = FREE;
    this.#items[slot] = undefined;
    this.#free.push(slot);
  }

  /** Ends a frame: call it after the frame's moves and before its queries. */
  settle(): void {
    const frame = this.#frame++;
    let still = 0;
    for (let i = 0; i < this.#loose.length; i++) if (this.#movedAt[this.#loose[i]] < frame) still++;
    this.#wastedTests = still < FEW ? 0 : this.#wastedTests + still;
    if (this.#wastedTests <= BUILD_COST * (this.size - this.#loose.length + still)) return;
    const settled: number[] = [];
    this.#loose.length = this.#wastedTests = 0;
    this.#places.forEach((place, slot) => {
      if (place === FREE) return;
      const moving = this.#movedAt[slot] === frame;
      this.#places[slot] = moving ? this.#loose.length : IN_TREE;
      (moving ? this.#loose : settled).push(slot);
    });
    this.#tree = new BoxTree(this.#boxes, Uint32Array.from(settled));
  }

  /** Visits the items that touch the frustum, in no set order, and gives the number of boxes tested. */
  cull(frustum: Frustum, visit: (item: Item) => void): number {
    const loose = this.#loose;
    for (let i = 0; i < loose.length; i++) {
      if (classifyBox(frustum, this.#boxes, loose[i] * BOX_SIZE, ALL_PLANES) !== OUTSIDE) {
        visit(this.#items[loose[i]] as Item);
      }
    }
    return loose.length + (this.#tree?.cull(frustum, this.#ifInTree(visit)) ?? 0);
  }

  /** Visits the items whose boxes a ray passes through. */
  trace(line: Ray, visit: (item: Item) => void): void {
    for (const slot of this.#loose) if (rayTouches(line, this.#boxes, slot)) visit(this.#items[slot] as Item);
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

  #ifInTree(visit: (item: Item) => void): (slot: number) => void {
    return (slot) => {
      if (this.#places[slot] === IN_TREE) visit(this.#items[slot] as Item);
    };
  }
}
