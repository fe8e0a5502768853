import { when } from '@tercet/renderer/internal';
import { DECODE_EXTENDED } from '../../../color/srgb.wgsl.ts';
import { LEVEL_GAP } from './pyramid.ts';

const BLURRED = /* wgsl */ `
@group(3) @binding(3) var pyramid: texture_2d<f32>;

fn pyramidTap(texel: vec2f, size: vec2f, left: f32) -> vec4f {
  let inside = clamp(texel, vec2f(0.5), size - 0.5) + vec2f(left, 0);
  return textureSampleLevel(pyramid, backdropSampler, inside / vec2f(textureDimensions(pyramid)), 0);
}

// One level through a cubic B-spline, in Sigg and Hadwiger's four bilinear taps.
fn pyramidLevel(pixel: vec2f, level: f32) -> vec4f {
  let shrink = 1 / f32(1u << u32(level));
  let size = ceil(backdrop.size * shrink);
  let left = floor(backdrop.size.x - 2 * backdrop.size.x * shrink) + ${LEVEL_GAP} * (level - 1);
  let place = pixel * shrink - 0.5;
  let t = fract(place);
  let s = 1 - t;
  let second = 2.0 / 3 - 0.5 * t * t * (1 + s);
  let last = t * t * t / 6;
  let lowShare = s * s * s / 6 + second;
  let low = floor(place) - 0.5 + second / lowShare;
  let high = floor(place) + 1.5 + last / (1 - lowShare);
  let top = mix(pyramidTap(vec2f(high.x, low.y), size, left), pyramidTap(low, size, left), lowShare.x);
  let bottom = mix(pyramidTap(high, size, left), pyramidTap(vec2f(low.x, high.y), size, left), lowShare.x);
  return mix(bottom, top, lowShare.y);
}

// The width of the blur grows geometrically with the roughness, up to that of the whole picture. It is a share of the
// picture and not a number of pixels, so that glass looks the same at any size.
fn blurredBackdrop(pixel: vec2f, blur: f32) -> vec4f {
  const RANGE = 320.0;
  let width = 1 + (exp2(blur * log2(RANGE)) - 1) * backdrop.size.x / RANGE;
  let level = min(log2(width), backdrop.lastLevel);
  let sharper = min(floor(level), backdrop.lastLevel - 1);
  var texel: vec4f;
  if (sharper < 1) { texel = sharpBackdrop(pixel); } else { texel = pyramidLevel(pixel, sharper); }
  if (level > sharper) { texel = mix(texel, pyramidLevel(pixel, sharper + 1), level - sharper); }
  return texel;
}`;

/** Declares `lookBehind(position, blur)`, for a blur from 0 to 1. */
export const backdropWgsl = (isBlurred: boolean): string => /* wgsl */ `${DECODE_EXTENDED}

struct Backdrop { toPixels: mat4x4f, size: vec2f, lastLevel: f32 }

@group(3) @binding(0) var<uniform> backdrop: Backdrop;
@group(3) @binding(1) var backdropSampler: sampler;
@group(3) @binding(2) var backdropPicture: texture_2d<f32>;

// The light of the scene, and the share of what lies behind the picture itself.
struct Behind { light: vec3f, open: vec3f }

fn sharpBackdrop(pixel: vec2f) -> vec4f {
  let uv = pixel / vec2f(textureDimensions(backdropPicture));
  return decodeExtended(textureSampleLevel(backdropPicture, backdropSampler, uv, 0));
}
${when(isBlurred, BLURRED)}

fn lookBehind(position: vec3f, blur: f32) -> Behind {
  let projected = backdrop.toPixels * vec4f(position, 1);
  let pixel = clamp(projected.xy / max(projected.w, 1e-30), vec2f(0.5), backdrop.size - 0.5);
  let texel = ${isBlurred ? 'blurredBackdrop(pixel, blur)' : 'sharpBackdrop(pixel)'};
  return Behind(texel.rgb, vec3f(saturate(1 - texel.a)));
}`;
