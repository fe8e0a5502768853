import type { Rectangle } from '@tercet/math';
import { Graphics, Node2D } from '@tercet/scene';
import type { Affine, StrokeOptions } from '@tercet/vector';
import { movedBox } from '../tree/geometry.ts';
import type { Item, Shape } from '../tree/tree.ts';

/** The share of a box by which a shape may overhang it without being cut. Icons are drawn to touch their edges. */
const OVERHANG = 1e-4;

/** Where items go. Transforms and upright boxes are passed down to the shapes, so that they need no nodes of their own. */
export interface Place {
  readonly parent: Node2D;
  /** From the space of the items to that of the parent. */
  readonly transform: Affine;
  /** In the space of the parent. */
  readonly box: Rectangle | undefined;
  readonly opacity: number;
}

export function addNode<Kind extends Node2D>(parent: Node2D, node: Kind): Kind {
  parent.add(node);
  return node;
}

/** Adds a node that cuts its children to a box, if there is one. Gives the node to add them to. */
export function cutTo(parent: Node2D, box: Rectangle | undefined): Node2D {
  if (!box) return parent;
  const mask = new Graphics().rect(box.x, box.y, box.width, box.height, { fill: 'white' });
  return addNode(parent, new Node2D({ mask }));
}

function reachOf({ width = 1, units, join, miterLimit = 4, cap }: StrokeOptions): number {
  if (units === 'pixels') return Infinity;
  return (width / 2) * Math.max(join === 'miter' ? miterLimit : 1, cap === 'square' ? Math.SQRT2 : 1);
}

export function holds(box: Rectangle, inner: Rectangle): boolean {
  const [across, down] = [OVERHANG * box.width, OVERHANG * box.height];
  const holdsAcross = inner.x >= box.x - across && inner.x + inner.width <= box.x + box.width + across;
  return holdsAcross && inner.y >= box.y - down && inner.y + inner.height <= box.y + box.height + down;
}

/** A rectangle that is sure to hold a shape with its stroke, after a transform. */
export function inkOf({ geometry: { bounds }, stroke }: Shape, transform: Affine): Rectangle {
  if (!stroke) return movedBox(bounds, transform);
  const reach = reachOf(stroke);
  const { x, y, width, height } = bounds;
  return movedBox({ x: x - reach, y: y - reach, width: width + 2 * reach, height: height + 2 * reach }, transform);
}

/** Whether some items are one shape with no effects, which fades the same by itself as in a picture of its own. */
export function isOneShape(items: readonly Item[]): boolean {
  if (items.length !== 1) return false;
  const [item] = items;
  if (item.kind !== 'group') return item.kind === 'shape';
  return !item.blend && !item.filters?.length && !item.masks?.length && isOneShape(item.children);
}

/** The settings that give a node any transform. */
export function nodeTransform({ a, b, c, d, x, y }: Affine) {
  if (b === 0 && c === 0) return { x, y, scaleX: a, scaleY: d };
  return { x, y, scaleX: Math.hypot(a, b), scaleY: Math.hypot(c, d), skewX: Math.atan2(c, d), skewY: Math.atan2(b, a) };
}
