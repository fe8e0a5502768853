import { CachedTarget } from '@tercet/renderer/internal';
import { multiply, scaleOf } from '../../plane/affine.ts';
import { TOP_LEFT } from '../paint/paint-list.ts';
import { Placement } from '../paint/placement.ts';
import { regionOf } from '../paint/texture-region.ts';
import { type Cache2D, everywhere, watch } from './cache-2d.ts';
import type { Node2D } from './node-2d.ts';
import type { Dependencies, Painter } from './painter.ts';

/** Pixels around the picture, so that its edges fade when it is drawn between pixels. */
const BORDER = 1;
/** A scale that misses a power of two by less than this, through rounding, counts as that power. */
const SLACK = 1e-6;

/**
 * Keeps the pixels of a subtree. Their density is the pixel ratio times a power of two, so that a zoom seldom makes
 * it draw again, and the picture does not depend on earlier frames.
 */
export class TextureCache implements Cache2D {
  readonly mode = 'texture';
  stale = true;
  #texture: CachedTarget | undefined;
  #density = 0;
  #time = 0;
  #dependencies: Dependencies = { time: false, masks: [] };
  /** From texels to the space of the root. */
  readonly #toRoot = new Placement();
  readonly #at = new Placement();

  paint(painter: Painter, root: Node2D, at: Placement): void {
    const { context } = painter;
    const { pixelRatio, time } = context;
    const density = pixelRatio * 2 ** Math.ceil(Math.log2(scaleOf(at) / pixelRatio) - SLACK);
    if (!(density > 0 && density < Infinity)) return;
    const outdated = this.stale || density !== this.#density || (this.#dependencies.time && time !== this.#time);
    const changed = outdated || !this.#dependencies.masks.every((mask) => isBelow(mask, root));
    // The copies of other renderers are then out of date too.
    if (changed) this.#texture?.invalidate();
    if (changed || (this.#texture && !this.#texture.isCurrentIn(context))) this.#fill(painter, root, at, density);
    this.#density = density;
    if (painter.dependencies) {
      painter.dependencies.time ||= this.#dependencies.time;
      painter.dependencies.masks.push(...this.#dependencies.masks);
    }
    if (!this.#texture) return;
    painter.list.addQuad(multiply(at, this.#toRoot, this.#at.copy(at)), regionOf(this.#texture), TOP_LEFT);
  }

  dispose(): void {
    this.#texture?.dispose();
    this.#texture = undefined;
    this.stale = true;
  }

  #fill(outer: Painter, root: Node2D, at: Placement, density: number): void {
    const { context } = outer;
    this.stale = true;
    this.#dependencies = { time: false, masks: [] };
    const fits = outer.nested(everywhere(), (painter) => {
      painter.dependencies = this.#dependencies;
      painter.paintSubtree(root, Object.assign(new Placement().copy(at).reset(), { a: density, d: density }));
      const area = painter.list.extent().pad(BORDER);
      const { x, y, width, height } = area.rectangle;
      if (area.isEmpty || !Number.isFinite(width + height)) this.dispose();
      else if (Math.max(width, height) > context.maxTextureSize) return false;
      else {
        this.#texture ??= new CachedTarget(width, height);
        this.#texture.resize(width, height);
        const options = { clear: [0, 0, 0, 0], samples: context.samples } as const;
        this.#texture.redraw(context, options, () => painter.list.draw(context, x, y));
        Object.assign(this.#toRoot, { a: 1 / density, d: 1 / density, x: x / density, y: y / density });
      }
      return true;
    });
    if (!fits) this.#fill(outer, root, at, density / 2);
    watch(root);
    this.#time = context.time;
    this.stale = false;
  }
}

/** A mask outside the subtree can move without the cache being told. */
function isBelow(node: Node2D, root: Node2D): boolean {
  return node.parent !== undefined && (node.parent === root || isBelow(node.parent, root));
}
