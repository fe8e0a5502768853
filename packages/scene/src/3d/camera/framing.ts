import { fail } from '@tercet/commands/internal';
import { type Box, mat4, type Numbers, quat, type Vec3, vec3 } from '@tercet/math';
import { cornersOf } from '../node/corners.ts';
import { Node, type PointVisitor } from '../node/node.ts';

export interface FramingOptions {
  /** The direction from the subject towards the camera. By default `frame` keeps the camera's heading. */
  readonly direction?: Numbers;
  /** The share of the picture left free at each side. Default 0.06. */
  readonly margin?: number;
  /** Width over height of the picture, where that is known. Any other shape still shows the whole subject. */
  readonly aspect?: number;
}

/** From the front, a little to the right and above. */
export const THREE_QUARTER_VIEW: Numbers = [0.55, 0.4, 1];

const UNIT_BOX: Box = { min: [-0.5, -0.5, -0.5], max: [0.5, 0.5, 0.5] };

/** The points of the subject that is being framed, along a camera's right, up and back axes. */
export class Subject {
  /** How much of the picture's width and height it may fill. */
  readonly fill: number;
  readonly #axes: Vec3[];
  readonly #parts: [points: Numbers, toAxes: Numbers][] = [];

  constructor(subject: Node | Box, camera: Node, { direction, margin = 0.06, aspect = 1 }: FramingOptions) {
    if (!(margin < 0.5 && aspect > 0 && aspect < Infinity)) {
      fail('invalid-argument', `Cannot frame with a margin of ${margin} and an aspect of ${aspect}.`);
    }
    this.fill = 1 - 2 * margin;
    const turn = direction ? quat.lookAlong(vec3.scale(direction, -1)) : mat4.decompose(camera.worldMatrix).rotation;
    const axes = mat4.compose([0, 0, 0], turn, [1, 1, 1]);
    const toAxes = mat4.invert(axes) as Numbers;
    this.#axes = [0, 4, 8].map((at) => axes.slice(at, at + 3) as Vec3);
    const visit: PointVisitor = (points, matrix) => this.#parts.push([points, mat4.multiply(toAxes, matrix)]);
    if (subject instanceof Node) subject.visitPoints(visit);
    else visit(cornersOf(subject), mat4.identity());
    const [left, right, bottom, top, far, near] = this.reach(0, 0);
    const size = left + right + bottom + top + far + near;
    if (size > 0) return;
    // Nothing, or a single point, is framed as a unit box.
    const shift = size === 0 ? [right, top, near] : [0, 0, 0];
    this.#parts = [[cornersOf(UNIT_BOX), mat4.compose(shift, [0, 0, 0, 1], [1, 1, 1])]];
  }

  /**
   * How far it reaches to the left, right, bottom, top, far side and near side, where each of the first four is
   * measured from a plane that leans outwards by a slope for each unit of distance from the camera.
   */
  reach(slopeX: number, slopeY: number): number[] {
    let [left, right, bottom, top, far, near] = [-Infinity, -Infinity, -Infinity, -Infinity, -Infinity, -Infinity];
    for (const [points, m] of this.#parts) {
      for (let i = 0; i < points.length; i += 3) {
        const x = m[0] * points[i] + m[4] * points[i + 1] + m[8] * points[i + 2] + m[12];
        const y = m[1] * points[i] + m[5] * points[i + 1] + m[9] * points[i + 2] + m[13];
        const z = m[2] * points[i] + m[6] * points[i + 1] + m[10] * points[i + 2] + m[14];
        if (!Number.isFinite(x + y + z)) continue;
        if (z * slopeX - x > left) left = z * slopeX - x;
        if (z * slopeX + x > right) right = z * slopeX + x;
        if (z * slopeY - y > bottom) bottom = z * slopeY - y;
        if (z * slopeY + y > top) top = z * slopeY + y;
        if (-z > far) far = -z;
        if (z > near) near = z;
      }
    }
    return [left, right, bottom, top, far, near];
  }

  /** The least and greatest slopes in x, then in y, at which an eye at this place sees it. */
  slopes([eyeX, eyeY, eyeZ]: Vec3): number[] {
    const found = [Infinity, -Infinity, Infinity, -Infinity];
    for (const [points, m] of this.#parts) {
      for (let i = 0; i < points.length; i += 3) {
        const depth = eyeZ - (m[2] * points[i] + m[6] * points[i + 1] + m[10] * points[i + 2] + m[14]);
        const x = (m[0] * points[i] + m[4] * points[i + 1] + m[8] * points[i + 2] + m[12] - eyeX) / depth;
        const y = (m[1] * points[i] + m[5] * points[i + 1] + m[9] * points[i + 2] + m[13] - eyeY) / depth;
        if (x < found[0]) found[0] = x;
        if (x > found[1]) found[1] = x;
        if (y < found[2]) found[2] = y;
        if (y > found[3]) found[3] = y;
      }
    }
    return found;
  }

  /** Puts the camera at a place along the axes, facing along them. */
  place(camera: Node, [x, y, z]: Vec3): void {
    const [right, up, back] = this.#axes;
    const eye = vec3.addScaled(vec3.addScaled(vec3.scale(right, x), up, y), back, z);
    const toParent = (camera.parent && mat4.invert(camera.parent.worldMatrix)) ?? mat4.identity();
    camera.position = vec3.transformPoint(eye, toParent);
    const forward = vec3.transformDirection(vec3.scale(back, -1), toParent);
    camera.rotation = quat.lookAlong(forward, vec3.transformDirection(up, toParent));
  }
}
