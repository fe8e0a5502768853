import { checkChoice } from '@tercet/commands/internal';
import { type Affine, type FillRule, Path, type StrokeOptions } from '@tercet/vector';
import {
  CLOSE,
  checkedAffine,
  type Edges,
  edgesOf,
  LINE,
  MOVE,
  type Pen,
  penOf,
  type Segments,
  scaledEdges,
} from '@tercet/vector/internal';
import { type Paint, type ResolvedPaint, resolvePaint } from './paint.ts';

export interface StrokeStyle extends StrokeOptions {
  /** Default white. */
  readonly color?: Paint;
}

export interface ShapeStyle {
  readonly fill?: Paint;
  /**
   * By default it is `'nonzero'` for one contour, and for a path made from SVG path data. For several contours it is
   * `'evenodd'`, so that one inside another is a hole whichever way it runs.
   */
  readonly fillRule?: FillRule;
  /** Drawn over the fill. */
  readonly stroke?: StrokeStyle;
  /** The fill and the stroke show only inside this path. */
  readonly clip?: Path;
  /** As `fillRule`, for the clip. */
  readonly clipRule?: FillRule;
  /** From the space of the path, its paints and its clip, to that of the node. */
  readonly transform?: Affine;
}

/** The inside of a path. */
export interface Region {
  readonly path: Segments;
  readonly rule: FillRule;
}

/** One fill or one stroke, checked and copied. */
export interface Shape extends Region {
  /** A fill has none. */
  readonly pen: Pen | undefined;
  readonly paint: ResolvedPaint;
  readonly clip: Region | undefined;
  readonly transform: Affine | undefined;
  /** Around the path, without the width of a stroke, in the space of the node. */
  readonly edges: Edges;
  /** Whether it fills just the rectangle of its edges. */
  readonly isBox: boolean;
}

const RULES: readonly FillRule[] = ['nonzero', 'evenodd'];

function regionOf(path: Path, option: string, given: FillRule | undefined): Region {
  const rule = given ?? (path.fromData || !path.verbs.includes(MOVE, 1) ? 'nonzero' : 'evenodd');
  checkChoice(option, rule, RULES);
  return { path: { verbs: path.verbs.slice(), points: path.points.slice() }, rule };
}

/** Whether a path is one contour of four corners, with level and upright sides in turn. */
function isBox({ verbs, points: p }: Segments): boolean {
  const returns = p.length === 10 && p[8] === p[0] && p[9] === p[1];
  if (!(p.length === 8 || returns) || !verbs.every((verb, i) => i === 0 || verb === LINE || verb === CLOSE))
    return false;
  const levelFirst = p[1] === p[3] && p[2] === p[4] && p[5] === p[7] && p[6] === p[0];
  return levelFirst || (p[0] === p[2] && p[3] === p[5] && p[4] === p[6] && p[7] === p[1]);
}

/** The fill and the stroke that a style asks for. */
export function shapesOf(source: Path, style: ShapeStyle): [fill: Shape | undefined, stroke: Shape | undefined] {
  const { path, rule } = regionOf(source, 'fillRule', style.fillRule);
  const clip = style.clip && regionOf(style.clip, 'clipRule', style.clipRule);
  const transform = style.transform && checkedAffine(style.transform);
  const turns = transform && (transform.b !== 0 || transform.c !== 0);
  const placed = turns ? new Path().addPath(source, transform) : path;
  const edges = transform && !turns ? scaledEdges(edgesOf(path), transform) : edgesOf(placed);
  const shape = (paint: Paint, pen: Pen | undefined): Shape => ({
    path,
    rule: pen ? 'nonzero' : rule,
    pen,
    paint: resolvePaint(paint, pen !== undefined),
    clip,
    transform,
    edges,
    isBox: !pen && !clip && isBox(placed),
  });
  const { fill, stroke } = style;
  return [
    fill === undefined ? undefined : shape(fill, undefined),
    stroke && shape(stroke.color ?? 'white', penOf(stroke)),
  ];
}
