import { DECODE_EXTENDED, encodeSrgbWgsl } from '../../color/srgb.wgsl.ts';

/** Every step reads `source`, of which `sourceSize` texels at the top left are in use, and fills a viewport of `size`. */
const STEP = /* wgsl */ `${DECODE_EXTENDED}
struct Step { origin: vec2f, size: vec2f, sourceSize: vec2f, threshold: f32, share: f32 }

@group(0) @binding(0) var<uniform> job: Step;
@group(0) @binding(1) var source: texture_2d<f32>;

fn load(texel: vec2f) -> vec4f {
  return textureLoad(source, vec2i(clamp(texel, vec2f(), ceil(job.sourceSize) - 1)), 0);
}

// Enlarges the source through a quadratic B-spline. Drivers filter with few bits, which would show as bands.
fn enlarged(pixel: vec2f) -> vec3f {
  let place = (pixel - job.origin) * job.sourceSize / job.size;
  let along = fract(place);
  let before = 0.5 * (1 - along) * (1 - along);
  let after = 0.5 * along * along;
  let across = vec3f(before.x, 1 - before.x - after.x, after.x);
  let down = vec3f(before.y, 1 - before.y - after.y, after.y);
  let texel = floor(place);
  return row(texel - vec2f(0, 1), across) * down.x + row(texel, across) * down.y + row(texel + vec2f(0, 1), across) * down.z;
}

fn row(texel: vec2f, weights: vec3f) -> vec3f {
  return mat3x3f(load(texel - vec2f(1, 0)).rgb, load(texel).rgb, load(texel + vec2f(1, 0)).rgb) * weights;
}`;

/** Keeps the light above the threshold. It sets in gently, from half of the threshold on. */
export const EXTRACT = /* wgsl */ `${STEP}
@fragment fn extract(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let light = min(decodeExtended(load(floor(position.xy))).rgb, vec3f(1e4));
  let peak = max(max(light.r, light.g), max(light.b, 1e-4));
  let onset = clamp(peak - 0.5 * job.threshold, 0, job.threshold);
  let excess = max(peak - job.threshold, onset * onset / (2 * job.threshold + 1e-4));
  return vec4f(light * (excess / peak), 1);
}`;

/** Halves the source with the binomial filter 1, 3, 3, 1, which does not flicker as a highlight moves. */
export const HALVE = /* wgsl */ `${STEP}
@fragment fn halve(@builtin(position) position: vec4f) -> @location(0) vec4f {
  var sum = vec3f();
  for (var i = 0; i < 16; i++) {
    let offset = vec2f(vec2(i & 3, i >> 2)) - 1.5;
    let weights = 4 - 2 * abs(offset);
    sum += load(2 * position.xy + offset - 0.5).rgb * (weights.x * weights.y);
  }
  return vec4f(sum / 64, 1);
}`;

/** Gives a wider level, to be laid over the narrower one. */
export const WIDEN = /* wgsl */ `${STEP}
@fragment fn widen(@builtin(position) position: vec4f) -> @location(0) vec4f {
  return vec4f(enlarged(position.xy), 1) * job.share;
}`;

/**
 * Adds the glow to the picture in linear light, and eases off towards white so that nothing clips. Over a transparent
 * background the glow becomes alpha. Light that is already over 1, in a float target, stays as it is.
 */
export const composeWgsl = (): string => /* wgsl */ `${STEP}${encodeSrgbWgsl(true, true)}
@group(0) @binding(2) var picture: texture_2d<f32>;

@fragment fn compose(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let stored = textureLoad(picture, vec2i(position.xy), 0);
  let glow = 1 - exp(-enlarged(position.xy) * job.share);
  let light = decodeExtended(stored).rgb / max(stored.a, 1e-4);
  let covered = encodeSrgb(light + glow * saturate(1 - light));
  let alone = encodeSrgb(glow);
  return mix(vec4f(alone, max(alone.r, max(alone.g, alone.b))), vec4f(covered, 1), stored.a);
}`;
