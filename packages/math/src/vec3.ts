import type { Numbers, Vec3 } from './types.ts';

export function set(x: number, y: number, z: number, out?: Vec3): Vec3 {
  if (!out) return [x, y, z];
  out[0] = x;
  out[1] = y;
  out[2] = z;
  return out;
}

export function add(a: Numbers, b: Numbers, out?: Vec3): Vec3 {
  return set(a[0] + b[0], a[1] + b[1], a[2] + b[2], out);
}

export function subtract(a: Numbers, b: Numbers, out?: Vec3): Vec3 {
  return set(a[0] - b[0], a[1] - b[1], a[2] - b[2], out);
}

export function scale(v: Numbers, factor: number, out?: Vec3): Vec3 {
  return set(v[0] * factor, v[1] * factor, v[2] * factor, out);
}

/** `a + b * factor`. */
export function addScaled(a: Numbers, b: Numbers, factor: number, out?: Vec3): Vec3 {
  return set(a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor, out);
}

export function lerp(a: Numbers, b: Numbers, t: number, out?: Vec3): Vec3 {
  return set(a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t, a[2] + (b[2] - a[2]) * t, out);
}

export function dot(a: Numbers, b: Numbers): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Numbers, b: Numbers, out?: Vec3): Vec3 {
  return set(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0], out);
}

export function length(v: Numbers): number {
  return Math.sqrt(dot(v, v));
}

export function distance(a: Numbers, b: Numbers): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/** The zero vector stays zero. */
export function normalize(v: Numbers, out?: Vec3): Vec3 {
  return scale(v, 1 / (length(v) || 1), out);
}

/** Applies a matrix to a point, and divides by the resulting w. */
export function transformPoint(point: Numbers, m: Numbers, out?: Vec3): Vec3 {
  const x = point[0];
  const y = point[1];
  const z = point[2];
  const w = m[3] * x + m[7] * y + m[11] * z + m[15];
  return set(
    (m[0] * x + m[4] * y + m[8] * z + m[12]) / w,
    (m[1] * x + m[5] * y + m[9] * z + m[13]) / w,
    (m[2] * x + m[6] * y + m[10] * z + m[14]) / w,
    out,
  );
}

/** Applies a matrix without its translation. The result is not normalised. */
export function transformDirection(v: Numbers, m: Numbers, out?: Vec3): Vec3 {
  return set(
    m[0] * v[0] + m[4] * v[1] + m[8] * v[2],
    m[1] * v[0] + m[5] * v[1] + m[9] * v[2],
    m[2] * v[0] + m[6] * v[1] + m[10] * v[2],
    out,
  );
}

/** Turns a vector by a unit quaternion. */
export function rotate(v: Numbers, q: Numbers, out?: Vec3): Vec3 {
  const x = 2 * (q[1] * v[2] - q[2] * v[1]);
  const y = 2 * (q[2] * v[0] - q[0] * v[2]);
  const z = 2 * (q[0] * v[1] - q[1] * v[0]);
  return set(
    v[0] + q[3] * x + q[1] * z - q[2] * y,
    v[1] + q[3] * y + q[2] * x - q[0] * z,
    v[2] + q[3] * z + q[0] * y - q[1] * x,
    out,
  );
}
