/** The geometry of `path` and the basic shapes. */
import { Path } from '@tercet/vector';
import { type PathSink, readPathData } from '@tercet/vector/internal';
import type { Element } from '../document/element.ts';
import { boxGeometry } from '../tree/geometry.ts';
import type { Geometry } from '../tree/tree.ts';
import { type Axis, parseNumbers } from '../values/numbers.ts';
import type { Scope } from './scope.ts';

const QUARTER_TURN = Math.PI / 2;

const lengthsOf = (element: Element, scope: Scope) => (name: string, axis: Axis) =>
  scope.length(element.properties[name], axis) ?? 0;

/** Draws a `path`, `line`, `polyline` or `polygon`. These are the shapes that take markers. */
export function traceOutline(element: Element, scope: Scope, sink: PathSink): void {
  const { name, attributes } = element;
  if (name === 'path') {
    const fault = attributes.d === 'none' ? undefined : readPathData(attributes.d ?? '', sink);
    if (fault) scope.reading.warn('malformed-number', `a path is drawn only up to a mistake in its data: ${fault}`);
    return;
  }
  const length = lengthsOf(element, scope);
  const points =
    name === 'line'
      ? [length('x1', 'width'), length('y1', 'height'), length('x2', 'width'), length('y2', 'height')]
      : parseNumbers(attributes.points);
  if (points.length < 4) return;
  for (let i = 0; i + 1 < points.length; i += 2) {
    if (i === 0) sink.moveTo(points[0], points[1]);
    else sink.lineTo(points[i], points[i + 1]);
    sink.endCommand?.();
  }
  if (name !== 'polygon') return;
  sink.closePath();
  sink.endCommand?.();
}

/** A radius that is missing or negative takes the value of the other. */
function radiiOf({ properties }: Element, scope: Scope): [x: number, y: number] {
  const [x, y] = [scope.length(properties.rx, 'width') ?? -1, scope.length(properties.ry, 'height') ?? -1];
  return [Math.max(0, x < 0 ? y : x), Math.max(0, y < 0 ? x : y)];
}

function rectangle(element: Element, scope: Scope): Geometry | undefined {
  const length = lengthsOf(element, scope);
  const [x, y] = [length('x', 'width'), length('y', 'height')];
  const [width, height] = [length('width', 'width'), length('height', 'height')];
  if (!(width > 0 && height > 0)) return undefined;
  const bounds = { x, y, width, height };
  const radii = radiiOf(element, scope);
  const [rx, ry] = [Math.min(radii[0], width / 2), Math.min(radii[1], height / 2)];
  if (rx === 0 || ry === 0) return boxGeometry(bounds);
  const [left, top, right, bottom] = [x + rx, y + ry, x + width - rx, y + height - ry];
  const path = new Path().moveTo(left, y);
  for (let corner = 0; corner < 4; corner++) {
    const [centerX, centerY] = [corner < 2 ? right : left, corner % 3 ? bottom : top];
    path.arc(centerX, centerY, [rx, ry], (corner - 1) * QUARTER_TURN, corner * QUARTER_TURN);
  }
  return { path: path.closePath(), bounds };
}

function ellipse(element: Element, scope: Scope): Geometry | undefined {
  const length = lengthsOf(element, scope);
  const radius = length('r', 'diagonal');
  const [rx, ry] = element.name === 'circle' ? [radius, radius] : radiiOf(element, scope);
  if (!(rx > 0 && ry > 0)) return undefined;
  const [x, y] = [length('cx', 'width'), length('cy', 'height')];
  const path = new Path().arc(x, y, [rx, ry], 0, 4 * QUARTER_TURN).closePath();
  return { path, bounds: { x: x - rx, y: y - ry, width: 2 * rx, height: 2 * ry } };
}

export function geometryOf(element: Element, scope: Scope): Geometry | undefined {
  const { name, attributes } = element;
  if (name === 'rect') return rectangle(element, scope);
  if (name === 'circle' || name === 'ellipse') return ellipse(element, scope);
  const data = attributes.d ?? attributes.points;
  if (name !== 'line' && !data) return undefined;
  // Each character counts as a segment, so that a path is refused before it is parsed.
  scope.reading.spend('triangles', data?.length ?? 1);
  const known = scope.shared.paths.get(element);
  if (known) return known;
  const path = new Path();
  traceOutline(element, scope, path);
  const geometry = { path, bounds: path.getBounds() };
  // The ends of a line may be percentages of whichever viewport it is used in.
  if (name !== 'line') scope.shared.paths.set(element, geometry);
  return geometry;
}
