import { type Numbers, type Vec2, vec3 } from '@tercet/math';
import { nonNegative, perAxis, positive, refuse, vector } from '../field/check.ts';
import { exactLeaf } from '../field/field.ts';
import { slabFaces, withFaces } from '../field/pieces.ts';
import { RECTANGLE } from '../field/primitives.wgsl.ts';
import { bezierAt, fitPieces, line, pathField } from './outline.ts';
import { polygonField } from './polygons.ts';
import { roundedPolygonField } from './rounded-polygon.ts';
import { Shape2D } from './shape.ts';
import { ballField, boxSupport, capsuleField, type RoundOptions, roundingOf } from './solids.ts';

/** With this many quadratic pieces, a curve is approximated to about a ten-thousandth of its size. */
const PIECES_TO_A_CURVE = 16;
const PIECES_TO_A_TURN = 16;
const MAX_TURNS = 200;

const pointsOf = (what: string, points: readonly Numbers[]) =>
  Array.from(points, (point, i) => vector(`Point ${i} of ${what}`, point, 2).slice(0, 2) as Vec2);

export function circle(radius: number): Shape2D {
  return new Shape2D(ballField(positive("A circle's radius", radius)));
}

/** It is centred on the origin. One number makes a square. */
export function rectangle(size: Numbers | number, options: RoundOptions = {}): Shape2D {
  const [x, y] = vec3.scale(perAxis("A rectangle's size", size, 2, positive), 0.5);
  const round = roundingOf(options, x, y);
  const field = exactLeaf(
    (writer, p) => writer.call(RECTANGLE, p, [x, y], round),
    (direction) => boxSupport([x - round, y - round, 0], direction) + round,
  );
  return new Shape2D(round > 0 ? field : withFaces(field, () => [...slabFaces(0, x), ...slabFaces(1, y)]));
}

/** A straight line with round ends. */
export function segment(options: { readonly from: Numbers; readonly to: Numbers; readonly width: number }): Shape2D {
  const [from, to] = [vector("A segment's from", options?.from, 2), vector("A segment's to", options.to, 2)];
  return new Shape2D(capsuleField(from, to, nonNegative("A segment's width", options.width) / 2));
}

/** The corners may run either way round. `round` is the radius of all of them, inner and outer. */
export function polygon(points: readonly Numbers[], options: RoundOptions = {}): Shape2D {
  if (!(points?.length >= 3)) refuse("A polygon's list of points", points, 'three or more');
  const ring = pointsOf('a polygon', points);
  const distinct = ring.filter(([x, y], i) => x !== ring.at(i - 1)?.[0] || y !== ring.at(i - 1)?.[1]);
  if (options?.round === undefined || distinct.length < 3) return new Shape2D(polygonField([ring]));
  return new Shape2D(roundedPolygonField(distinct, roundingOf(options)));
}

/**
 * Three points make a quadratic curve; four make a cubic one, and each three more add another. With a `width` it is a
 * line with round ends. Without, it is closed by a straight line and filled.
 */
export function bezier(points: readonly Numbers[], { width }: { readonly width?: number } = {}): Shape2D {
  const count = points?.length;
  if (!(count === 3 || (count > 3 && count % 3 === 1))) {
    refuse("The number of a Bézier curve's points", count, '3, or 4, 7, 10 and so on');
  }
  const all = pointsOf('a Bézier curve', points);
  const curves = Array.from({ length: Math.floor(count / 3) }, (_, i) => all.slice(3 * i, 3 * i + 4));
  const pieces = curves.flatMap((curve) => fitPieces((t) => bezierAt(curve, t), PIECES_TO_A_CURVE));
  if (width === undefined) return new Shape2D(pathField([...pieces, line(all[count - 1], all[0])]));
  return new Shape2D(pathField(pieces, nonNegative("A Bézier curve's width", width) / 2));
}

/** Archimedes' spiral, counter-clockwise from +X. `startRadius` is 0 by default. */
export function spiral(options: {
  readonly radius: number;
  readonly turns: number;
  readonly width: number;
  readonly startRadius?: number;
}): Shape2D {
  const end = nonNegative("A spiral's radius", options?.radius);
  const start = nonNegative("A spiral's startRadius", options.startRadius ?? 0);
  const turns = positive("A spiral's turns", options.turns);
  if (turns > MAX_TURNS) refuse("A spiral's turns", turns, `${MAX_TURNS} or fewer`);
  const at = (t: number): Vec2 => {
    const [radius, angle] = [start + (end - start) * t, 2 * Math.PI * turns * t];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  };
  const pieces = fitPieces(at, Math.ceil(turns * PIECES_TO_A_TURN));
  return new Shape2D(pathField(pieces, nonNegative("A spiral's width", options.width) / 2));
}
