import type { DrawCall, DrawContext } from '@tercet/renderer';
import { DataBuffer } from '@tercet/renderer';
import { perRenderer } from '@tercet/renderer/internal';
import {
  CLOSED,
  COLORS,
  DIVISIONS,
  END_POINT,
  ENDINGS,
  FIRST,
  JOINED,
  NEIGHBORS,
  PIECE_WORDS,
  RADII,
} from './wire.wgsl.ts';

const MOST_DIVISIONS_IN_AN_INSTANCE = 64;

/** The two triangles of a quad start at different corners, which is how the debug view tells them apart. */
const divisionIndices = /* @__PURE__ */ perRenderer(() => {
  const length = 6 * MOST_DIVISIONS_IN_AN_INSTANCE;
  return new DataBuffer(Uint16Array.from({ length }, (_, i) => 4 * Math.floor(i / 6) + [0, 1, 2, 3, 2, 1][i % 6]));
});

/** The pieces of one draw, in order, and the joints between them. It keeps its storage from frame to frame. */
export class PieceList {
  /** Whether any piece is opaque and wide enough to hide what is behind it. */
  occludes = false;
  #floats = new Float32Array(64 * PIECE_WORDS);
  #words = new Uint32Array(this.#floats.buffer);
  #bytes = new Uint8Array(this.#floats.buffer);
  #used = 0;
  /** Where the first piece of the chain that is being drawn starts, or -1 while the pen is up. */
  #chain = -1;
  /** The result of the last call of `#measure`. If it were returned, V8 would box it for each piece. */
  #radius = 0.5;

  clear(): void {
    this.#used = 0;
    this.occludes = false;
    this.lift();
  }

  /** Lifts the pen, so that the next piece does not join the last one. */
  lift(): void {
    this.#chain = -1;
  }

  /**
   * `points` holds x, y, depth and w of its start, control point and end, and then the two radii. `colors` holds four
   * channels for each end. `cap` is for the ends that join nothing.
   */
  add(points: Float64Array, colors: Uint32Array, divisions: number, cap: number): void {
    if (this.#used === this.#floats.length) this.#grow();
    const floats = this.#floats;
    const last = this.#used - PIECE_WORDS;
    // Segments much shorter than a pixel cannot tell which of them is nearest, so the next one takes their place.
    const merges = this.#chain >= 0 && this.#isSpeck(last);
    const at = merges ? last : this.#used;
    this.#used = at + PIECE_WORDS;
    for (let i = merges ? 4 : 0; i < NEIGHBORS; i++) floats[at + i] = points[i];
    for (let i = 0; i < 4; i++) this.#words[at + COLORS + i] = colors[i];
    floats[at + RADII] = points[12];
    floats[at + RADII + 1] = points[13];
    floats[at + DIVISIONS] = divisions;
    for (let axis = 0; axis < 2; axis++) {
      floats[at + NEIGHBORS + axis] = floats[at + axis];
      floats[at + NEIGHBORS + 2 + axis] = floats[at + END_POINT + axis];
    }
    this.#bytes[4 * (at + ENDINGS)] = this.#bytes[4 * (at + ENDINGS) + 1] = cap;
    if (this.#chain < 0) this.#chain = at;
    else if (at > this.#chain) this.#join(at - PIECE_WORDS, at, JOINED);
    if (this.occludes || Math.max(colors[1] >>> 16, colors[3] >>> 16) <= 0xfc00) return;
    this.#measure(at);
    this.occludes = this.#radius >= 1;
  }

  /**
   * Closes a loop: joins the last piece to the one at `first` if their ends meet. `first` is what `size` was before
   * that piece.
   */
  close(first: number): void {
    const floats = this.#floats;
    let last = this.#used - PIECE_WORDS;
    if (this.#chain < 0 || last <= first) return;
    for (let axis = 0; axis < 2; axis++)
      if (Math.abs(floats[last + END_POINT + axis] - floats[first + axis]) > 0.01) return;
    if (last > this.#chain && this.#isSpeck(last)) {
      this.#used = last;
      last -= PIECE_WORDS;
    }
    floats.copyWithin(last + END_POINT, first, first + 2);
    if (last - PIECE_WORDS >= this.#chain) this.#join(last - PIECE_WORDS, last, JOINED);
    if (last > first) this.#join(last, first, CLOSED);
  }

  get size(): number {
    return this.#used;
  }

  /**
   * Streams the pieces that reach the target. Every instance has room for the same number of divisions, so that one
   * draw keeps them in order: a long piece takes several. Room near the mean wastes few vertices and few bytes.
   */
  pack(context: DrawContext): Omit<DrawCall, 'program'> | undefined {
    const floats = this.#floats;
    const words = this.#words;
    const { width, height } = context.target;
    let [shown, total] = [0, 0];
    for (let at = 0; at < this.#used; at += PIECE_WORDS) {
      if (this.#reaches(at, width, height)) shown++;
      else floats[at + DIVISIONS] = 0;
      total += floats[at + DIVISIONS];
    }
    if (shown === 0) return undefined;
    const mean = total / shown;
    const room = Math.min(MOST_DIVISIONS_IN_AN_INSTANCE, mean < 8 ? Math.round(mean) : Math.ceil(mean / 2));
    let instances = 0;
    for (let at = 0; at < this.#used; at += PIECE_WORDS) instances += Math.ceil(floats[at + DIVISIONS] / room);
    const slice = context.stream(4 * PIECE_WORDS * instances);
    const out = slice.words;
    for (let at = 0, to = slice.offset / 4; at < this.#used; at += PIECE_WORDS) {
      for (let first = 0; first < floats[at + DIVISIONS]; first += room, to += PIECE_WORDS) {
        for (let i = 0; i < PIECE_WORDS; i++) out[to + i] = words[at + i];
        slice.floats[to + FIRST] = first;
      }
    }
    return { vertices: [slice], indices: divisionIndices(context), count: 6 * room, instances };
  }

  #measure(at: number): void {
    const floats = this.#floats;
    this.#radius =
      floats[at + RADII] + floats[at + RADII + 1] / Math.min(floats[at + 3], floats[at + 7], floats[at + 11]);
  }

  #reaches(at: number, width: number, height: number): boolean {
    const floats = this.#floats;
    this.#measure(at);
    const reach = this.#radius + 2;
    for (let axis = 0; axis < 2; axis++) {
      const a = floats[at + axis];
      const c = floats[at + 4 + axis];
      const b = floats[at + END_POINT + axis];
      const size = axis === 0 ? width : height;
      if (!(Math.max(a, c, b) > -reach && Math.min(a, c, b) < size + reach)) return false;
    }
    return true;
  }

  #isSpeck(at: number): boolean {
    const floats = this.#floats;
    const across = floats[at + END_POINT] - floats[at];
    const down = floats[at + END_POINT + 1] - floats[at + 1];
    const sameDistance = Math.abs(floats[at + END_POINT + 3] / floats[at + 3] - 1) < 0.05;
    return floats[at + DIVISIONS] === 1 && across * across + down * down < 1 && sameDistance;
  }

  #join(earlier: number, later: number, ending: number): void {
    this.#copyPoint(earlier, this.#floats[earlier + DIVISIONS] - 1, later + NEIGHBORS);
    this.#copyPoint(later, 1, earlier + NEIGHBORS + 2);
    this.#bytes[4 * (later + ENDINGS)] = this.#bytes[4 * (earlier + ENDINGS) + 1] = ending;
  }

  /** Writes the point at a division of a piece, as the shader's `pointAt` finds it. */
  #copyPoint(at: number, division: number, to: number): void {
    const floats = this.#floats;
    const t = division / floats[at + DIVISIONS];
    const a = (1 - t) * (1 - t) * floats[at + 3];
    const c = 2 * t * (1 - t) * floats[at + 7];
    const b = t * t * floats[at + 11];
    for (let i = at; i < at + 2; i++)
      floats[to++] = (a * floats[i] + c * floats[i + 4] + b * floats[i + 8]) / (a + c + b);
  }

  #grow(): void {
    const words = new Uint32Array(2 * this.#words.length);
    words.set(this.#words);
    this.#words = words;
    this.#floats = new Float32Array(words.buffer);
    this.#bytes = new Uint8Array(words.buffer);
  }
}
