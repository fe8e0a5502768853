import type { Rectangle } from '@tercet/math';
import type { FillRule, StrokeOptions } from '@tercet/vector';
import { type Element, ownProperty } from '../document/element.ts';
import type { Geometry, Item, Paint, Shape } from '../tree/tree.ts';
import { parseFraction, splitList } from '../values/numbers.ts';
import { resolvePaint } from './paints.ts';
import { lengthOfPath } from './path-length.ts';
import type { Scope } from './scope.ts';

const OPAQUE: Paint = { type: 'color', color: [1, 1, 1, 1] };
const USUAL_ORDER = ['fill', 'stroke', 'markers'];

function strokeOf(element: Element, geometry: Geometry, scope: Scope): StrokeOptions | undefined {
  const { style } = scope;
  const width = scope.length(style['stroke-width'], 'diagonal') ?? 1;
  if (!(width > 0)) return undefined;
  const lengths = splitList(style['stroke-dasharray']).map((word) => scope.length(word, 'diagonal') ?? -1);
  scope.reading.spend('triangles', lengths.length);
  const dash = lengths.some((length) => length < 0) ? [] : lengths;
  const declaredLength = dash.length > 0 ? (parseFraction(element.attributes.pathLength) ?? 0) : 0;
  const scale = declaredLength > Number.EPSILON ? lengthOfPath(geometry.path) / declaredLength : 1;
  return {
    width,
    units: ownProperty(element, 'vector-effect') === 'non-scaling-stroke' ? 'pixels' : 'world',
    stretch: true,
    join: style['stroke-linejoin'],
    miterLimit: style['stroke-miterlimit'],
    cap: style['stroke-linecap'],
    dash: dash.map((length) => length * scale),
    dashOffset: (scope.length(style['stroke-dashoffset'], 'diagonal') ?? 0) * scale,
  };
}

interface Extras {
  readonly markers?: readonly Item[];
  /** What paints are measured against, where that is more than this geometry: the whole of a text. */
  readonly bounds?: Rectangle;
}

/** The fill, the stroke and the markers of some geometry, in the order in which they are painted. */
export function paintShape(element: Element, geometry: Geometry, scope: Scope, extras: Extras = {}): Item[] {
  const { style } = scope;
  const shape = (paint?: Paint, opacity = 1, rule: FillRule = 'nonzero', stroke?: StrokeOptions): Shape => ({
    kind: 'shape',
    geometry,
    paint,
    opacity,
    rule,
    stroke,
  });
  if (style.visibility !== 'visible') return [shape()];
  if (scope.isClip) return [shape(OPAQUE, 1, style['clip-rule'])];
  const bounds = () => extras.bounds ?? geometry.bounds;
  const fill = resolvePaint(style.fill, scope, bounds);
  const fills: Item[] = fill ? [shape(fill, style['fill-opacity'], style['fill-rule'])] : [];
  const paint = resolvePaint(style.stroke, scope, bounds);
  const stroke = paint && strokeOf(element, geometry, scope);
  const strokes = stroke ? [shape(paint, style['stroke-opacity'], 'nonzero', stroke)] : fill ? [] : [shape()];
  const { markers = [] } = extras;
  if (strokes.length + markers.length === 0) return fills;
  const order = style['paint-order'] === 'normal' ? [] : splitList(style['paint-order']);
  const isValid = order.every((word, i) => USUAL_ORDER.includes(word) && order.indexOf(word) === i);
  if (order.length === 0 || !isValid) return fills.concat(strokes, markers);
  const parts = [fills, strokes, markers];
  return [...new Set([...order, ...USUAL_ORDER])].flatMap((word) => parts[USUAL_ORDER.indexOf(word)]);
}
