import { IDENTITY } from '@tercet/vector/internal';
import type { Element } from '../document/element.ts';
import { hasArea, translation, within } from '../tree/geometry.ts';
import { type Geometry, groupOf, type Item } from '../tree/tree.ts';
import { parseUrl } from '../values/functions.ts';
import { parseAngle } from '../values/numbers.ts';
import { rotation } from '../values/transform.ts';
import { fitViewBox, parseViewBox } from '../values/view-box.ts';
import { traceOutline } from './outlines.ts';
import type { Scope } from './scope.ts';
import { bisectorOf, type Vertex, VertexList } from './vertices.ts';
import { clipsOverflow } from './viewports.ts';

function angleAt(vertex: Vertex, orient: string | undefined, isStart: boolean): number {
  if (orient === 'auto-start-reverse') return bisectorOf(vertex) + (isStart ? Math.PI : 0);
  return orient === 'auto' ? bisectorOf(vertex) : (parseAngle(orient) ?? 0);
}

function placeMarker(marker: Element, vertex: Vertex, isStart: boolean, geometry: Geometry, scope: Scope): Item[] {
  const { attributes } = marker;
  const [width, height] = [
    scope.length(attributes.markerWidth, 'width'),
    scope.length(attributes.markerHeight, 'height'),
  ];
  const port = { x: 0, y: 0, width: width ?? 3, height: height ?? 3 };
  if (!hasArea(port)) return [];
  const viewBox = parseViewBox(attributes.viewBox);
  const fit = viewBox ? fitViewBox(viewBox, port, attributes.preserveAspectRatio) : IDENTITY;
  const [refX, refY] = [scope.length(attributes.refX, 'width') ?? 0, scope.length(attributes.refY, 'height') ?? 0];
  const scale =
    attributes.markerUnits === 'userSpaceOnUse' ? 1 : (scope.length(scope.style['stroke-width'], 'diagonal') ?? 1);
  const transform = [
    translation(vertex.x, vertex.y),
    rotation(angleAt(vertex, attributes.orient, isStart)),
    { ...IDENTITY, a: scale, d: scale },
    translation(-fit.a * refX - fit.x, -fit.d * refY - fit.y),
  ].reduce(within);
  const context = { scope, bounds: () => geometry.bounds, transform: within(transform, fit) };
  const content = groupOf(scope.enterDefinition(marker).with({ context }).childrenOf(marker), fit);
  return [groupOf([content], transform, clipsOverflow(marker) ? port : undefined)];
}

/** The markers of a `path`, `line`, `polyline` or `polygon`. */
export function resolveMarkers(element: Element, geometry: Geometry, scope: Scope): Item[] {
  const { style } = scope;
  const values = [style['marker-start'], style['marker-mid'], style['marker-end']];
  if (scope.isClip || (values[0] === 'none' && values[1] === 'none' && values[2] === 'none')) return [];
  const [start, middle, end] = values.map(parseUrl).map((link) => link && scope.follow(link.url, ['marker']));
  const list = new VertexList();
  traceOutline(element, scope, list);
  const last = list.vertices.length - 1;
  return list.vertices.flatMap((vertex, i) => {
    const marker = i === 0 ? start : i === last ? end : middle;
    return marker ? placeMarker(marker, vertex, i === 0, geometry, scope) : [];
  });
}
