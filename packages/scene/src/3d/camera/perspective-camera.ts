import { fail } from '@tercet/commands/internal';
import { type Box, type Mat4, mat4, type Vec3 } from '@tercet/math';
import type { Size } from '../../plane/size.ts';
import type { Node } from '../node/node.ts';
import { Camera, type CameraOptions } from './camera.ts';
import { type FramingOptions, Subject, THREE_QUARTER_VIEW } from './framing.ts';

export interface PerspectiveCameraOptions extends CameraOptions {
  readonly fov?: number;
}

/** The angle of view for framing. It is that of a long lens, as for a product photograph. */
const FRAMING_FOV = Math.PI / 6;
/** The near plane lies at this share of the distance to a framed subject, which leaves room to move in. */
const NEAR_SHARE = 0.05;
/**
 * The least ratio of height to width of a fitted view. It keeps the view of a subject that is a line from being flat.
 */
const THINNEST = 1e-3;

/**
 * Shows far things smaller.
 *
 * @example
 * const camera = new PerspectiveCamera({ position: [3, 2, 5], target: [0, 0, 0] });
 */
export class PerspectiveCamera extends Camera {
  /** The vertical angle of view in radians. Default π/4. */
  fov: number;
  /** Default 0.1. */
  near: number;
  /** Default `Infinity`. */
  far: number;

  constructor(options: PerspectiveCameraOptions = {}) {
    super(options);
    this.fov = options.fov ?? Math.PI / 4;
    this.near = options.near ?? 0.1;
    this.far = options.far ?? Infinity;
  }

  /**
   * A camera that shows all of a subject, by default from the front right and above. Without an `aspect`, it fills a
   * picture of any shape as well as it can.
   */
  static framing(subject: Node | Box, options: FramingOptions & { readonly fov?: number } = {}): PerspectiveCamera {
    const { direction = THREE_QUARTER_VIEW, fov = FRAMING_FOV, aspect } = options;
    const camera = new PerspectiveCamera({ fov });
    const points = new Subject(subject, camera, { ...options, direction });
    const eye = camera.#fit(points, aspect ?? 1);
    if (aspect !== undefined) return camera;
    const [leastX, mostX, leastY, mostY] = points.slopes(eye);
    const across = Math.max(-leastX, mostX);
    const tall = Math.max(-leastY, mostY, across * THINNEST);
    if (tall > 0) Object.assign(camera, { fov: 2 * Math.atan(tall / points.fill), minAspect: across / tall });
    return camera;
  }

  projectionMatrix(size: Size): Mat4 {
    const { fov, near, far } = this;
    if (!(fov > 0 && fov < Math.PI)) fail('invalid-argument', `fov is ${fov}. Use radians, between 0 and π.`);
    if (!(near > 0 && far > near)) fail('invalid-argument', `near is ${near} and far is ${far}. Use 0 < near < far.`);
    const matrix = mat4.perspective(fov, size.width / size.height, near, far);
    matrix[0] /= this.widening(size);
    matrix[5] /= this.widening(size);
    return matrix;
  }

  frame(subject: Node | Box, options: FramingOptions = {}): this {
    this.#fit(new Subject(subject, this, options), options.aspect ?? 1);
    return this;
  }

  #fit(subject: Subject, aspect: number): Vec3 {
    const slopeY = Math.tan(this.fov / 2) * subject.fill;
    const slopeX = slopeY * aspect;
    const [left, right, bottom, top, far, near] = subject.reach(slopeX, slopeY);
    // Opposite planes that touch the subject meet in a line. The eye goes on the farther of the two lines.
    const distance = Math.max((left + right) / (2 * slopeX), (bottom + top) / (2 * slopeY), near + (near + far) / 100);
    const eye: Vec3 = [(right - left) / 2, (top - bottom) / 2, distance];
    // Along the other axis there is room to spare. Fitting again, with the slopes at which the subject is seen, centres
    // it there.
    const [leastX, mostX, leastY, mostY] = subject.slopes(eye);
    const snug = subject.reach((mostX - leastX) / 2, (mostY - leastY) / 2);
    [eye[0], eye[1]] = [(snug[1] - snug[0]) / 2, (snug[3] - snug[2]) / 2];
    subject.place(this, eye);
    this.near = (distance - near) * NEAR_SHARE;
    this.far = Infinity;
    this.minAspect = aspect;
    return eye;
  }
}
