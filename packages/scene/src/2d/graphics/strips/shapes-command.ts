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

/** Takes the shapes of nodes to strips, and hands those to a batch. Nothing is allocated for a shape that was drawn before. */
class ShapeRasterizer {
  readonly #context: DrawContext;
  readonly #batch: StripBatch;
  readonly #outlines = new Outlines();
  readonly #rasterizer = new Rasterizer();
  readonly #strips = new Strips();
  readonly #unclipped = new Strips();
  readonly #clip = new Strips();
  /** The transforms of the node and of the shape in hand, and what can be seen of the node, from the batch's origin. */
  readonly #node: Affine = { ...IDENTITY };
  readonly #shape: Affine = { ...IDENTITY };
  readonly #view: Edges = { left: 0, top: 0, right: 0, bottom: 0 };
  readonly #extent = new Extent();

  constructor(context: DrawContext) {
    this.#context = context;
    this.#batch = new StripBatch(context);
  }

  draw(items: readonly PlacedItem<Drawing>[]): void {
    this.#outlines.stroker.pixelRatio = this.#context.pixelRatio;
    this.#batch.begin(items[0].placement.blend);
    for (let i = 0; i < items.length; i++) if (this.#place(items[i])) this.#drawNode(items[i].item);
    this.#batch.flush();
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

  #drawNode(drawing: Drawing): void {
    const { list } = drawing;
    const batch = this.#batch;
    const node = this.#node;
    const isUpright = (node.b === 0 && node.c === 0) || (node.a === 0 && node.d === 0);
    // Coverage is kept only from the second frame on, so that what moves, or is drawn once, takes no memory.
    const rests = drawing.repeats(node, this.#view, this.#context.pixelRatio);
    if (rests) drawing.kept ??= new KeptCoverage();
    const kept = rests ? drawing.kept : undefined;
    const isKnown = kept?.isCurrent === true;
    const strips = kept ? kept.strips : this.#strips;
    if (!isKnown) strips.clear();
    for (let i = 0, start = 0; i < list.shapes.length; i++) {
      const shape = list.shapes[i];
      const isBox = shape.isBox && isUpright;
      if (!kept) strips.clear();
      batch.opacity = 1;
      if (!isKnown && !isBox && (list.shapes.length === 1 || this.#sees(shape, list))) this.#rasterize(shape, strips);
      if (kept && !isKnown) {
        kept.ends[i] = strips.length;
        kept.opacities[i] = batch.opacity;
      }
      if (kept) batch.opacity = kept.opacities[i];
      const end = kept ? kept.ends[i] : strips.length;
      if (isBox) batch.addBox(shape, node, this.#view);
      else if (end > start) batch.addStrips(shape, strips, start, end);
      if (kept) start = end;
    }
    if (kept) kept.isCurrent = true;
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

  #rasterize(shape: Shape, strips: Strips): void {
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
