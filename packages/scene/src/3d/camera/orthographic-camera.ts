import { fail } from '@tercet/commands/internal';
import { type Box, type Mat4, mat4 } from '@tercet/math';
import type { Size } from '../../plane/size.ts';
import type { Node } from '../node/node.ts';
import { Camera, type CameraOptions } from './camera.ts';
import { type FramingOptions, Subject, THREE_QUARTER_VIEW } from './framing.ts';

export interface OrthographicCameraOptions extends CameraOptions {
  readonly height?: number;
}

/**
 * Shows things at the same size at any distance.
 *
 * @example
 * const plan = OrthographicCamera.framing(house, { direction: [0, 1, 0] });
 */
export class OrthographicCamera extends Camera {
  /** How much of the world the picture shows from bottom to top. Default 2. */
  height: number;
  /** Default 0. It may be negative. */
  near: number;
  /** Default 1000. */
  far: number;

  constructor(options: OrthographicCameraOptions = {}) {
    super(options);
    this.height = options.height ?? 2;
    this.near = options.near ?? 0;
    this.far = options.far ?? 1000;
  }

  /**
   * Makes a camera that shows all of a subject in a picture of any shape, by default from the front right and above.
   */
  static framing(subject: Node | Box, options: FramingOptions = {}): OrthographicCamera {
    return new OrthographicCamera().frame(subject, { ...options, direction: options.direction ?? THREE_QUARTER_VIEW });
  }

  projectionMatrix(size: Size): Mat4 {
    const { near, far } = this;
    const height = this.height * this.widening(size);
    if (!(height > 0 && far > near && Number.isFinite(height + far - near))) {
      const given = `height is ${this.height}, near is ${near} and far is ${far}`;
      fail('invalid-argument', `${given}. Use finite numbers, with a height over 0 and far beyond near.`);
    }
    return mat4.orthographic((height * size.width) / size.height, height, near, far);
  }

  frame(subject: Node | Box, options: FramingOptions = {}): this {
    const points = new Subject(subject, this, options);
    const [left, right, bottom, top, far, near] = points.reach(0, 0);
    const size = Math.hypot(left + right, bottom + top, far + near);
    const tall = Math.max(bottom + top, size / 1000);
    points.place(this, [(right - left) / 2, (top - bottom) / 2, near + size]);
    return Object.assign(this, {
      height: tall / points.fill,
      minAspect: (left + right) / tall,
      near: 0,
      far: 3 * size,
    });
  }
}
