import type { Rectangle } from '@tercet/math';
import { Extent } from '@tercet/scene/internal';
import { type Affine, Path } from '@tercet/vector';
import { compose, IDENTITY } from '@tercet/vector/internal';
import type { Geometry, Item } from './tree.ts';

export const translation = (x: number, y: number): Affine => (x || y ? { ...IDENTITY, x, y } : IDENTITY);

/** The transform from the unit square to a rectangle. */
export const ontoBox = ({ x, y, width, height }: Rectangle): Affine => ({ a: width, b: 0, c: 0, d: height, x, y });

/** As `compose`, but an identity stays recognisable, since most elements have no transform. */
export const within = (outer: Affine, inner: Affine): Affine =>
  inner === IDENTITY ? outer : outer === IDENTITY ? inner : compose(outer, inner);

export const isUpright = ({ a, b, c, d }: Affine): boolean => (b === 0 && c === 0) || (a === 0 && d === 0);

/** Beyond this, the product of a transform and a coordinate could overflow. */
const LARGEST_ENTRY = 1e30;

/** Whether a transform neither flattens the plane nor overflows. */
export const isUsable = ({ a, b, c, d, x, y }: Affine): boolean =>
  Number.isFinite(1 / (a * d - b * c)) && Math.max(a, -a, b, -b, c, -c, d, -d, x, -x, y, -y) < LARGEST_ENTRY;

export const hasArea = (box: Rectangle | undefined): box is Rectangle => !!box && box.width > 0 && box.height > 0;

export const movedBox = (box: Rectangle, transform: Affine): Rectangle =>
  transform === IDENTITY ? box : new Extent().add(box, transform).rectangle;

export function overlapOf(a: Rectangle, b: Rectangle): Rectangle {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [right, bottom] = [Math.min(a.x + a.width, b.x + b.width), Math.min(a.y + a.height, b.y + b.height)];
  return { x, y, width: right - x, height: bottom - y };
}

export function boxGeometry(bounds: Rectangle): Geometry {
  const { x, y } = bounds;
  const [right, bottom] = [x + bounds.width, y + bounds.height];
  const path = new Path().moveTo(x, y).lineTo(right, y).lineTo(right, bottom).lineTo(x, bottom).closePath();
  return { path, bounds, isBox: true };
}

function addBounds(extent: Extent, items: readonly Item[], transform: Affine): void {
  if (!isUsable(transform)) return;
  for (const item of items) {
    if (item.kind === 'group') addBounds(extent, item.children, within(transform, item.transform));
    else if (item.kind === 'text') extent.add(item.bounds, transform);
    else if (isUpright(transform)) extent.add(item.geometry.bounds, transform);
    else extent.add(new Path().addPath(item.geometry.path, transform).getBounds(), IDENTITY);
  }
}

/** SVG's object bounding box, which leaves out the width of strokes and all effects. */
export function boundsOf(items: readonly Item[]): Rectangle | undefined {
  const extent = new Extent();
  addBounds(extent, items, IDENTITY);
  return extent.left <= extent.right ? extent.rectangle : undefined;
}
