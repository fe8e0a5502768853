import type { Rectangle, Rgba } from '@tercet/math';
import { IDENTITY, inverseOf } from '@tercet/vector/internal';
import { type Element, ownProperty } from '../document/element.ts';
import { hasArea, ontoBox, translation, within } from '../tree/geometry.ts';
import { groupOf, type Paint, type Stop } from '../tree/tree.ts';
import { type Axis, parseOpacity } from '../values/numbers.ts';
import { faded, type PaintValue, parseColorValue } from '../values/paint.ts';
import { fitViewBox, parseViewBox } from '../values/view-box.ts';
import { regionOf, Template, UNIT_SQUARE } from './definitions.ts';
import type { Scope } from './scope.ts';
import { resolveTransform } from './transforms.ts';

const GRADIENTS = ['linearGradient', 'radialGradient'];
const SERVERS = [...GRADIENTS, 'pattern'];

const isStop = ({ name }: Element) => name === 'stop';

/** The colour that `stop-color` and `stop-opacity` give, or `flood-color` and `flood-opacity`. */
export function colorOf(element: Element, prefix: 'stop' | 'flood', scope: Scope): Rgba {
  const color = parseColorValue(ownProperty(element, `${prefix}-color`)) ?? [0, 0, 0, 1];
  const opacity = parseOpacity(ownProperty(element, `${prefix}-opacity`)) ?? 1;
  return faded(color === 'currentcolor' ? scope.styleOf(element).color : color, opacity);
}

function resolveGradient(element: Element, scope: Scope, bounds: Rectangle | undefined): Paint | undefined {
  const template = new Template(element, scope, GRADIENTS);
  const stops: Stop[] = (template.holderOf(isStop)?.children ?? [])
    .filter(isStop)
    .map((stop) => ({ offset: parseOpacity(stop.attributes.offset) ?? 0, color: colorOf(stop, 'stop', scope) }));
  scope.reading.spend('nodes', stops.length);
  if (stops.length < 2) return stops[0] && { type: 'color', color: stops[0].color };

  const isRelative = template.attribute('gradientUnits') !== 'userSpaceOnUse';
  const space = isRelative ? hasArea(bounds) && ontoBox(bounds) : IDENTITY;
  if (!space) return undefined;
  const measures = isRelative ? scope.with({ viewport: UNIT_SQUARE }) : scope;
  const given = (name: string, axis: Axis) => measures.length(template.attribute(name, element.name), axis);
  const length = (name: string, axis: Axis, usual = '0') => given(name, axis) ?? measures.length(usual, axis) ?? 0;
  const method = template.attribute('spreadMethod');
  const spread = method === 'repeat' || method === 'reflect' ? method : 'pad';
  const transform = within(space, resolveTransform(template.attribute('gradientTransform'), element, scope));
  if (element.name === 'linearGradient') {
    const from = [length('x1', 'width'), length('y1', 'height')];
    const to = [length('x2', 'width', '100%'), length('y2', 'height')];
    return { type: 'linear', from, to, stops, spread, transform };
  }
  const radius = length('r', 'diagonal', '50%');
  if (radius <= 0) return { type: 'color', color: stops[stops.length - 1].color };
  const center = [length('cx', 'width', '50%'), length('cy', 'height', '50%')];
  const focus = [given('fx', 'width') ?? center[0], given('fy', 'height') ?? center[1]];
  const focusRadius = Math.max(0, length('fr', 'diagonal'));
  return { type: 'radial', center, radius, focus, focusRadius, stops, spread, transform };
}

function resolvePattern(element: Element, scope: Scope, bounds: Rectangle | undefined): Paint | undefined {
  const template = new Template(element, scope, ['pattern']);
  const holder = template.holderOf();
  const tile = regionOf((name) => template.attribute(name), 'patternUnits', { scope, bounds });
  if (!holder || !tile) return undefined;
  const { width, height } = tile;
  const viewBox = parseViewBox(template.attribute('viewBox'));
  let toTile = IDENTITY;
  if (viewBox) {
    toTile = fitViewBox(viewBox, { x: 0, y: 0, width, height }, template.attribute('preserveAspectRatio'));
  } else if (template.attribute('patternContentUnits') === 'objectBoundingBox') {
    if (!hasArea(bounds)) return undefined;
    toTile = ontoBox({ ...bounds, x: 0, y: 0 });
  }
  const children = scope.opening(element, () => scope.enterDefinition(holder).childrenOf(holder));
  const placed = resolveTransform(template.attribute('patternTransform'), element, scope);
  const transform = within(placed, translation(tile.x, tile.y));
  return { type: 'pattern', width, height, content: groupOf(children, toTile), transform };
}

function resolveContextPaint(name: 'fill' | 'stroke', { context }: Scope): Paint | undefined {
  if (!context) return undefined;
  const paint = resolvePaint(context.scope.style[name], context.scope, context.bounds);
  if (!paint || paint.type === 'color') return paint;
  const fromContext = inverseOf(context.transform);
  return fromContext && { ...paint, transform: within(fromContext, paint.transform) };
}

/** Gives `undefined` if nothing is painted. */
export function resolvePaint(value: PaintValue, scope: Scope, bounds: () => Rectangle | undefined): Paint | undefined {
  if (Array.isArray(value)) return { type: 'color', color: value };
  if (value === 'none') return undefined;
  if (value === 'currentcolor') return { type: 'color', color: scope.style.color };
  if (typeof value === 'string') return resolveContextPaint(value === 'context-fill' ? 'fill' : 'stroke', scope);
  const { url, fallback = 'none' } = value;
  const server = value.fallback && !scope.find(url) ? undefined : scope.follow(url, SERVERS);
  const box = server && bounds();
  const paint = server && (server.name === 'pattern' ? resolvePattern : resolveGradient)(server, scope, box);
  return paint ?? (server && hasArea(box) ? undefined : resolvePaint(fallback, scope, bounds));
}
