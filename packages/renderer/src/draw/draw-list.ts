/** Layers are drawn in this order. Opaque items are drawn from near to far, and the others from far to near. */
export type Layer = 'opaque' | 'transparent' | 'overlay';

/** Items with the same batch can be drawn together. */
export interface Batch {
  /** Scratch space for the draw list: the run that this batch last joined. Start it at 0. */
  run: number;
}

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;
/** A sort key has the layer in its top two bits, and the distance or the priority in this many bits below them. */
const DISTANCE_BITS = 30;
const DISTANCE_MASK = 2 ** DISTANCE_BITS - 1;

/** With the sign bit flipped, and for negative numbers all others too, the bits of floats compare as whole numbers. */
const toKey = (bits: number) => (bits ^ ((bits >> 31) | (1 << 31))) >>> (32 - DISTANCE_BITS);

/**
 * Sorts items by layer, priority, distance and order, and gathers them into runs that share a batch. An opaque item joins
 * the first run of its batch among those of its priority; the others only join their neighbours, as their order shows.
 * Keys live in parallel typed arrays and are radix-sorted, so a frame takes linear time and allocates nothing.
 */
export class DrawList<Item, Shared extends Batch> {
  /** Set it before each `add`, to the item's distance from the camera. As an argument, V8 would box it. */
  readonly distance = new Float32Array(1);
  readonly #items: (Item | undefined)[] = [];
  readonly #batches: (Shared | undefined)[] = [];
  readonly #grouped: (Item | undefined)[] = [];
  readonly #runs: (Shared | undefined)[] = [];
  readonly #digits = new Int32Array(DIGIT_MASK + 1);
  readonly #floatBits = new Int32Array(this.distance.buffer);
  readonly #priority = new Float32Array(1);
  readonly #priorityBits = new Int32Array(this.#priority.buffer);
  #keys: Int32Array = new Int32Array(0);
  #priorities: Int32Array = new Int32Array(0);
  #orders: Int32Array = new Int32Array(0);
  #sorted: Int32Array = new Int32Array(0);
  #spare: Int32Array = new Int32Array(0);
  #count = 0;
  #inOrder = true;
  #hasPriorities = false;

  get size(): number {
    return this.#count;
  }

  /** During `flush`, this gives for each place in `items` the order in which that item was added. */
  get arrivals(): Int32Array {
    return this.#keys;
  }

  /** `order` is a whole number that settles ties: the lower is drawn first. So is the lower `priority`. */
  add(item: Item, batch: Shared, layer: Layer, order: number, priority = 0): void {
    const at = this.#count++;
    if (at === this.#keys.length) this.#grow();
    const rising = toKey(this.#floatBits[0]);
    const rank = layer === 'opaque' ? 0 : layer === 'transparent' ? 1 : 2;
    this.#keys[at] = (rank << DISTANCE_BITS) | (rank ? DISTANCE_MASK - rising : rising);
    this.#priority[0] = priority || 0;
    this.#priorities[at] = (rank << DISTANCE_BITS) | toKey(this.#priorityBits[0]);
    if (priority) this.#hasPriorities = true;
    this.#orders[at] = order;
    if (at > 0 && order < this.#orders[at - 1]) this.#inOrder = false;
    this.#items[at] = item;
    this.#batches[at] = batch;
  }

  /** Hands over each run, which is `items` from `start` to before `end`, and then forgets everything. */
  flush(draw: (batch: Shared, items: readonly Item[], start: number, end: number) => void): void {
    const count = this.#count;
    for (let i = 0; i < count; i++) this.#sorted[i] = i;
    if (!this.#inOrder) this.#sortBy(this.#orders);
    this.#sortBy(this.#keys);
    if (this.#hasPriorities) this.#sortBy(this.#priorities);
    const runs = this.#group();
    const ends = this.#spare;
    for (let run = 0; run < runs; run++) {
      draw(this.#runs[run] as Shared, this.#grouped as Item[], run ? ends[run - 1] : 0, ends[run]);
    }
    for (const list of [this.#items, this.#batches, this.#grouped, this.#runs]) list.fill(undefined, 0, count);
    this.#count = 0;
    this.#inOrder = true;
    this.#hasPriorities = false;
  }

  /** Fills `#grouped` and `arrivals`, leaves the end of each run in `#spare`, and gives the number of runs. */
  #group(): number {
    const count = this.#count;
    const sorted = this.#sorted;
    const places = this.#spare;
    const runOf = this.#orders;
    const priorities = this.#priorities;
    let runs = 0;
    let firstOfPriority = 0;
    for (let i = 0; i < count; i++) {
      const batch = this.#batches[sorted[i]] as Shared;
      if (this.#hasPriorities && i > 0 && priorities[sorted[i]] !== priorities[sorted[i - 1]]) firstOfPriority = runs;
      const earliest = this.#keys[sorted[i]] >>> DISTANCE_BITS ? runs - 1 : firstOfPriority;
      if (!(batch.run >= 0 && batch.run >= earliest && batch.run < runs && this.#runs[batch.run] === batch)) {
        this.#runs[runs] = batch;
        places[runs] = 0;
        batch.run = runs++;
      }
      runOf[i] = batch.run;
      places[batch.run]++;
    }
    toStarts(places, runs);
    while (this.#grouped.length < count) this.#grouped.push(undefined);
    for (let i = 0; i < count; i++) {
      const place = places[runOf[i]]++;
      this.#grouped[place] = this.#items[sorted[i]];
      this.#keys[place] = sorted[i];
    }
    return runs;
  }

  /** A stable radix sort of `#sorted`, taking the keys as unsigned. */
  #sortBy(keys: Int32Array): void {
    const count = this.#count;
    const digits = this.#digits;
    for (let shift = 0; shift < 32 && count > 1; shift += DIGIT_BITS) {
      const from = this.#sorted;
      const to = this.#spare;
      digits.fill(0);
      for (let i = 0; i < count; i++) digits[(keys[i] >>> shift) & DIGIT_MASK]++;
      if (digits[(keys[0] >>> shift) & DIGIT_MASK] === count) continue;
      toStarts(digits, digits.length);
      for (let i = 0; i < count; i++) to[digits[(keys[from[i]] >>> shift) & DIGIT_MASK]++] = from[i];
      this.#sorted = to;
      this.#spare = from;
    }
  }

  #grow(): void {
    const grown = (old: Int32Array) => {
      const array = new Int32Array(2 * old.length || 64);
      array.set(old);
      return array;
    };
    this.#keys = grown(this.#keys);
    this.#priorities = grown(this.#priorities);
    this.#orders = grown(this.#orders);
    this.#sorted = grown(this.#sorted);
    this.#spare = grown(this.#spare);
  }
}

/** Turns the sizes of consecutive ranges into where each starts. */
function toStarts(sizes: Int32Array, count: number): void {
  for (let i = 0, start = 0; i < count; i++) {
    const size = sizes[i];
    sizes[i] = start;
    start += size;
  }
}
