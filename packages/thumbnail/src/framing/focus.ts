import { type Box, box, type Numbers, vec3 } from '@tercet/math';
import type { Node, VisualNode } from '@tercet/scene';
import { PointHull, visitOwnPoints } from '@tercet/scene/internal';
import { boundsOf, diagonalOf, partsOf } from '../measuring/parts.ts';
import { findMainBody, type MainBody } from './main-body.ts';
import { findShadowPlanes } from './shadow-planes.ts';

/** What the camera frames, when that is less than the whole model. */
export interface Focus {
  /** A node to frame in place of the model. It follows the model's poses. */
  readonly hull: Node;
  /** The parts that are framed, wholly or partly. */
  readonly parts: readonly VisualNode[];
  /** The other parts. */
  readonly ignored: readonly VisualNode[];
  /** What is not framed, in words, such as `6 stray points`. */
  readonly leftOut: string;
}

/** Rounding may put a point of a box outside it by up to this share of its diagonal. */
const SLACK = 1e-6;

/** For each of a part's points, in the order in which they are visited, whether it lies in a box. */
function pointsInside(part: VisualNode, bounds: Box): boolean[] {
  const slack = Array(3).fill(SLACK * diagonalOf(bounds));
  const loose = { min: vec3.subtract(bounds.min, slack), max: vec3.add(bounds.max, slack) };
  const inside: boolean[] = [];
  visitOwnPoints(part, (points, matrix) => {
    for (let i = 0; i < points.length; i += 3) {
      inside.push(box.containsPoint(loose, vec3.transformPoint([points[i], points[i + 1], points[i + 2]], matrix)));
    }
  });
  return inside;
}

function hullOf(parts: readonly VisualNode[], masks: ReadonlyMap<VisualNode, readonly boolean[]>): Node {
  return new PointHull((visit) => {
    for (const part of parts) {
      const mask = masks.get(part);
      let first = 0;
      const visitMasked = (points: Numbers, matrix: Numbers) => {
        const floats = points instanceof Float32Array ? points : Float64Array.from(points);
        visit(
          floats.filter((_, i) => mask?.[first + Math.floor(i / 3)]),
          matrix,
        );
        first += points.length / 3;
      };
      visitOwnPoints(part, mask?.includes(false) ? visitMasked : visit);
    }
  });
}

function describe(planes: number, outside: MainBody['outside'] | undefined): string {
  const counts = {
    'nearly clear ground plane': planes,
    'stray triangle': outside?.triangle,
    'stray point': outside?.point,
    'stray part': outside?.node,
  };
  return Object.entries(counts)
    .flatMap(([noun, count]) => (count ? `${count} ${noun}${count > 1 ? 's' : ''}` : []))
    .join(' and ');
}

/** Decides what to frame, from a model's present pose and its bounds in it. Gives `undefined` for all of it. */
export function findFocus(model: Node, bounds: Box): Focus | undefined {
  const all = partsOf(model);
  const planes = findShadowPlanes(all);
  const solid = all.filter((part) => !planes.has(part));
  const body = findMainBody(solid, planes.size > 0 ? boundsOf(solid) : bounds);
  if (!body && planes.size === 0) return undefined;
  const masks = new Map(body && solid.map((part) => [part, pointsInside(part, body.bounds)]));
  const parts = solid.filter((part) => masks.get(part)?.includes(true) ?? true);
  const framed = new Set(parts);
  const ignored = all.filter((part) => !framed.has(part));
  return { hull: hullOf(parts, masks), parts, ignored, leftOut: describe(planes.size, body?.outside) };
}
