/** Everything is a plain array or object of doubles. Functions take an optional `out`, which may be an argument. */

export type Vec2 = [x: number, y: number];
export type Vec3 = [x: number, y: number, z: number];
export type Quat = [x: number, y: number, z: number, w: number];
/** Sixteen numbers, column by column, as in WGSL and glTF. */
export type Mat4 = number[];
/** An argument that is only read may be any array of the right length, typed or not. */
export type Numbers = ArrayLike<number>;

/** A rectangle, given by its top left corner and its size. In a picture or a target, it is in whole pixels. */
export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** An axis-aligned bounding box. It is empty where `min` exceeds `max`. */
export interface Box {
  readonly min: Vec3;
  readonly max: Vec3;
}

export interface Sphere {
  readonly center: Vec3;
  readonly radius: number;
}

/** The points where `x * nx + y * ny + z * nz + d` is 0. */
export type Plane = [nx: number, ny: number, nz: number, d: number];

/** Distances along a ray are in lengths of its direction. */
export interface Ray {
  readonly origin: Vec3;
  readonly direction: Vec3;
}
