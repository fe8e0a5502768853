import { fail } from '@tercet/commands/internal';
import type { Rectangle } from '@tercet/math';
import { type Affine, multiply, transformPoint } from '../../plane/affine.ts';
import { Extent } from '../../plane/extent.ts';
import { invert, Placement } from '../paint/placement.ts';
import type { Node2D } from './node-2d.ts';

const isShown = (node: Node2D) => node.visible && !node.extras?.masking;
const masksInUse = /* @__PURE__ */ new Set<Node2D>();

/** Calls `use` with a node's mask and the mask's placement. `at` is the placement of the node. */
export function withMask<Result>(node: Node2D, at: Affine, use: (mask: Node2D, at: Placement) => Result): Result {
  const mask = node.mask as Node2D;
  if (masksInUse.has(mask)) fail('invalid-argument', 'A mask is masked by itself, by way of other nodes.');
  const above = new Placement();
  if (mask.parent && mask.parent !== node) multiply(above, mask.parent.worldTransform, above);
  if (mask.parent !== node) multiply(invert(node.worldTransform), above, above);
  const placement = new Placement();
  mask.place(multiply(at, above, above), placement);
  masksInUse.add(mask);
  try {
    return use(mask, placement);
  } finally {
    masksInUse.delete(mask);
  }
}

function extentOf(node: Node2D, at: Affine, extent = new Extent()): Extent {
  const own = node.mask ? new Extent() : extent;
  const content = node.contentBounds();
  if (content) own.add(content, at);
  const inner = node.children.length ? new Placement() : at;
  for (const child of node.children) {
    if (!isShown(child)) continue;
    child.transform(at, inner);
    extentOf(child, inner, own);
  }
  if (own === extent) return extent;
  own.cut(withMask(node, at, (mask, placed) => (mask.visible ? extentOf(mask, placed) : new Extent())));
  return own.isEmpty ? extent : extent.add(own.rectangle, new Placement());
}

/** The rectangle around a subtree. For a subtree with no content it is an empty rectangle at the node's origin. */
export function boundsOf(node: Node2D, at: Affine): Rectangle {
  const extent = extentOf(node, at);
  return extent.left <= extent.right ? extent.rectangle : { x: at.x, y: at.y, width: 0, height: 0 };
}

interface Hit {
  readonly node: Node2D;
  readonly layer: number;
  readonly order: number;
}

function findHit(node: Node2D, at: Placement, x: number, y: number): Hit | undefined {
  // A mask still says where its owner is hit, even if it is not hittable itself.
  if (!node.visible || (node.hittable === false && !node.extras?.masking)) return undefined;
  if (node.mask && !withMask(node, at, (mask, placed) => findHit(mask, placed, x, y))) return undefined;
  const { layer, order } = at;
  const point = transformPoint(invert(at), x, y);
  let top = (node.hitArea?.(node, ...point) ?? node.containsPoint(...point)) ? { node, layer, order } : undefined;
  for (const child of node.drawOrder) {
    if (!isShown(child)) continue;
    const inner = new Placement();
    child.place(at, inner);
    const hit = findHit(child, inner, x, y);
    if (hit && (!top || (hit.layer - top.layer || hit.order - top.order) >= 0)) top = hit;
  }
  return top && (node.extras?.isGroup || node.cache === 'texture') ? { node: top.node, layer, order } : top;
}

function placementOf(node: Node2D): Placement {
  const at = new Placement();
  node.place(node.parent ? placementOf(node.parent) : new Placement(), at);
  return at;
}

export function hitTest(root: Node2D, x: number, y: number): Node2D | undefined {
  return findHit(root, placementOf(root), x, y)?.node;
}
