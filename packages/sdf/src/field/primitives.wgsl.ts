import { formula } from './field-writer.ts';

export const BALL = formula(/* wgsl */ `
fn ball(p: vec3f, radius: f32) -> f32 {
  return length(p) - radius;
}`);

/** The overlap of two shapes whose surfaces meet at right angles, from the distance to each. */
export const CORNER = formula(/* wgsl */ `
fn corner(distances: vec2f, radius: f32) -> f32 {
  let q = distances + radius;
  return length(max(q, vec2f())) + min(max(q.x, q.y), 0) - radius;
}`);

export const RECTANGLE = formula(
  /* wgsl */ `
fn rectangle(p: vec3f, half: vec2f, radius: f32) -> f32 {
  return corner(abs(p.xy) - half, radius);
}`,
  CORNER,
);

export const BOX = formula(/* wgsl */ `
fn box(p: vec3f, core: vec3f, radius: f32) -> f32 {
  let q = abs(p) - core;
  return length(max(q, vec3f())) + min(max(q.x, max(q.y, q.z)), 0) - radius;
}`);

export const CYLINDER = formula(
  /* wgsl */ `
fn cylinder(p: vec3f, half: vec2f, radius: f32) -> f32 {
  return corner(vec2f(length(p.xz), abs(p.y)) - half, radius);
}`,
  CORNER,
);

export const CONE = formula(/* wgsl */ `
fn cone(p: vec3f, bottom: f32, top: f32, halfHeight: f32) -> f32 {
  let q = vec2f(length(p.xz), p.y);
  let toCap = vec2f(max(q.x - select(top, bottom, q.y < 0), 0), abs(q.y) - halfHeight);
  let side = vec2f(top - bottom, 2 * halfHeight);
  let fromRim = q - vec2f(bottom, -halfHeight);
  let toSide = fromRim - side * saturate(dot(fromRim, side / dot(side, side)));
  let away = sqrt(min(dot(toCap, toCap), dot(toSide, toSide)));
  return select(away, -away, (toCap.y < 0) & (toSide.x < 0));
}`);

/** `share` is `axis` over its squared length. */
export const CAPSULE = formula(/* wgsl */ `
fn capsule(p: vec3f, start: vec3f, radius: f32, axis: vec3f, share: vec3f) -> f32 {
  let q = p - start;
  return length(q - axis * saturate(dot(q, share))) - radius;
}`);

export const TORUS = formula(/* wgsl */ `
fn torus(p: vec3f, radius: f32, tube: f32) -> f32 {
  return length(vec2f(length(p.xz) - radius, p.y)) - tube;
}`);

/** Schoen's gyroid, by its usual approximation, whose slope is at most √3. */
export const GYROID = formula(
  /* wgsl */ `
fn gyroid(p: vec3f, half: vec3f, frequency: f32, halfThickness: f32) -> f32 {
  let q = p * frequency;
  let wall = abs(dot(sin(q), cos(q.yzx))) * (inverseSqrt(3.0) / frequency) - halfThickness;
  return max(wall, box(p, half, 0));
}`,
  BOX,
);
