import type { DrawContext, Program } from '@tercet/renderer';
import { quadIndices } from '@tercet/renderer/internal';
import { compileTrusted } from '@tercet/shader/internal';
import {
  COLUMNS,
  compose,
  type Edges,
  HEIGHT,
  START,
  STRIP_SIZE,
  type Strips,
  WIDTH,
  withRoom,
  wordsPerColumn,
} from '@tercet/vector/internal';
import { type BlendMode, programsByBlend } from '../../../color/blend.ts';
import type { Affine } from '../../../plane/affine.ts';
import { Placement, writeColor } from '../../paint/placement.ts';
import type { Shape } from '../shape/shape.ts';
import { CoveragePages } from './coverage-pages.ts';
import { bindGradient } from './gradient-shader.ts';
import { type BoundPaint, PLAIN_COLOR } from './paint-shader.ts';
import { bindPattern } from './pattern-shader.ts';
import { COLOR_WORD, COVERAGE_WORD, INSTANCE_LAYOUT, INSTANCE_WORDS, stripsWgsl } from './strips.wgsl.ts';

type Programs = Map<string, (blend: BlendMode) => Program>;

/** Gathers strips and boxes as instances, and draws them whenever the paint or the page of coverage changes. */
export class StripBatch {
  /** Multiplies the colour of the shapes that are added. */
  opacity = 1;
  readonly #context: DrawContext;
  readonly #pages = new CoveragePages();
  /** By the WGSL of the paint: the programs that colour the target, and those that erase it. */
  readonly #coloring: Programs = new Map();
  readonly #erasing: Programs = new Map();
  #words = new Int32Array(64 * INSTANCE_WORDS);
  #floats = new Float32Array(this.#words.buffer);
  #length = 0;
  #blend: BlendMode = 'normal';
  #paint = PLAIN_COLOR;
  #placement: Readonly<Placement> = new Placement();
  /** The pixel that the coordinates of strips and boxes are counted from. */
  #originX = 0;
  #originY = 0;
  /** Premultiplied: the colour that the node inherits, and that of the shape in hand. */
  readonly #tint = new Float32Array(4);
  readonly #color = new Float32Array(4);

  constructor(context: DrawContext) {
    this.#context = context;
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
        this.flush();
        pages.turn();
      }
      const to = this.#addInstance();
      const floats = this.#floats;
      const words = this.#words;
      const left = records[at] + this.#originX;
      const top = records[at + 1] + this.#originY;
      floats[to] = left;
      floats[to + 1] = top;
      floats[to + 2] = left + records[at + WIDTH];
      floats[to + 3] = top + records[at + HEIGHT];
      words[to + COVERAGE_WORD] = pages.add(alphas, records[at + START], count);
      words[to + COVERAGE_WORD + 1] = records[at + COLUMNS];
      words[to + COVERAGE_WORD + 2] = perColumn;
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

  flush(): void {
    const length = this.#length;
    if (length === 0) return;
    this.#length = 0;
    const room = this.#context.stream(4 * length);
    room.words.set(this.#words.subarray(0, length), room.offset / 4);
    const page = this.#pages.commit();
    const paint = this.#paint;
    const context = this.#context;
    const draw = (blend: BlendMode, erases: boolean, spares: number) => {
      const view = context.uniforms.allocate(16);
      context.uniforms.floats.set([2 / context.target.width, -2 / context.target.height, spares], view / 4);
      context.draw({
        program: this.#programsOf(paint, erases)(blend),
        vertices: [room],
        indices: quadIndices(context),
        count: 6,
        instances: length / INSTANCE_WORDS,
        uniforms: [view, ...paint.uniforms],
        textures: [page, ...paint.textures],
      });
    };
    // These two modes must act on a pixel only as far as it is covered, which no blend factors can do by themselves.
    if (this.#blend === 'mask' || this.#blend === 'copy') draw('erase', true, this.#blend === 'mask' ? 1 : 0);
    if (this.#blend !== 'mask') draw(this.#blend === 'copy' ? 'add' : this.#blend, false, 0);
  }

  /** Gives false if the paint is flattened, and so draws nothing. */
  #usePaintOf({ paint: { color, source }, transform }: Shape): boolean {
    for (let i = 0; i < 4; i++) this.#color[i] = color[i] * this.#tint[i] * this.opacity;
    let paint: BoundPaint | undefined = PLAIN_COLOR;
    if (source) {
      const context = this.#context;
      const toPixels = transform ? compose(this.#placement, transform) : this.#placement;
      paint =
        source.type === 'pattern' ? bindPattern(context, source, toPixels) : bindGradient(context, source, toPixels);
      if (!paint) return false;
    }
    if (paint !== this.#paint || this.#blend === 'copy') this.flush();
    this.#paint = paint;
    return true;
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

  #programsOf({ wgsl }: BoundPaint, erases: boolean): (blend: BlendMode) => Program {
    const known = erases ? this.#erasing : this.#coloring;
    let programs = known.get(wgsl);
    if (!programs) {
      const options = { vertexLayouts: [INSTANCE_LAYOUT], textureUse: { image: 'premultiplied' } } as const;
      programs = programsByBlend(() => compileTrusted(stripsWgsl(wgsl, erases)), options);
      known.set(wgsl, programs);
    }
    return programs;
  }
}
