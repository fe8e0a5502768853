import type { DrawContext } from '@tercet/renderer';
import {
  COLUMNS,
  type Edges,
  HEIGHT,
  START,
  STRIP_SIZE,
  type Strips,
  WIDTH,
  withRoom,
  wordsPerColumn,
} from '@tercet/vector/internal';
import type { BlendMode } from '../../../color/blend.ts';
import type { Affine } from '../../../plane/affine.ts';
import { Placement, writeColor } from '../../paint/placement.ts';
import type { Shape } from '../shape/shape.ts';
import { CoveragePages } from './coverage-pages.ts';
import { StripDraws } from './strip-draws.ts';
import { COLOR_WORD, COVERAGE_WORD, INSTANCE_WORDS } from './strips.wgsl.ts';

/** Words. Up to this many are copied one by one, since a subarray for each small draw would be garbage. */
const LONGEST_LOOP = 2048;
/** Pixels. A solid run of this length is an instance of its own, which the CPU backend fills without shading each pixel. */
const SHORTEST_SOLID = 6;

/** Gathers strips and boxes as instances, and draws them whenever the paint or the page of coverage changes. */
export class StripBatch {
  /** Multiplies the colour of the shapes that are added. */
  opacity = 1;
  readonly #context: DrawContext;
  readonly #pages = new CoveragePages();
  readonly #draws: StripDraws;
  #words = new Int32Array(64 * INSTANCE_WORDS);
  #floats = new Float32Array(this.#words.buffer);
  #length = 0;
  #blend: BlendMode = 'normal';
  #placement: Readonly<Placement> = new Placement();
  /** The pixel that the coordinates of strips and boxes are counted from. */
  #originX = 0;
  #originY = 0;
  /** Premultiplied: the colour that the node inherits, and that of the shape in hand. */
  readonly #tint = new Float32Array(4);
  readonly #color = new Float32Array(4);

  constructor(context: DrawContext) {
    this.#context = context;
    this.#draws = new StripDraws(context);
  }

  begin(blend: BlendMode): void {
    this.#pages.begin(this.#context);
    this.#blend = blend;
    this.#length = 0;
  }

  /** Starts on the shapes of a node. */
  place(placement: Readonly<Placement>, originX: number, originY: number): void {
    this.#placement = placement;
    this.#originX = originX;
    this.#originY = originY;
    writeColor(placement as Placement, this.#tint, 0);
  }

  /** Adds the strips whose records lie from `start` to before `end`. */
  addStrips(shape: Shape, { records, alphas }: Strips, start: number, end: number): void {
    if (!this.#usePaintOf(shape)) return;
    const pages = this.#pages;
    for (let at = start; at < end; at += STRIP_SIZE) {
      const perColumn = wordsPerColumn(records[at + HEIGHT]);
      const count = records[at + COLUMNS] * perColumn;
      if (!pages.hasRoom(count)) {
        this.#finishPage();
        pages.turn();
      }
      const left = records[at] + this.#originX;
      const top = records[at + 1] + this.#originY;
      const right = left + records[at + WIDTH];
      const bottom = top + records[at + HEIGHT];
      // An even edge splits no block of two by two pixels.
      const solidLeft = (left + records[at + COLUMNS] + 1) & -2;
      const splits = right - solidLeft >= SHORTEST_SOLID;
      const to = this.#addRectangle(left, top, splits ? solidLeft : right, bottom);
      const words = this.#words;
      words[to + COVERAGE_WORD] = pages.add(alphas, records[at + START], count);
      words[to + COVERAGE_WORD + 1] = records[at + COLUMNS];
      words[to + COVERAGE_WORD + 2] = perColumn;
      if (splits) this.#addRectangle(solidLeft, top, right, bottom);
    }
  }

  /** Adds a shape that is a rectangle, under a transform that keeps it upright. The shader finds its coverage. */
  addBox(shape: Shape, m: Affine, view: Edges): void {
    const { edges } = shape;
    const x0 = m.a * edges.left + m.c * edges.top + m.x;
    const y0 = m.b * edges.left + m.d * edges.top + m.y;
    const x1 = m.a * edges.right + m.c * edges.bottom + m.x;
    const y1 = m.b * edges.right + m.d * edges.bottom + m.y;
    const left = Math.max(view.left, Math.min(x0, x1));
    const top = Math.max(view.top, Math.min(y0, y1));
    const right = Math.min(view.right, Math.max(x0, x1));
    const bottom = Math.min(view.bottom, Math.max(y0, y1));
    if (!(left < right && top < bottom && this.#usePaintOf(shape))) return;
    const to = this.#addInstance();
    const floats = this.#floats;
    floats[to] = left + this.#originX;
    floats[to + 1] = top + this.#originY;
    floats[to + 2] = right + this.#originX;
    floats[to + 3] = bottom + this.#originY;
    this.#words[to + COVERAGE_WORD + 1] = 0;
  }

  /** Call before strips that have been added are written over. */
  settle(): void {
    this.#pages.settle();
  }

  /** Draws what is left, and lets go of the paint. */
  end(): void {
    this.#finishPage();
    this.#draws.usePlainColors();
  }

  /** Uploads happen before any draw of the frame runs, so the last draw with a page can carry the upload for all. */
  #finishPage(): void {
    if (this.#pages.commit() && this.#length === 0) {
      const empty = this.#addInstance();
      this.#words.fill(0, empty, empty + INSTANCE_WORDS);
    }
    this.#flush();
  }

  #flush(): void {
    const length = this.#length;
    if (length === 0) return;
    this.#length = 0;
    const room = this.#context.stream(4 * length);
    const words = this.#words;
    if (length > LONGEST_LOOP) room.words.set(words.subarray(0, length), room.offset / 4);
    else for (let i = 0, to = room.offset / 4; i < length; i++) room.words[to + i] = words[i];
    this.#draws.draw(room, length / INSTANCE_WORDS, this.#pages.texture, this.#blend);
  }

  /** Gives false if the paint draws nothing. */
  #usePaintOf(shape: Shape): boolean {
    const { color, source } = shape.paint;
    for (let i = 0; i < 4; i++) this.#color[i] = color[i] * this.#tint[i] * this.opacity;
    if (!source && this.#draws.isPlain && this.#blend !== 'copy') return true;
    this.#flush();
    return this.#draws.usePaintOf(shape, this.#placement);
  }

  /** Adds a rectangle of whole pixels with no stored coverage, and gives its first word. */
  #addRectangle(left: number, top: number, right: number, bottom: number): number {
    const to = this.#addInstance();
    const floats = this.#floats;
    floats[to] = left;
    floats[to + 1] = top;
    floats[to + 2] = right;
    floats[to + 3] = bottom;
    this.#words[to + COVERAGE_WORD + 1] = 0;
    return to;
  }

  /** Adds an instance in the colour of the shape in hand, and gives its first word. */
  #addInstance(): number {
    const to = this.#length;
    this.#length += INSTANCE_WORDS;
    if (this.#length > this.#words.length) {
      this.#words = withRoom(this.#words, this.#length);
      this.#floats = new Float32Array(this.#words.buffer);
    }
    for (let i = 0; i < 4; i++) this.#floats[to + COLOR_WORD + i] = this.#color[i];
    return to;
  }
}
