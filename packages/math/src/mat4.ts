import * as quat from './quat.ts';
import type { Mat4, Numbers, Quat, Vec3 } from './types.ts';
import * as vec3 from './vec3.ts';

export function identity(out?: Mat4): Mat4 {
  // Starting from a fraction makes engines store every matrix as doubles, so that code sees one kind of array.
  const m = out ? out.fill(0) : [0.5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  m[0] = m[5] = m[10] = m[15] = 1;
  return m;
}

/** The transform `b`, followed by `a`. */
export function multiply(a: Numbers, b: Numbers, out: Mat4 = identity()): Mat4 {
  const left = a === out ? Array.from(a) : a;
  for (let column = 0; column < 16; column += 4) {
    const x = b[column];
    const y = b[column + 1];
    const z = b[column + 2];
    const w = b[column + 3];
    for (let row = 0; row < 4; row++) {
      out[column + row] = left[row] * x + left[row + 4] * y + left[row + 8] * z + left[row + 12] * w;
    }
  }
  return out;
}

/** `multiply` for matrices whose last row is 0, 0, 0, 1. `out` may be `b` but not `a`. */
export function multiplyAffine(a: Numbers, b: Numbers, out: Mat4 = identity()): Mat4 {
  for (let column = 0; column < 16; column += 4) {
    const x = b[column];
    const y = b[column + 1];
    const z = b[column + 2];
    out[column] = a[0] * x + a[4] * y + a[8] * z;
    out[column + 1] = a[1] * x + a[5] * y + a[9] * z;
    out[column + 2] = a[2] * x + a[6] * y + a[10] * z;
    out[column + 3] = b[column + 3];
  }
  out[12] += a[12];
  out[13] += a[13];
  out[14] += a[14];
  return out;
}

/** The determinant of the upper 3×3 part. It is negative if the matrix mirrors. */
export function determinant3(m: Numbers): number {
  return m[0] * (m[5] * m[10] - m[6] * m[9]) + m[1] * (m[6] * m[8] - m[4] * m[10]) + m[2] * (m[4] * m[9] - m[5] * m[8]);
}

/**
 * The normal matrix of `m`. Normals still need normalising after it. It is made of cofactors, so it exists
 * even where `m` flattens. `out` may not be `m`.
 */
export function forNormals(m: Numbers, out?: Mat4): Mat4 {
  const result = identity(out);
  const sign = determinant3(m) < 0 ? -1 : 1;
  for (let column = 0; column < 3; column++) {
    const a = 4 * ((column + 1) % 3);
    const b = 4 * ((column + 2) % 3);
    result[4 * column] = sign * (m[a + 1] * m[b + 2] - m[a + 2] * m[b + 1]);
    result[4 * column + 1] = sign * (m[a + 2] * m[b] - m[a] * m[b + 2]);
    result[4 * column + 2] = sign * (m[a] * m[b + 1] - m[a + 1] * m[b]);
  }
  return result;
}

/** The inverse, or `undefined` if there is none. Lengyel's form, in cross products of the columns. */
export function invert(m: Numbers, out: Mat4 = identity()): Mat4 | undefined {
  const [a, b, c, d] = [0, 4, 8, 12].map((at) => vec3.set(m[at], m[at + 1], m[at + 2]));
  const [x, y, z, w] = [m[3], m[7], m[11], m[15]];
  const s = vec3.cross(a, b);
  const t = vec3.cross(c, d);
  const u = vec3.addScaled(vec3.scale(a, y), b, -x);
  const v = vec3.addScaled(vec3.scale(c, w), d, -z);
  const factor = 1 / (vec3.dot(s, v) + vec3.dot(t, u));
  if (!Number.isFinite(factor)) return undefined;
  const rows = [
    [...vec3.addScaled(vec3.cross(b, v), t, y), -vec3.dot(b, t)],
    [...vec3.addScaled(vec3.cross(v, a), t, -x), vec3.dot(a, t)],
    [...vec3.addScaled(vec3.cross(d, u), s, w), -vec3.dot(d, s)],
    [...vec3.addScaled(vec3.cross(u, c), s, -z), vec3.dot(c, s)],
  ];
  for (let i = 0; i < 16; i++) out[i] = rows[i & 3][i >> 2] * factor;
  return out;
}

/** Scales, then rotates by a unit quaternion, then translates. */
export function compose(position: Numbers, rotation: Numbers, scale: Numbers, out: Mat4 = identity()): Mat4 {
  const x = rotation[0];
  const y = rotation[1];
  const z = rotation[2];
  const w = rotation[3];
  out[0] = (1 - 2 * (y * y + z * z)) * scale[0];
  out[1] = 2 * (x * y + w * z) * scale[0];
  out[2] = 2 * (x * z - w * y) * scale[0];
  out[4] = 2 * (x * y - w * z) * scale[1];
  out[5] = (1 - 2 * (x * x + z * z)) * scale[1];
  out[6] = 2 * (y * z + w * x) * scale[1];
  out[8] = 2 * (x * z + w * y) * scale[2];
  out[9] = 2 * (y * z - w * x) * scale[2];
  out[10] = (1 - 2 * (x * x + y * y)) * scale[2];
  out[12] = position[0];
  out[13] = position[1];
  out[14] = position[2];
  out[3] = out[7] = out[11] = 0;
  out[15] = 1;
  return out;
}

/** Undoes `compose`. A mirror becomes a negative scale in x; shear is lost. */
export function decompose(m: Numbers): { position: Vec3; rotation: Quat; scale: Vec3 } {
  const axes = [0, 4, 8].map((at) => vec3.set(m[at], m[at + 1], m[at + 2]));
  const scale = axes.map(vec3.length) as Vec3;
  if (determinant3(m) < 0) scale[0] = -scale[0];
  for (let i = 0; i < 3; i++) vec3.scale(axes[i], 1 / (scale[i] || 1), axes[i]);
  for (let i = 0; i < 3; i++) if (scale[i] === 0) vec3.cross(axes[(i + 1) % 3], axes[(i + 2) % 3], axes[i]);
  return { position: [m[12], m[13], m[14]], rotation: quat.fromAxes(axes[0], axes[1], axes[2]), scale };
}

/**
 * Looks down -Z, with reversed depth: 1 at `near` and 0 at `far`, which may be `Infinity`.
 * `fov` is the vertical angle in radians, and `aspect` is width over height.
 */
export function perspective(fov: number, aspect: number, near: number, far: number, out?: Mat4): Mat4 {
  const m = identity(out);
  m[5] = 1 / Math.tan(fov / 2);
  m[0] = m[5] / aspect;
  m[10] = near / (far - near);
  m[11] = -1;
  m[14] = near * (1 + m[10]);
  m[15] = 0;
  return m;
}

/** Looks down -Z at a centred box, with reversed depth: 1 at `near` and 0 at `far`. */
export function orthographic(width: number, height: number, near: number, far: number, out?: Mat4): Mat4 {
  const m = identity(out);
  m[0] = 2 / width;
  m[5] = 2 / height;
  m[10] = 1 / (far - near);
  m[14] = far / (far - near);
  return m;
}

/**
 * Whether a projection keeps parallel lines parallel, so that size does not depend on distance. The matrix may include a
 * view and a model transform.
 */
export function isOrthographic(m: Numbers): boolean {
  return m[3] === 0 && m[7] === 0 && m[11] === 0 && m[15] !== 0;
}
