import type { DrawContext } from '@tercet/renderer';
import type { ResolvedGradient } from '@tercet/vector/internal';
import type { Affine } from '../../../plane/affine.ts';
import { allocateWithRows } from './paint-uniforms.ts';

/** Ramps, from one stop to the next, that the two sizes of the shader hold. */
const FEW_RAMPS = 7;
const MOST_RAMPS = 255;
/** The steepness of a ramp of no length. */
const SHARP = 1e20;
const TYPES = ['linear', 'radial', 'conic'];
const SPREADS = ['pad', 'repeat', 'reflect'];
/** Floats before the ramps, and in each. */
const HEADER = 20;
const RAMP = 8;

/**
 * The stops are in uniforms, not in a texture, so a sharp edge stays sharp at any zoom and a new gradient costs no
 * upload. `ResolvedGradient` says what the unit space is.
 */
const wgslWith = (ramps: number, addRamps: string) => /* wgsl */ `
struct Ramp { change: vec4f, start: f32, steepness: f32 }
struct Gradient {
  // The rows of the transform from pixels to the unit space.
  x: vec3f,
  kind: u32,
  y: vec3f,
  spread: u32,
  shift: f32,
  radius: f32,
  growth: f32,
  sweep: f32,
  // The factor of t² in the equation of a radial gradient.
  square: f32,
  premultiplied: u32,
  count: u32,
  first: vec4f,
  ramps: array<Ramp, ${ramps}>,
}
@group(0) @binding(2) var<uniform> gradient: Gradient;

// The offset, and 1 if a circle passes through the point.
fn radialOffset(point: vec2f) -> vec2f {
  let b = point.x * gradient.shift + gradient.radius * gradient.growth;
  let c = dot(point, point) - gradient.radius * gradient.radius;
  let discriminant = b * b - gradient.square * c;
  let q = b + select(1.0, -1.0, b < 0.0) * max(sqrt(max(discriminant, 0.0)), 1e-15);
  let other = c / q;
  let one = select(q / gradient.square, other, gradient.square == 0.0);
  let high = max(one, other);
  let t = select(min(one, other), high, gradient.radius + high * gradient.growth >= 0.0);
  return vec2f(t, select(0.0, 1.0, discriminant >= 0.0 && gradient.radius + t * gradient.growth >= 0.0));
}

fn sourceAt(pixel: vec2f) -> vec4f {
  let point = vec2f(dot(gradient.x, vec3f(pixel, 1.0)), dot(gradient.y, vec3f(pixel, 1.0)));
  var offset = vec2f(point.x, 1.0);
  if (gradient.kind == ${TYPES.indexOf('radial')}u) {
    offset = radialOffset(point);
  } else if (gradient.kind == ${TYPES.indexOf('conic')}u) {
    let angle = atan2(point.y, point.x);
    offset.x = select(angle, angle + ${2 * Math.PI}, angle < 0.0) / gradient.sweep;
  }
  var t = offset.x;
  if (gradient.spread == ${SPREADS.indexOf('repeat')}u) {
    t = fract(t);
  } else if (gradient.spread == ${SPREADS.indexOf('reflect')}u) {
    t = abs(t - 2.0 * round(0.5 * t));
  }
  t = clamp(t, -1.0, 2.0);
  var color = gradient.first;
  ${addRamps}
  return vec4f(color.rgb * select(color.a, 1.0, gradient.premultiplied == 1u), color.a) * offset.y;
}`;

const addRamp = (i: number | string) =>
  `color += gradient.ramps[${i}].change * saturate((t - gradient.ramps[${i}].start) * gradient.ramps[${i}].steepness);`;

const addRampIfUsed = (_: unknown, i: number) => `if (gradient.count > ${i}u) { ${addRamp(i)} }`;

/** The loop is written out for few stops, so that their uniforms are read once for a draw, not for each pixel. */
const FEW = /* @__PURE__ */ wgslWith(FEW_RAMPS, Array.from({ length: FEW_RAMPS }, addRampIfUsed).join('\n  '));
const MANY = /* @__PURE__ */ wgslWith(MOST_RAMPS, `for (var i = 0u; i < gradient.count; i++) { ${addRamp('i')} }`);

export const gradientWgsl = ({ stops }: ResolvedGradient): string => (stops.length - 1 > FEW_RAMPS ? MANY : FEW);

/** Gives the offset of the uniforms. `fromPixels` leads to the gradient's unit space. */
export function writeGradient(context: DrawContext, gradient: ResolvedGradient, fromPixels: Affine): number {
  const { stops, shift, growth } = gradient;
  const count = Math.min(stops.length - 1, MOST_RAMPS);
  const room = count > FEW_RAMPS ? MOST_RAMPS : FEW_RAMPS;
  const offset = allocateWithRows(context, 4 * (HEADER + RAMP * room), fromPixels);
  const { floats, words } = context.uniforms;
  const at = offset / 4;
  const square = shift * shift - growth * growth;
  words[at + 3] = TYPES.indexOf(gradient.type);
  words[at + 7] = SPREADS.indexOf(gradient.spread);
  floats[at + 8] = shift;
  floats[at + 9] = gradient.radius;
  floats[at + 10] = growth;
  floats[at + 11] = gradient.sweep;
  floats[at + 12] = Math.abs(square) > 1e-9 ? square : 0;
  words[at + 13] = gradient.premultiplied ? 1 : 0;
  words[at + 14] = count;
  let from = stops[0];
  for (let channel = 0; channel < 4; channel++) floats[at + 16 + channel] = from.color[channel];
  for (let i = 1, to = at + HEADER; i <= count; i++, to += RAMP) {
    // Of more stops than the shader holds, an even selection is taken.
    const next = stops[Math.round((i * (stops.length - 1)) / count)];
    for (let channel = 0; channel < 4; channel++) floats[to + channel] = next.color[channel] - from.color[channel];
    floats[to + 4] = from.offset;
    floats[to + 5] = Math.min(SHARP, 1 / (next.offset - from.offset));
    from = next;
  }
  return offset;
}
