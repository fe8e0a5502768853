import type { DrawContext } from '@tercet/renderer';
import type { Affine } from '../../../plane/affine.ts';
import type { ResolvedPattern } from '../shape/paint.ts';
import { allocateWithRows } from './paint-uniforms.ts';

export const PATTERN_WGSL = /* wgsl */ `
// The rows of the transform from pixels to texture coordinates, and the mip level, which is the same all over a shape.
struct Pattern { u: vec3f, level: f32, v: vec3f }
@group(0) @binding(2) var<uniform> pattern: Pattern;
@group(0) @binding(3) var image: texture_2d<f32>;
@group(0) @binding(4) var imageSampler: sampler;

fn sourceAt(pixel: vec2f) -> vec4f {
  let point = vec3f(pixel, 1.0);
  return textureSampleLevel(image, imageSampler, vec2f(dot(pattern.u, point), dot(pattern.v, point)), pattern.level);
}`;

/** Gives the offset of the uniforms. `m` is from pixels to the pattern's own space, and is changed. */
export function writePattern(context: DrawContext, pattern: ResolvedPattern, m: Affine): number {
  const { texture, width = texture.width, height = texture.height } = pattern;
  m.a /= width;
  m.c /= width;
  m.x /= width;
  m.b /= height;
  m.d /= height;
  m.y /= height;
  const offset = allocateWithRows(context, 32, m);
  const across = (m.a * texture.width) ** 2 + (m.b * texture.height) ** 2;
  const down = (m.c * texture.width) ** 2 + (m.d * texture.height) ** 2;
  const level = Math.log2(Math.max(across, down)) / 2;
  context.uniforms.floats[offset / 4 + 3] = Math.max(0, Math.round(32 * level) / 32);
  return offset;
}
