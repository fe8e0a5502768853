import type { DrawContext } from '@tercet/renderer';
import { compose, IDENTITY, inverseOf } from '@tercet/vector/internal';
import type { Affine } from '../../../plane/affine.ts';
import type { ResolvedPattern } from '../shape/paint.ts';
import { allocateWithRows, type BoundPaint } from './paint-shader.ts';

const WGSL = /* wgsl */ `
// The rows of the transform from pixels to texture coordinates, and the mip level, which is the same all over a shape.
struct Pattern { u: vec3f, level: f32, v: vec3f }
@group(0) @binding(2) var<uniform> pattern: Pattern;
@group(0) @binding(3) var image: texture_2d<f32>;
@group(0) @binding(4) var imageSampler: sampler;

fn sourceAt(pixel: vec2f) -> vec4f {
  let point = vec3f(pixel, 1.0);
  return textureSampleLevel(image, imageSampler, vec2f(dot(pattern.u, point), dot(pattern.v, point)), pattern.level);
}`;

/** Gives nothing if the pattern is flattened. `toPixels` is from the space of the shape. */
export function bindPattern(context: DrawContext, pattern: ResolvedPattern, toPixels: Affine): BoundPaint | undefined {
  const { texture, width = texture.width, height = texture.height } = pattern;
  const m = inverseOf(compose(compose(toPixels, pattern.transform), { ...IDENTITY, a: width, d: height }));
  if (!m) return undefined;
  const offset = allocateWithRows(context, 32, m);
  const texels = (u: number, v: number) => Math.hypot(u * texture.width, v * texture.height);
  const level = Math.log2(Math.max(texels(m.a, m.b), texels(m.c, m.d)));
  context.uniforms.floats[offset / 4 + 3] = Math.max(0, Math.round(32 * level) / 32);
  return { wgsl: WGSL, uniforms: [offset], textures: [texture] };
}
