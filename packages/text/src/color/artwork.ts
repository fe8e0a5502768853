/** What a colour glyph is made of, whichever table of a font it came from. Lengths are in ems, with Y down. */
import type { Rgba } from '@tercet/math';
import type { Affine, FillRule } from '@tercet/vector';
import {
  type Edges,
  EVERYWHERE,
  edgesOf,
  emptyEdges,
  type Lines,
  largestScale,
  type Segments,
} from '@tercet/vector/internal';
import type { CompositeMode } from './composite.ts';

/** A premultiplied colour, or a function that writes the one at a point to `out`. */
export type Paint = Readonly<Rgba> | ((x: number, y: number, out: Rgba) => void);

export interface Shape {
  readonly path: Segments;
  /** From the space of the path to ems. */
  readonly transform: Affine;
  readonly rule?: FillRule;
  /**
   * With this, the shape is a stroke along the path. It brings its own stroker, which other glyphs need not download.
   */
  readonly stroke?: {
    /** The furthest that it lies from the path, in the path's space. */
    readonly reach: number;
    outline(transform: Affine, view: Edges, lines: Lines): void;
  };
}

/** Layers are painted in order. A `paint` fills all that the clips around it leave. */
export type Layer =
  | { readonly kind: 'paint'; readonly paint: Paint }
  | { readonly kind: 'clip'; readonly shape: Shape; readonly layers: readonly Layer[] }
  | {
      readonly kind: 'group';
      readonly mode: CompositeMode;
      readonly opacity: number;
      readonly layers: readonly Layer[];
    };

export const areaOf = ({ left, top, right, bottom }: Edges): number =>
  right > left && bottom > top ? (right - left) * (bottom - top) : 0;

export const intersection = (a: Edges, b: Edges): Edges => ({
  left: Math.max(a.left, b.left),
  top: Math.max(a.top, b.top),
  right: Math.min(a.right, b.right),
  bottom: Math.min(a.bottom, b.bottom),
});

export const union = (a: Edges, b: Edges): Edges => ({
  left: Math.min(a.left, b.left),
  top: Math.min(a.top, b.top),
  right: Math.max(a.right, b.right),
  bottom: Math.max(a.bottom, b.bottom),
});

export function boundsOfShape({ path, transform, stroke }: Shape): Edges {
  const { a, b, c, d, x, y } = transform;
  const points = path.points.map((value, i, all) =>
    i & 1 ? b * all[i - 1] + d * value + y : a * value + c * all[i + 1] + x,
  );
  const { left, top, right, bottom } = edgesOf({ verbs: path.verbs, points });
  const reach = stroke ? stroke.reach * largestScale(transform) : 0;
  return { left: left - reach, top: top - reach, right: right + reach, bottom: bottom + reach };
}

/** The rectangle outside which some layers paint nothing. It is infinite if one of them has no clip. */
export function boundsOf(layers: readonly Layer[]): Edges {
  return layers.reduce((all, layer) => {
    if (layer.kind === 'paint') return EVERYWHERE;
    const inner = boundsOf(layer.layers);
    const own = layer.kind === 'clip' ? intersection(boundsOfShape(layer.shape), inner) : inner;
    return areaOf(own) > 0 ? union(all, own) : all;
  }, emptyEdges());
}

/** A group needs a buffer of its own, so it counts as this many paints. That bounds memory along with time. */
const GROUP_COST = 8;
/** A gradient counts as this many plain colours. */
const GRADIENT_COST = 4;

/** The area that is passed over in painting some layers within `clip`, in square ems. */
export function costOf(layers: readonly Layer[], clip: Edges): number {
  let cost = 0;
  for (const layer of layers) {
    const inner = layer.kind === 'clip' ? intersection(clip, boundsOfShape(layer.shape)) : clip;
    const isGradient = layer.kind === 'paint' && typeof layer.paint === 'function';
    cost += areaOf(inner) * (layer.kind === 'group' ? GROUP_COST : isGradient ? GRADIENT_COST : 1);
    if (layer.kind !== 'paint') cost += costOf(layer.layers, inner);
  }
  return cost;
}
