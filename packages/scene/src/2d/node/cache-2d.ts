import { Extent } from '../../plane/extent.ts';
import type { Placement } from '../paint/placement.ts';
import type { Node2D } from './node-2d.ts';
import type { Painter } from './painter.ts';

/**
 * `'commands'` keeps the subtree's sprites in a buffer, and gives the same picture as no cache. `'texture'` keeps its
 * pixels, and draws them as one sprite.
 */
export type CacheMode = 'none' | 'commands' | 'texture';

export interface Cache2D {
  readonly mode: CacheMode;
  stale: boolean;
  paint(painter: Painter, root: Node2D, at: Placement): void;
  dispose(): void;
}

export const everywhere = (): Extent => new Extent().set(-Infinity, -Infinity, Infinity, Infinity);

/** Clears the `changed` flags of a subtree, so that its next change is reported to the caches above it. */
export function watch(node: Node2D): void {
  node.changed = false;
  for (const child of node.children) watch(child);
}
