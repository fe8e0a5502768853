import { type Numbers, type Vec3, vec3 } from '@tercet/math';
import { nonNegative, perAxis, positive, vector } from '../field/check.ts';
import { exactLeaf, type Field, leaf } from '../field/field.ts';
import { slabFaces, withFaces } from '../field/pieces.ts';
import { BALL, BOX, CAPSULE, CONE, CYLINDER, GYROID, TORUS } from '../field/primitives.wgsl.ts';
import { Shape3D } from './shape.ts';

export interface RoundOptions {
  /** The radius of its edges, which takes nothing from its size. Default 0; more than fits is taken as the most. */
  readonly round?: number;
}

export const roundingOf = ({ round = 0 }: RoundOptions, ...room: number[]): number =>
  Math.min(nonNegative('round', round), ...room);

export const boxSupport = (half: Numbers, [x, y, z]: Vec3): number =>
  Math.abs(x) * half[0] + Math.abs(y) * half[1] + Math.abs(z) * half[2];

export const ballField = (radius: number): Field =>
  exactLeaf(
    (writer, p) => writer.call(BALL, p, radius),
    () => radius,
  );

export function capsuleField(from: Vec3, to: Vec3, radius: number): Field {
  const axis = vec3.subtract(to, from);
  const share = vec3.scale(axis, 1 / (vec3.dot(axis, axis) || 1));
  return exactLeaf(
    (writer, p) => writer.call(CAPSULE, p, from, radius, axis, share),
    (direction) => Math.max(vec3.dot(direction, from), vec3.dot(direction, to)) + radius,
  );
}

export function sphere(radius: number): Shape3D {
  return new Shape3D(ballField(positive("A sphere's radius", radius)));
}

/** It is centred on the origin. One number makes a cube. */
export function box(size: Numbers | number, options: RoundOptions = {}): Shape3D {
  const half = vec3.scale(perAxis("A box's size", size, 3, positive), 0.5);
  const round = roundingOf(options, ...half);
  const core = half.map((each) => each - round);
  const field = exactLeaf(
    (writer, p) => writer.call(BOX, p, core, round),
    (direction) => boxSupport(core, direction) + round,
  );
  return new Shape3D(round > 0 ? field : withFaces(field, () => half.flatMap((each, axis) => slabFaces(axis, each))));
}

/** The side of a cylinder along Y, with no ends. */
const tubeFace = (radius: number): Field =>
  exactLeaf(
    (writer, p) => writer.declare(`length(${p}.xz) - ${writer.value(radius)}`),
    ([, y]) => (Math.abs(y) < 1e-12 ? radius : Infinity),
  );

/** It stands along Y, centred on the origin. */
export function cylinder(options: { readonly radius: number; readonly height: number } & RoundOptions): Shape3D {
  const half = [positive("A cylinder's radius", options?.radius), positive("A cylinder's height", options.height) / 2];
  const round = roundingOf(options, ...half);
  const field = exactLeaf(
    (writer, p) => writer.call(CYLINDER, p, half, round),
    ([x, y, z]) => Math.hypot(x, z) * (half[0] - round) + Math.abs(y) * (half[1] - round) + round,
  );
  return new Shape3D(round > 0 ? field : withFaces(field, () => [tubeFace(half[0]), ...slabFaces(1, half[1])]));
}

/** It stands along Y, centred on the origin, with `radius` at the bottom. By default it comes to a point. */
export function cone(options: {
  readonly radius: number;
  readonly height: number;
  readonly topRadius?: number;
}): Shape3D {
  const bottom = nonNegative("A cone's radius", options?.radius);
  const top = nonNegative("A cone's topRadius", options.topRadius ?? 0);
  const half = positive("A cone's height", options.height) / 2;
  return new Shape3D(
    exactLeaf(
      (writer, p) => writer.call(CONE, p, bottom, top, half),
      ([x, y, z]) => Math.max(Math.hypot(x, z) * bottom - y * half, Math.hypot(x, z) * top + y * half),
    ),
  );
}

/** All the points within `radius` of a line between two points. */
export function capsule(options: { readonly from: Numbers; readonly to: Numbers; readonly radius: number }): Shape3D {
  const [from, to] = [vector("A capsule's from", options?.from, 3), vector("A capsule's to", options.to, 3)];
  return new Shape3D(capsuleField(from, to, positive("A capsule's radius", options.radius)));
}

/** A ring about Y. `radius` leads to the middle of the tube, and `tube` is the tube's own radius. */
export function torus(options: { readonly radius: number; readonly tube: number }): Shape3D {
  const [radius, tube] = [nonNegative("A torus's radius", options?.radius), positive("A torus's tube", options.tube)];
  return new Shape3D(
    exactLeaf(
      (writer, p) => writer.call(TORUS, p, radius, tube),
      ([x, , z]) => Math.hypot(x, z) * radius + tube,
    ),
  );
}

/** A box filled with a gyroid, whose walls are `thickness` thick at their thinnest and repeat after `period`. */
export function gyroid(options: {
  readonly size: Numbers | number;
  readonly period: number;
  readonly thickness: number;
}): Shape3D {
  const half = vec3.scale(perAxis("A gyroid's size", options?.size, 3, positive), 0.5);
  const frequency = (2 * Math.PI) / positive("A gyroid's period", options.period);
  const thickness = positive("A gyroid's thickness", options.thickness);
  return new Shape3D(
    leaf(
      (writer, p) => writer.call(GYROID, p, half, frequency, thickness / 2),
      (direction, level) => boxSupport(half, direction) + level,
    ),
  );
}
