/** A minimax fit in the square root, within 0.07 of a step of 8 bits: `pow` would cost more than the lighting. */
const FITTED_CURVE = /* wgsl */ `
  let root = sqrt(light);
  let curve = (((-0.2861795 * root + 4.0710872) * root + 1.4455022) * root - 0.0434833) / (4.1869266 * root + 1);`;

const EXACT_CURVE = /* wgsl */ `
  let curve = 1.055 * pow(max(light, vec3f(0.003)), vec3f(1 / 2.4)) - 0.055;`;

/**
 * Declares `encodeSrgb(vec3f)`. `exact` is for targets deeper than 8 bits. It clamps light at 1, unless `extended` lets
 * the exact curve go on upwards, as in extended sRGB.
 */
export const encodeSrgbWgsl = (exact: boolean, extended = false): string => /* wgsl */ `
fn encodeSrgb(linear: vec3f) -> vec3f {
  let light = ${extended ? 'clamp(linear, vec3f(), vec3f(1e11))' : 'saturate(linear)'};${exact ? EXACT_CURVE : FITTED_CURVE}
  return select(curve, light * 12.92, light <= vec3f(0.0031308));
}`;

/** From what a target holds to linear light with straight alpha. */
export const DECODE_TARGET = /* wgsl */ `
fn decodeTarget(stored: vec4f) -> vec4f {
  let encoded = saturate(stored.rgb / max(stored.a, 1e-6));
  let curve = pow((encoded + 0.055) / 1.055, vec3f(2.4));
  return vec4f(select(curve, encoded / 12.92, encoded <= vec3f(0.04045)), stored.a);
}`;

/** From what a float target holds, in extended sRGB, to premultiplied linear light. */
export const DECODE_EXTENDED = /* wgsl */ `
fn decodeExtended(stored: vec4f) -> vec4f {
  let encoded = max(stored.rgb, vec3f()) / max(stored.a, 1e-4);
  let curve = pow((encoded + 0.055) / 1.055, vec3f(2.4));
  return vec4f(select(curve, encoded / 12.92, encoded <= vec3f(0.04045)), 1) * stored.a;
}`;
