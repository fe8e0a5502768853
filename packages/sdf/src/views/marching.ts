import { type Box, box, type Color, type Mat4, mat4, parseColor, type Vec3, vec3 } from '@tercet/math';
import type { DrawContext } from '@tercet/scene';
import { positive, whole } from '../field/check.ts';
import type { Shape3D } from '../shapes/shape.ts';
import { FieldPass } from './programs.ts';
import { MARCH } from './surface.wgsl.ts';

export interface MarchSettings {
  readonly stepScale: number;
  readonly tolerance: number | undefined;
  readonly maxSteps: number;
  readonly normalSpacing: number | undefined;
  readonly errorColor: Color;
}

export const SOLID_DEPTH = { compare: 'greater-equal', write: true } as const;

const MAX_STEPS = 100_000;
/** The defaults, as shares of a pixel. */
const TOLERANCE_PIXELS = 0.5;
const NORMAL_PIXELS = 0.125;
/** Below this fraction of a shape's largest coordinate, differences of 32-bit floats are noise. */
const FINEST = 5e-5;
/** One of the four standard places of samples in a pixel. Quarter turns give the others. */
const FIRST_SAMPLE = [0.375, -0.125];

/** The part of clip space that a box covers, with two pixels to spare; or all, if it reaches behind the camera. */
function extentOf({ min, max }: Box, toClip: Mat4, { width, height }: DrawContext['target']): number[] {
  const seen = box.empty();
  for (let corner = 0; corner < 8; corner++) {
    const point = min.map((low, i) => ((corner >> i) & 1 ? max[i] : low));
    if (vec3.dot(point, [toClip[3], toClip[7], toClip[11]]) + toClip[15] <= 0) return [-1, -1, 1, 1];
    box.addPoint(seen, ...vec3.transformPoint(point, toClip));
  }
  const edges = [seen.min[0] - 4 / width, seen.min[1] - 4 / height, seen.max[0] + 4 / width, seen.max[1] + 4 / height];
  return edges.map((edge) => Math.max(-1, Math.min(1, edge)));
}

/**
 * The plane at one depth, as three vectors: the step for a pixel to the right, for one downwards, and the top left
 * corner.
 */
function planeAt(depth: number, fromClip: Mat4, { width, height }: DrawContext['target']): Vec3[] {
  const at = (x: number, y: number) => vec3.transformPoint([x, y, depth], fromClip);
  const corner = at(-1, 1);
  const [across, down] = [at(1, 1), at(-1, -1)].map((other) => vec3.subtract(other, corner));
  return [vec3.scale(across, 1 / width), vec3.scale(down, 1 / height), corner];
}

export class Marcher {
  readonly #colored = new FieldPass(MARCH, { fragment: 'colored', depth: SOLID_DEPTH, blend: 'over' });
  readonly #shadow = new FieldPass(MARCH, { fragment: 'shadow', depth: SOLID_DEPTH });

  draw(
    context: DrawContext,
    shape: Shape3D,
    toClip: Mat4,
    lighting: number[],
    settings: MarchSettings,
    shadow: boolean,
  ) {
    const fromClip = mat4.invert(toClip);
    if (!fromClip) return;
    const { target, viewport, samples } = context;
    const { bounds } = shape;
    const size = Math.max(...[...bounds.min, ...bounds.max].map(Math.abs));
    const finest = FINEST * size;
    const room: Box = {
      min: bounds.min.map((low) => low - 20 * finest) as Vec3,
      max: bounds.max.map((high) => high + 20 * finest) as Vec3,
    };
    const origin = planeAt(1, fromClip, target);
    const onward = planeAt(0.5, fromClip, target).map((each, i) => vec3.subtract(each, origin[i]));
    const [x, y] = [viewport.x + viewport.width / 2, viewport.y + viewport.height / 2];
    const central = vec3.length(vec3.addScaled(vec3.addScaled(onward[2], onward[0], x), onward[1], y));
    const direction = onward.map((each) => vec3.scale(each, 1 / central));
    const growing = (name: 'tolerance' | 'normalSpacing', pixels: number) => {
      const given = settings[name];
      if (given !== undefined) return [positive(name, given), 0];
      return [finest + pixels * vec3.length(origin[1]), pixels * vec3.length(direction[1])];
    };
    (shadow ? this.#shadow : this.#colored).draw(context, shape.field, 6, [
      ...lighting,
      ...[...origin, ...direction].flatMap((column) => [...column, 0]),
      ...[2, 3].flatMap((row) => [0, 4, 8, 12].map((column) => toClip[column + row])),
      ...extentOf(room, toClip, target),
      ...[...room.min, positive('stepScale', settings.stepScale)],
      ...[...room.max, whole('maxSteps', settings.maxSteps, 1, MAX_STEPS)],
      ...[...parseColor(settings.errorColor).slice(0, 3), samples],
      ...growing('tolerance', TOLERANCE_PIXELS),
      ...growing('normalSpacing', NORMAL_PIXELS),
      ...[...(samples === 1 ? [0, 0] : FIRST_SAMPLE), 1 / size, 0],
    ]);
  }
}
