import type { Rectangle } from '@tercet/math';
import type { DrawContext } from '@tercet/renderer';
import { perRenderer } from '@tercet/renderer/internal';
import { Extent } from '../../plane/extent.ts';
import { PaintList, TOP_LEFT } from '../paint/paint-list.ts';
import { invert, multiplyTints, Placement, WHITE } from '../paint/placement.ts';
import type { Command2D } from '../paint/run.ts';
import { regionOf, type SpriteImage } from '../paint/texture-region.ts';
import { paintGroup } from './group.ts';
import type { Node2D } from './node-2d.ts';

/** Options for `painter.quad`. They are read at once, so the same object can be filled in again for every quad. */
export interface QuadOptions {
  /** In the node's space. By default the picture is at the origin, at its own size. */
  x?: number;
  y?: number;
  width?: number;
  height?: number;
  /** The tint is 0xrrggbb. It and `alpha` multiply those of the node. */
  tint?: number;
  alpha?: number;
}

/** What a cached picture depends on besides its own subtree: the time, and the masks that were used. */
export interface Dependencies {
  time: boolean;
  readonly masks: Node2D[];
}

/** Marks a node that a cache of commands cannot keep, and paints again in each frame. Its draw is never called. */
export const REPAINT: Command2D<never> = { draw() {} };
export const REVISIT: Command2D<never> = { draw() {} };

/** Painters keep their storage from frame to frame. A renderer has one for each level of nested groups. */
const idlePainters = /* @__PURE__ */ perRenderer((): Painter[] => []);

/**
 * What a node's `paint` draws with. It sorts and batches what it is given, and draws that after the whole tree.
 *
 * @example
 * class Row extends Node2D {
 *   paint(painter) {
 *     for (let i = 0; i < 3; i++) painter.quad(heart, { x: 16 * i });
 *   }
 * }
 */
export class Painter {
  readonly context: DrawContext;
  /** The placement of the node that is painting: its transform to pixels, and its inherited colour and blend mode. */
  placement: Readonly<Placement> = new Placement();
  /** @internal */
  readonly list = new PaintList();
  /** @internal Whether a cache of commands is being filled. */
  recording = false;
  /** @internal */
  dependencies: Dependencies | undefined;
  /** One placement for each depth of the tree, reused so that walking the tree allocates nothing. */
  readonly #stack: Placement[] = [];
  #depth = 0;
  readonly #quad = new Placement();
  readonly #extent = new Extent();

  /** @internal */
  constructor(context: DrawContext) {
    this.context = context;
  }

  /** Seconds, as given to `render`. Reading it tells a cached texture to follow the time. */
  get time(): number {
    if (this.dependencies) this.dependencies.time = true;
    return this.context.time;
  }

  /**
   * The rectangle that can be seen, in the node's space. It is `undefined` when everything counts, as for a cached
   * texture.
   */
  visibleBounds(): Rectangle | undefined {
    const { view } = this.list;
    if (view.left === -Infinity) return undefined;
    return this.#extent.set().add(view.rectangle, invert(this.placement, this.#quad)).rectangle;
  }

  /** Draws a picture as a sprite does, and in the same batches. */
  quad(image: SpriteImage, options: QuadOptions = {}): void {
    const region = regionOf(image);
    const { x = 0, y = 0, width = region.width, height = region.height, tint = WHITE, alpha = 1 } = options;
    const at = this.#quad.copy(this.placement as Placement);
    at.x += at.a * x + at.c * y;
    at.y += at.b * x + at.d * y;
    at.a *= width / region.width;
    at.b *= width / region.width;
    at.c *= height / region.height;
    at.d *= height / region.height;
    at.tint = multiplyTints(at.tint, tint & WHITE);
    at.alpha *= alpha;
    this.list.addQuad(at, region, TOP_LEFT);
  }

  /** Queues an item for a command. `bounds`, in the node's space, let it be culled and keep its filters small. */
  command<Item>(command: Command2D<Item>, item: Item, bounds?: Rectangle): void {
    if (bounds && !this.sees(bounds, this.placement as Placement)) {
      this.list.culled++;
      return;
    }
    const run = this.list.addRun('command', this.placement as Placement);
    run.command = command;
    run.item = item;
    run.bounds = bounds;
    this.list.commands++;
  }

  /** @internal */
  sees(bounds: Rectangle, at: Placement): boolean {
    return this.#extent.set().add(bounds, at).overlaps(this.list.view);
  }

  /** @internal Paints a node with its mask, filters and cache. */
  visit(node: Node2D, at: Placement): void {
    const { extras } = node;
    if (this.recording && (extras?.isGroup || node.cache === 'texture')) this.#defer(REVISIT, node, at);
    else if (extras?.isGroup) paintGroup(this, node, at);
    else this.paintCached(node, at);
  }

  /** @internal */
  paintCached(node: Node2D, at: Placement): void {
    const cache = node.extras?.cache;
    if (cache && !this.recording) cache.paint(this, node, at);
    else this.paintSubtree(node, at);
  }

  /** @internal */
  paintSubtree(node: Node2D, at: Placement): void {
    this.paintContent(node, at);
    const children = node.drawOrder;
    if (children.length === 0) return;
    this.#stack[this.#depth] ??= new Placement();
    const inner = this.#stack[this.#depth++];
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      if (!child.visible) continue;
      child.place(at, inner);
      const { extras } = child;
      if (extras === undefined && child.children.length === 0) this.paintContent(child, inner);
      else if (!extras?.masking) this.visit(child, inner);
    }
    this.#depth--;
  }

  /** @internal */
  paintContent(node: Node2D, at: Placement): void {
    if (node.paint === undefined || (at.alpha === 0 && at.blend !== 'mask' && at.blend !== 'copy')) return;
    this.placement = at;
    if (this.recording && !node.isStill) this.#defer(REPAINT, node, at);
    else node.paint(this);
  }

  /** @internal Lends a painter with an empty list. */
  nested<Result>(view: Extent, use: (painter: Painter) => Result): Result {
    return withPainter(this.context, view, (painter) => {
      painter.list.batching = this.list.batching;
      painter.dependencies = this.dependencies;
      return use(painter);
    });
  }

  /** @internal */
  reset(): void {
    this.list.reset();
    this.list.batching = true;
    this.#depth = 0;
    this.recording = false;
    this.dependencies = undefined;
  }

  #defer(command: Command2D<never>, node: Node2D, at: Placement): void {
    Object.assign(this.list.addRun('command', at), { command, item: node });
  }
}

function withPainter<Result>(context: DrawContext, view: Extent, use: (painter: Painter) => Result): Result {
  const spare = idlePainters(context);
  const painter = spare.pop() ?? new Painter(context);
  painter.list.view.copy(view);
  try {
    return use(painter);
  } finally {
    painter.reset();
    spare.push(painter);
  }
}

/** Draws a tree to the viewport. `above` takes the space of its parent to pixels of the target. */
export function paintTree(context: DrawContext, root: Node2D, above: Placement, batching = true): void {
  const { x, y, width, height } = context.viewport;
  const view = new Extent().set(0, 0, context.target.width, context.target.height);
  if (!root.visible || view.cut(new Extent().set(x, y, x + width, y + height)).isEmpty) return;
  withPainter(context, view, (painter) => {
    const at = new Placement();
    root.place(above, at);
    painter.list.batching = batching;
    painter.visit(root, at);
    painter.list.draw(context, 0, 0);
  });
}
