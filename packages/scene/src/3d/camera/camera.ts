import { type Box, type Mat4, mat4, type Numbers, type Ray, type Vec3, vec3 } from '@tercet/math';
import type { Size } from '../../plane/size.ts';
import { Node, type NodeOptions } from '../node/node.ts';
import type { FramingOptions } from './framing.ts';

export interface CameraOptions extends NodeOptions {
  readonly near?: number;
  readonly far?: number;
  readonly minAspect?: number;
}

/** Looks along its -Z axis, with Y up. Its scale is ignored, and it takes its aspect from the picture. */
export abstract class Camera extends Node {
  /** Only what lies between these distances is drawn. */
  abstract near: number;
  abstract far: number;
  /**
   * In a picture whose width over height is less than this, the view grows taller, so that nothing is lost at the
   * sides.
   */
  minAspect: number;

  constructor(options: CameraOptions = {}) {
    super(options);
    this.minAspect = options.minAspect ?? 0;
  }

  /** Depth is reversed: 1 at `near` and 0 at `far`. */
  abstract projectionMatrix(size: Size): Mat4;

  /** Moves the camera, and sets its range of depth, so that the subject just fills the picture. */
  abstract frame(subject: Node | Box, options?: FramingOptions): this;

  /** The unit vector in the world along which it looks. */
  get worldForward(): Vec3 {
    return vec3.normalize(vec3.subtract([0, 0, 0], this.worldMatrix.slice(8, 11)));
  }

  /** The unit vector in the world that points to the right in its picture. */
  get worldRight(): Vec3 {
    return vec3.normalize(vec3.cross(this.worldForward, this.worldMatrix.slice(4, 7)));
  }

  /** The unit vector in the world that points up in its picture. */
  get worldUp(): Vec3 {
    return vec3.cross(this.worldRight, this.worldForward);
  }

  /** The matrix from the world to the camera's space. */
  viewMatrix(): Mat4 {
    const m = this.worldMatrix;
    const back = vec3.normalize(m.slice(8, 11));
    const right = this.worldRight;
    const view = mat4.identity();
    [right, vec3.cross(back, right), back].forEach((axis, row) => {
      for (let i = 0; i < 3; i++) view[4 * i + row] = axis[i];
      view[12 + row] = -vec3.dot(axis, m.slice(12));
    });
    return view;
  }

  inverseProjectionMatrix(size: Size): Mat4 {
    return mat4.invert(this.projectionMatrix(size)) as Mat4;
  }

  viewProjectionMatrix(size: Size): Mat4 {
    return mat4.multiply(this.projectionMatrix(size), this.viewMatrix());
  }

  /**
   * Projects a point to x and y from the top left, in the units of `size`, and a depth. A point behind the camera gives
   * `undefined`.
   */
  worldToScreen(point: Numbers, size: Size): Vec3 | undefined {
    const seen = vec3.transformPoint(point, this.viewMatrix());
    if (-seen[2] <= Math.min(0, this.near)) return undefined;
    const [x, y, depth] = vec3.transformPoint(seen, this.projectionMatrix(size));
    return [((1 + x) / 2) * size.width, ((1 - y) / 2) * size.height, depth];
  }

  /** The ray through a point of the picture. It starts on the near plane, and its direction has a length of 1. */
  screenToRay(x: number, y: number, size: Size): Ray {
    const inverse = this.inverseProjectionMatrix(size);
    const toWorld = mat4.invert(this.viewMatrix()) as Mat4;
    const at = (depth: number) =>
      vec3.transformPoint([(2 * x) / size.width - 1, 1 - (2 * y) / size.height, depth], inverse);
    const direction = vec3.transformDirection(vec3.subtract(at(0.5), at(1)), toWorld);
    return { origin: vec3.transformPoint(at(1), toWorld), direction: vec3.normalize(direction) };
  }

  /** What the vertical extent is multiplied by for a picture of this shape. */
  protected widening({ width, height }: Size): number {
    return Math.max(1, (this.minAspect * height) / width);
  }
}
