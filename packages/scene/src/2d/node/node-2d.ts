import { checkChoice, fail } from '@tercet/commands/internal';
import { rectangleContains } from '@tercet/culling';
import type { Rectangle, Vec2 } from '@tercet/math';
import { type Affine, transformPoint } from '../../plane/affine.ts';
import { invert, Placement } from '../paint/placement.ts';
import { Appearance2D } from './appearance-2d.ts';
import type { CacheMode } from './cache-2d.ts';
import { CommandCache } from './command-cache.ts';
import type { Painter } from './painter.ts';
import { boundsOf, hitTest } from './queries.ts';
import { TextureCache } from './texture-cache.ts';
import type { Transform2DOptions } from './transform-2d.ts';

const OPTIONS = [
  ...['name', 'x', 'y', 'rotation', 'scale', 'scaleX', 'scaleY', 'skewX', 'skewY', 'pivotX', 'pivotY', 'visible'],
  ...[
    'alpha',
    'tint',
    'blend',
    'layer',
    'order',
    'zIndex',
    'isolated',
    'filters',
    'mask',
    'cache',
    'hittable',
    'hitArea',
  ],
];

type Settable = 'name' | 'visible' | 'alpha' | 'tint' | 'blend' | 'layer' | 'order' | 'zIndex';
export type Node2DOptions = Transform2DOptions &
  Partial<Pick<Node2D, Settable | 'isolated' | 'filters' | 'mask' | 'cache' | 'hittable' | 'hitArea'>>;

/** Says whether a node is hit at a point of its own space. */
export type HitArea = (node: Node2D, x: number, y: number) => boolean;

const NO_CHILDREN: Node2D[] = [];

/**
 * A place in a tree of 2D transforms. By itself it draws nothing, and serves to group others. A new kind of node
 * overrides `paint` and `contentBounds`.
 *
 * @example
 * const ship = new Node2D({ x: 100, y: 80 }).add(hull, flame);
 * ship.rotation += 0.1;
 */
export class Node2D extends Appearance2D {
  name = '';
  // These two are only declared, so that the nodes which do not set them stay small.
  /** With `false`, `hitTest` passes through this node and its descendants. */
  declare hittable: boolean | undefined;
  /** Stands in for `containsPoint` in `hitTest`. `alphaHitArea` makes one that follows a sprite's picture. */
  declare hitArea: HitArea | undefined;
  /**
   * @internal Whether the caches on this node and above it have been told of a change. Only a cache clears this flag.
   */
  changed = true;
  #parent: Node2D | undefined;
  #children = NO_CHILDREN;
  /** The children sorted by z-index, or `undefined` while that order is out of date. */
  #sorted: readonly Node2D[] | undefined = NO_CHILDREN;
  #zIndex = 0;

  constructor(options?: Node2DOptions) {
    super();
    if (!options) return;
    for (const key of OPTIONS as (keyof Node2DOptions)[]) {
      if (options[key] !== undefined) (this as Record<string, unknown>)[key] = options[key];
    }
  }

  get parent(): Node2D | undefined {
    return this.#parent;
  }

  get children(): readonly Node2D[] {
    return this.#children;
  }

  /** Among siblings, higher ones are drawn later. Equal ones keep the order in which they were added. */
  get zIndex(): number {
    return this.#zIndex;
  }

  set zIndex(value: number) {
    if (value === this.#zIndex) return;
    this.#zIndex = value;
    if (this.#parent) this.#parent.#reorder();
  }

  /**
   * A node whose alpha says where the subtree shows. It is not drawn itself. It stays where it is in the tree; if it
   * has no parent, it is a child of this node for as long as it is the mask.
   */
  get mask(): Node2D | undefined {
    return this.extras?.mask;
  }

  set mask(mask: Node2D | undefined) {
    if (mask && this.#isWithin(mask)) fail('invalid-argument', 'A node cannot be masked by itself or its ancestor.');
    const extras = this.editExtras();
    if (extras.mask) {
      extras.mask.editExtras().masking--;
      if (extras.adoptedMask) this.remove(extras.mask);
    }
    extras.mask = mask ?? undefined;
    if (!mask) return;
    mask.editExtras().masking++;
    extras.adoptedMask = !mask.#parent;
    if (extras.adoptedMask) this.add(mask);
  }

  /** Caches the subtree from frame to frame. Moving, tinting or fading this node does not invalidate the cache. */
  get cache(): CacheMode {
    return this.extras?.cache?.mode ?? 'none';
  }

  set cache(mode: CacheMode) {
    checkChoice('cache', mode, ['none', 'commands', 'texture']);
    if (mode === this.cache) return;
    const extras = this.editExtras();
    extras.cache?.dispose();
    extras.cache = mode === 'none' ? undefined : mode === 'texture' ? new TextureCache() : new CommandCache();
  }

  /** A new transform from its own space to the world. */
  get worldTransform(): Affine {
    const world = this.#parent?.worldTransform ?? new Placement();
    this.transform(world, world);
    return world;
  }

  /** Each node leaves its former parent, and goes in front of the other children. */
  add(...nodes: Node2D[]): this {
    for (const node of nodes) {
      if (!(node instanceof Node2D)) fail('invalid-argument', `Only a 2D node can be added to one, not ${node}.`);
      if (this.#isWithin(node)) fail('invalid-argument', 'A node cannot be added to itself or to its descendant.');
      node.#parent?.remove(node);
      if (this.#children === NO_CHILDREN) this.#children = [];
      this.#children.push(node);
      node.#parent = this;
      this.#reorder();
    }
    return this;
  }

  /** Nodes that are not its children are left alone. */
  remove(...nodes: Node2D[]): this {
    for (const node of nodes) {
      if (node.#parent !== this) continue;
      this.#children.splice(this.#children.lastIndexOf(node), 1);
      node.#parent = undefined;
      this.#reorder();
    }
    return this;
  }

  /** Visits it and all its descendants, parents first. */
  traverse(visit: (node: Node2D) => void): void {
    visit(this);
    for (const child of [...this.#children]) child.traverse(visit);
  }

  /** Finds the first node with this name, among this node and its descendants. */
  find(name: string): Node2D | undefined {
    let found: Node2D | undefined = this.name === name ? this : undefined;
    for (const child of this.#children) found ??= child.find(name);
    return found;
  }

  localToWorld(x: number, y: number): Vec2 {
    return transformPoint(this.worldTransform, x, y);
  }

  worldToLocal(x: number, y: number): Vec2 {
    return transformPoint(invert(this.worldTransform), x, y);
  }

  /**
   * The rectangle in the world around this node and its visible descendants. Masks cut it down, and filters are
   * ignored.
   */
  getBounds(): Rectangle {
    return boundsOf(this, this.worldTransform);
  }

  /** The same rectangle as `getBounds` gives, but in the node's own space. */
  getLocalBounds(): Rectangle {
    return boundsOf(this, new Placement());
  }

  /** Finds the topmost node at a point of the world, among this node and its visible descendants. */
  hitTest(x: number, y: number): Node2D | undefined {
    return hitTest(this, x, y);
  }

  /** Draws its own content, before its children. Only nodes that draw have it. */
  paint?(painter: Painter): void;

  /**
   * The rectangle around its own content, in its own space. If there is none, the content is never culled and cannot be
   * hit.
   */
  contentBounds(): Rectangle | undefined {
    return undefined;
  }

  /** Whether its own content lies at a point of its own space. */
  containsPoint(x: number, y: number): boolean {
    const bounds = this.contentBounds();
    return bounds !== undefined && rectangleContains(bounds, x, y);
  }

  /**
   * Tells the caches that hold this node that its content has changed. Setting a property of a node does this
   * automatically.
   */
  invalidate(): void {
    for (let node: Node2D | undefined = this; node !== undefined && !node.changed; node = node.#parent) {
      node.changed = true;
      if (node.extras?.cache) node.extras.cache.stale = true;
    }
  }

  /** Frees at once what the renderers hold for it and its descendants, apart from textures, which may be shared. */
  dispose(): void {
    this.cache = 'none';
    for (const child of this.#children) child.dispose();
  }

  /**
   * @internal Whether `paint` gives the same quads every time until `invalidate` is called, so that a cache can keep
   * them.
   */
  get isStill(): boolean {
    return false;
  }

  /** @internal */
  get drawOrder(): readonly Node2D[] {
    this.#sorted ??= this.#sort();
    return this.#sorted;
  }

  /** @internal */
  moved(): void {
    const parent = this.#parent;
    if (parent !== undefined && !parent.changed) parent.invalidate();
  }

  #sort(): readonly Node2D[] {
    const children = this.#children;
    const inOrder = children.every((child, i) => i === 0 || children[i - 1].#zIndex <= child.#zIndex);
    return inOrder ? children : children.toSorted((a, b) => a.#zIndex - b.#zIndex);
  }

  #reorder(): void {
    this.#sorted = undefined;
    this.invalidate();
  }

  #isWithin(node: Node2D): boolean {
    let above: Node2D | undefined = this;
    while (above && above !== node) above = above.#parent;
    return above === node;
  }
}
