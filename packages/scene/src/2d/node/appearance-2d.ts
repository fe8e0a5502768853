import { checkChoice } from '@tercet/commands/internal';
import { type Color, parseColor } from '@tercet/math';
import { BLEND_FACTORS, type BlendMode } from '../../color/blend.ts';
import type { Filter2D } from '../filter/filter.ts';
import { multiplyTints, type Placement, WHITE } from '../paint/placement.ts';
import type { Cache2D } from './cache-2d.ts';
import type { Node2D } from './node-2d.ts';
import { Transform2D } from './transform-2d.ts';

/** The properties that few nodes have. They are kept apart, and a node without them takes a shorter path when drawn. */
export class Extras {
  tintAlpha = 1;
  blend: BlendMode | undefined;
  layer: number | undefined;
  order: number | undefined;
  isolated = false;
  filters: readonly Filter2D[] = [];
  mask: Node2D | undefined;
  /** Whether the mask became a child only by being made the mask. */
  adoptedMask = false;
  /** How many nodes this one masks. */
  masking = 0;
  cache: Cache2D | undefined;

  /** Whether the subtree is drawn by itself first, and then as one picture. */
  get isGroup(): boolean {
    return this.isolated || this.mask !== undefined || this.filters.length > 0;
  }
}

/** The colour of a tint as 0xrrggbb. */
export function packTint(channels: readonly number[]): number {
  const byte = (i: number) => Math.round(255 * Math.min(1, Math.max(0, channels[i])));
  return (byte(0) << 16) | (byte(1) << 8) | byte(2);
}

/** How a 2D node looks, apart from what it draws. Its descendants inherit all of it. */
export abstract class Appearance2D extends Transform2D {
  /** @internal */
  extras: Extras | undefined = undefined;
  #visible = true;
  #alpha = 1;
  #packedTint = WHITE;
  #tint: Color = WHITE;

  get visible(): boolean {
    return this.#visible;
  }

  set visible(value: boolean) {
    this.#visible = value;
    this.moved();
  }

  /** From 0 to 1. */
  get alpha(): number {
    return this.#alpha;
  }

  set alpha(value: number) {
    this.#alpha = Math.min(1, Math.max(0, value));
    this.moved();
  }

  /** Multiplies its colours, and its alpha too. */
  get tint(): Color {
    return this.#tint;
  }

  set tint(value: Color) {
    const isPacked = typeof value === 'number' && value === (value & WHITE);
    const channels = isPacked ? undefined : parseColor(value);
    const alpha = Math.min(1, Math.max(0, channels?.[3] ?? 1));
    if (alpha !== 1 || this.extras) this.editExtras().tintAlpha = alpha;
    this.#packedTint = channels ? packTint(channels) : (value as number);
    this.#tint = value;
    this.moved();
  }

  /** The blend mode. Left unset, it is inherited from the parent, and the root's is `'normal'`. */
  get blend(): BlendMode | undefined {
    return this.extras?.blend;
  }

  set blend(value: BlendMode | undefined) {
    if (value !== undefined) checkChoice('blend', value, Object.keys(BLEND_FACTORS));
    this.editExtras().blend = value;
  }

  /** Higher layers are drawn later, wherever they are in the tree. Left unset, it is the parent's, or 0. */
  get layer(): number | undefined {
    return this.extras?.layer;
  }

  set layer(value: number | undefined) {
    this.editExtras().layer = value;
  }

  /** Within a layer, higher orders are drawn later. Left unset, it is the parent's, or 0. */
  get order(): number | undefined {
    return this.extras?.order;
  }

  set order(value: number | undefined) {
    this.editExtras().order = value;
  }

  /**
   * Draws the subtree as one picture, as a mask or a filter does. It then fades as a whole, and its blend modes act
   * only within it.
   */
  get isolated(): boolean {
    return this.extras?.isolated ?? false;
  }

  set isolated(value: boolean) {
    this.editExtras().isolated = value;
  }

  /** Applied in order to the picture of the subtree. The list is copied. */
  get filters(): readonly Filter2D[] {
    return this.extras?.filters ?? [];
  }

  set filters(value: readonly Filter2D[]) {
    this.editExtras().filters = Object.freeze([...value]);
  }

  /** @internal */
  editExtras(): Extras {
    this.moved();
    this.extras ??= new Extras();
    return this.extras;
  }

  /** @internal */
  place(parent: Placement, out: Placement): void {
    this.transform(parent, out);
    out.tint = this.#packedTint === WHITE ? parent.tint : multiplyTints(parent.tint, this.#packedTint);
    out.alpha = parent.alpha * this.#alpha;
    out.blend = parent.blend;
    out.layer = parent.layer;
    out.order = parent.order;
    const { extras } = this;
    if (extras === undefined) return;
    out.alpha *= extras.tintAlpha;
    out.blend = extras.blend ?? parent.blend;
    out.layer = extras.layer ?? parent.layer;
    out.order = extras.order ?? parent.order;
  }
}
