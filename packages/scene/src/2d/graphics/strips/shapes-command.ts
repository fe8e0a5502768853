import type { DrawContext } from '@tercet/renderer';
import { perRenderer } from '@tercet/renderer/internal';
import { type Edges, IDENTITY, intersect, Rasterizer, Strips } from '@tercet/vector/internal';
import { type Affine, multiply } from '../../../plane/affine.ts';
import { Extent } from '../../../plane/extent.ts';
import type { Command2D, PlacedItem } from '../../paint/run.ts';
import { Outlines } from '../shape/outlines.ts';
import type { Shape } from '../shape/shape.ts';
import type { ShapeList } from '../shape/shape-list.ts';
import { type Drawing, KeptCoverage } from './drawing.ts';
import { StripBatch } from './strip-batch.ts';

/** Pixels. An origin further off than this is not split from the transform, as strips have 32-bit coordinates. */
const FARTHEST_ORIGIN = 2 ** 24;
/** Coverage that is not kept is handed on after this many words, while it is still in the processor's cache. */
const SCRATCH_WORDS = 1 << 14;

/** Takes the shapes of nodes to strips, and hands those to a batch. Nothing is allocated for a shape that was drawn before. */
class ShapeRasterizer {
  readonly #context: DrawContext;
  readonly #batch: StripBatch;
  readonly #rasterizer = new Rasterizer();
  readonly #outlines = new Outlines(this.#rasterizer.lines);
  readonly #strips = new Strips();
  readonly #unclipped = new Strips();
  readonly #clip = new Strips();
  /** The transforms of the node and of the shape in hand, and what can be seen of the node, from the batch's origin. */
  readonly #node: Affine = { ...IDENTITY };
  readonly #shape: Affine = { ...IDENTITY };
  readonly #view: Edges = { left: 0, top: 0, right: 0, bottom: 0 };
  readonly #extent = new Extent();
  #isUpright = true;

  constructor(context: DrawContext) {
    this.#context = context;
    this.#batch = new StripBatch(context);
  }

  draw(items: readonly PlacedItem<Drawing>[]): void {
    this.#outlines.stroker.pixelRatio = this.#context.pixelRatio;
    this.#batch.begin(items[0].placement.blend);
    for (let i = 0; i < items.length; i++) if (this.#place(items[i])) this.#drawNode(items[i].item);
    this.#batch.end();
  }

  /** Gives false if nothing of the node can be seen. */
  #place({ item: { list }, placement }: PlacedItem<Drawing>): boolean {
    const { viewport, target, pixelRatio } = this.#context;
    if (!list.measure(placement, pixelRatio) || !list.bounds) return false;
    const isNear = Math.abs(placement.x) + Math.abs(placement.y) < FARTHEST_ORIGIN;
    const originX = isNear ? Math.floor(placement.x) | 0 : 0;
    const originY = isNear ? Math.floor(placement.y) | 0 : 0;
    const node = this.#node;
    node.a = placement.a;
    node.b = placement.b;
    node.c = placement.c;
    node.d = placement.d;
    node.x = placement.x - originX;
    node.y = placement.y - originY;
    this.#isUpright = (node.b === 0 && node.c === 0) || (node.a === 0 && node.d === 0);
    const inked = this.#extent.set().add(list.bounds, node);
    const left = Math.max(Math.max(0, viewport.x) - originX, Math.floor(inked.left) - 1);
    const top = Math.max(Math.max(0, viewport.y) - originY, Math.floor(inked.top) - 1);
    const right = Math.min(Math.min(target.width, viewport.x + viewport.width) - originX, Math.ceil(inked.right) + 1);
    const bottom = Math.min(
      Math.min(target.height, viewport.y + viewport.height) - originY,
      Math.ceil(inked.bottom) + 1,
    );
    if (!(left < right && top < bottom)) return false;
    const view = this.#view;
    view.left = left | 0;
    view.top = top | 0;
    view.right = right | 0;
    view.bottom = bottom | 0;
    this.#batch.place(placement, originX, originY);
    return true;
  }

  /** Coverage is kept only from the second frame on, so that what moves, or is drawn once, takes no memory. */
  #drawNode(drawing: Drawing): void {
    if (!drawing.repeats(this.#node, this.#view, this.#context.pixelRatio)) {
      this.#drawAfresh(drawing.list);
      return;
    }
    drawing.kept ??= new KeptCoverage();
    if (!drawing.kept.isCurrent) this.#keep(drawing.list, drawing.kept);
    const { shapes } = drawing.list;
    const { strips, ends, opacities } = drawing.kept;
    for (let i = 0; i < shapes.length; i++) {
      this.#batch.opacity = opacities[i];
      this.#add(shapes[i], strips, i === 0 ? 0 : ends[i - 1], ends[i]);
    }
  }

  #drawAfresh(list: ShapeList): void {
    const strips = this.#strips;
    for (let i = 0; i < list.shapes.length; i++) {
      if (strips.alphaLength + strips.length > SCRATCH_WORDS) {
        this.#batch.settle();
        strips.clear();
      }
      const start = strips.length;
      this.#rasterize(list.shapes[i], list, strips);
      this.#add(list.shapes[i], strips, start, strips.length);
    }
  }

  #keep(list: ShapeList, kept: KeptCoverage): void {
    this.#batch.settle();
    kept.strips.clear();
    for (let i = 0; i < list.shapes.length; i++) {
      this.#rasterize(list.shapes[i], list, kept.strips);
      kept.ends[i] = kept.strips.length;
      kept.opacities[i] = this.#batch.opacity;
    }
    kept.isCurrent = true;
  }

  #add(shape: Shape, strips: Strips, start: number, end: number): void {
    if (shape.isBox && this.#isUpright) this.#batch.addBox(shape, this.#node, this.#view);
    else if (end > start) this.#batch.addStrips(shape, strips, start, end);
  }

  #sees({ edges, pen }: Shape, list: ShapeList): boolean {
    const { a, b, c, d, x, y } = this.#node;
    const view = this.#view;
    const middleX = (edges.left + edges.right) / 2;
    const middleY = (edges.top + edges.bottom) / 2;
    const reach = pen ? list.reach : 0;
    const across = Math.abs(a) * (edges.right - middleX) + Math.abs(c) * (edges.bottom - middleY) + reach;
    const down = Math.abs(b) * (edges.right - middleX) + Math.abs(d) * (edges.bottom - middleY) + reach;
    const atX = a * middleX + c * middleY + x;
    const atY = b * middleX + d * middleY + y;
    return atX + across > view.left && atX - across < view.right && atY + down > view.top && atY - down < view.bottom;
  }

  /** Adds to `strips`, and sets the batch's opacity. */
  #rasterize(shape: Shape, list: ShapeList, strips: Strips): void {
    this.#batch.opacity = 1;
    if ((shape.isBox && this.#isUpright) || !this.#sees(shape, list)) return;
    const { clip } = shape;
    const view = this.#view;
    const transform = shape.transform ? multiply(this.#node, shape.transform, this.#shape) : this.#node;
    const outline = this.#outlines.ofShape(shape, transform, view);
    if (shape.pen) this.#batch.opacity = this.#outlines.stroker.opacity;
    this.#unclipped.clear();
    this.#rasterizer.rasterize(outline, shape.rule, view, clip ? this.#unclipped : strips);
    if (!clip || this.#unclipped.length === 0) return;
    this.#clip.clear();
    this.#rasterizer.rasterize(this.#outlines.ofRegion(clip, transform, view), clip.rule, view, this.#clip);
    intersect(this.#unclipped, this.#clip, strips);
  }
}

const rasterizerOf = /* @__PURE__ */ perRenderer((context) => new ShapeRasterizer(context));

/** Draws the shapes of `Graphics` nodes. Neighbours in plain colours are one draw. */
export const SHAPES: Command2D<Drawing> = { draw: (context, items) => rasterizerOf(context).draw(items) };
