import type { Numbers, Quat, Vec3 } from './types.ts';
import * as vec3 from './vec3.ts';

/** Within this of 1, a cosine or a sine is too flat to give its angle. */
const NEARLY_ONE = 1 - 1e-12;

function set(x: number, y: number, z: number, w: number, out?: Quat): Quat {
  if (!out) return [x, y, z, w];
  out[0] = x;
  out[1] = y;
  out[2] = z;
  out[3] = w;
  return out;
}

/** A turn of `angle` radians, counter-clockwise when the axis points at the viewer. */
export function fromAxisAngle(axis: Numbers, angle: number, out?: Quat): Quat {
  const s = Math.sin(angle / 2) / vec3.length(axis);
  return set(axis[0] * s, axis[1] * s, axis[2] * s, Math.cos(angle / 2), out);
}

/** Yaw about Y, then pitch about the turned X, then roll about the turned Z, in radians. */
export function fromEuler(pitch: number, yaw: number, roll: number, out?: Quat): Quat {
  const sx = Math.sin(pitch / 2);
  const cx = Math.cos(pitch / 2);
  const sy = Math.sin(yaw / 2);
  const cy = Math.cos(yaw / 2);
  const sz = Math.sin(roll / 2);
  const cz = Math.cos(roll / 2);
  return set(
    sx * cy * cz + cx * sy * sz,
    cx * sy * cz - sx * cy * sz,
    cx * cy * sz - sx * sy * cz,
    cx * cy * cz + sx * sy * sz,
    out,
  );
}

/** Pitch, yaw and roll. Looking straight up or down, the roll is 0. */
export function toEuler(q: Numbers, out?: Vec3): Vec3 {
  const [x, y, z, w] = [q[0], q[1], q[2], q[3]];
  const sine = 2 * (w * x - y * z);
  if (Math.abs(sine) > NEARLY_ONE) {
    return vec3.set((Math.sign(sine) * Math.PI) / 2, Math.atan2(2 * (w * y - x * z), 1 - 2 * (y * y + z * z)), 0, out);
  }
  const yaw = Math.atan2(2 * (x * z + w * y), 1 - 2 * (x * x + y * y));
  return vec3.set(Math.asin(sine), yaw, Math.atan2(2 * (x * y + w * z), 1 - 2 * (x * x + z * z)), out);
}

/** The rotation that takes the axes to three perpendicular unit vectors, by Shepperd's method. */
export function fromAxes(x: Numbers, y: Numbers, z: Numbers, out?: Quat): Quat {
  const trace = x[0] + y[1] + z[2];
  let q: Quat;
  if (trace > 0) q = [y[2] - z[1], z[0] - x[2], x[1] - y[0], 1 + trace];
  else if (x[0] > y[1] && x[0] > z[2]) q = [1 + 2 * x[0] - trace, x[1] + y[0], z[0] + x[2], y[2] - z[1]];
  else if (y[1] > z[2]) q = [x[1] + y[0], 1 + 2 * y[1] - trace, y[2] + z[1], z[0] - x[2]];
  else q = [z[0] + x[2], y[2] + z[1], 1 + 2 * z[2] - trace, x[1] - y[0]];
  return normalize(q, out);
}

/** The rotation that points -Z along `forward` and +Y as near to `up` as it can. */
export function lookAlong(forward: Numbers, up: Numbers = [0, 1, 0], out?: Quat): Quat {
  const z = vec3.normalize(vec3.scale(forward, -1));
  if (vec3.length(z) === 0) return set(0, 0, 0, 1, out);
  let x = vec3.cross(vec3.normalize(up), z);
  if (vec3.length(x) < 1e-9) x = vec3.cross(Math.abs(z[1]) > 0.5 ? [0, 0, -z[1]] : [0, 1, 0], z);
  vec3.normalize(x, x);
  return fromAxes(x, vec3.cross(z, x), z, out);
}

/** The rotation `b`, followed by `a`. */
export function multiply(a: Numbers, b: Numbers, out?: Quat): Quat {
  return set(
    a[3] * b[0] + a[0] * b[3] + a[1] * b[2] - a[2] * b[1],
    a[3] * b[1] + a[1] * b[3] + a[2] * b[0] - a[0] * b[2],
    a[3] * b[2] + a[2] * b[3] + a[0] * b[1] - a[1] * b[0],
    a[3] * b[3] - a[0] * b[0] - a[1] * b[1] - a[2] * b[2],
    out,
  );
}

/** The inverse of a unit quaternion. */
export function invert(q: Numbers, out?: Quat): Quat {
  return set(-q[0], -q[1], -q[2], q[3], out);
}

/** Scales a quaternion to unit length. The zero quaternion becomes the identity. */
export function normalize(q: Numbers, out?: Quat): Quat {
  const length = Math.sqrt(vec3.dot(q, q) + q[3] * q[3]);
  return length > 0 ? set(q[0] / length, q[1] / length, q[2] / length, q[3] / length, out) : set(0, 0, 0, 1, out);
}

/** Spherical linear interpolation from `a` to `b`, the shorter way round. */
export function slerp(a: Numbers, b: Numbers, t: number, out?: Quat): Quat {
  const cosine = vec3.dot(a, b) + a[3] * b[3];
  let from = 1 - t;
  let to = t;
  if (Math.abs(cosine) < NEARLY_ONE) {
    const angle = Math.acos(Math.abs(cosine));
    from = Math.sin(from * angle) / Math.sin(angle);
    to = Math.sin(to * angle) / Math.sin(angle);
  }
  if (cosine < 0) to = -to;
  return set(a[0] * from + b[0] * to, a[1] * from + b[1] * to, a[2] * from + b[2] * to, a[3] * from + b[3] * to, out);
}
