import type { Affine, FillRule } from '@tercet/vector';
import {
  compose,
  type Edges,
  EVERYWHERE,
  edgesOf,
  IDENTITY,
  type Lines,
  largestScale,
  reachOf,
} from '@tercet/vector/internal';
import { scaleOf } from '../../../plane/affine.ts';
import { Extent } from '../../../plane/extent.ts';
import { Outlines } from './outlines.ts';
import type { Shape } from './shape.ts';

/** Pixels that a shape is enlarged to, so that its curves are followed closely enough whatever its size. */
const QUERY_SIZE = 4096;
const AT_ORIGIN: Edges = { left: -1, top: -1, right: 1, bottom: 1 };

/** Half the width of a shape's stroke in the units of the node, at most. That of a stroke in pixels is 0. */
export function radiusOf({ pen, transform }: Shape): number {
  if (!pen || pen.scaling === 'none') return 0;
  return pen.radius * (!transform ? 1 : pen.scaling === 'full' ? largestScale(transform) : scaleOf(transform));
}

/** A power of two, so that scaling by it rounds nothing. */
function zoomFor(shape: Shape): number {
  const { left, top, right, bottom } = shape.edges;
  const size = Math.max(right - left, bottom - top, radiusOf(shape));
  return size > 0 ? 2 ** Math.round(Math.log2(QUERY_SIZE / size)) : 1;
}

const zoomedAbout = (x: number, y: number, zoom: number, { transform = IDENTITY }: Shape): Affine =>
  compose({ a: zoom, b: 0, c: 0, d: zoom, x: -zoom * x, y: -zoom * y }, transform);

/** The gaps between dashes count for bounds and hits. */
const solid = (shape: Shape): Shape => (shape.pen?.period ? { ...shape, pen: { ...shape.pen, period: 0 } } : shape);

function extentOfShape(shape: Shape, outlines: () => Outlines): Extent {
  const { edges, pen, clip, transform = IDENTITY } = shape;
  const radius = radiusOf(shape);
  const extent = new Extent();
  if (pen && radius > 0 && (reachOf(pen) > 1 || pen.scaling === 'full')) {
    const zoom = zoomFor(shape);
    const { data, length } = outlines().ofShape(solid(shape), zoomedAbout(0, 0, zoom, shape), EVERYWHERE);
    for (let at = 0; at < length; at += 4) extent.addPoint(data[at] / zoom, data[at + 1] / zoom);
  } else extent.set(edges.left - radius, edges.top - radius, edges.right + radius, edges.bottom + radius);
  if (!clip) return extent;
  const { left, top, right, bottom } = edgesOf(clip.path);
  return extent.cut(new Extent().add({ x: left, y: top, width: right - left, height: bottom - top }, transform));
}

/** Around some shapes, with their mitres and caps, in the space of their node. */
export function extentOf(shapes: readonly Shape[]): Extent {
  const extent = new Extent();
  let outlines: Outlines | undefined;
  for (const shape of shapes) {
    const { left, top, right, bottom } = extentOfShape(shape, () => (outlines ??= new Outlines()));
    if (left <= right && top <= bottom) extent.addPoint(left, top).addPoint(right, bottom);
  }
  return extent;
}

function enclosesOrigin(lines: Lines, rule: FillRule): boolean {
  const winding = lines.windingAt(0, 0);
  return (rule === 'evenodd' ? winding % 2 : winding) !== 0;
}

/** Whether any of the shapes lies at a point of their node's space. Strokes in pixels have no size there. */
export function contains(shapes: readonly Shape[], x: number, y: number): boolean {
  let outlines: Outlines | undefined;
  return shapes.some((shape) => {
    const { edges, pen, clip } = shape;
    const reach = pen ? radiusOf(shape) * reachOf(pen) : 0;
    const beyond = Math.max(edges.left - x, x - edges.right, edges.top - y, y - edges.bottom);
    if (beyond > reach || pen?.scaling === 'none') return false;
    outlines ??= new Outlines();
    const transform = zoomedAbout(x, y, zoomFor(shape), shape);
    if (clip && !enclosesOrigin(outlines.ofRegion(clip, transform, AT_ORIGIN), clip.rule)) return false;
    return enclosesOrigin(outlines.ofShape(solid(shape), transform, AT_ORIGIN), shape.rule);
  });
}
