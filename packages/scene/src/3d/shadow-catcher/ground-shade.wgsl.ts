import { when } from '@tercet/renderer/internal';
import type { Shadow } from '../light/shadow-map.ts';
import { INTERLEAVE, ROTATE } from '../screen/interleave.wgsl.ts';

/** All that a shadow's filter needs to know of the ground. */
export const GROUND_SURFACE = 'struct Surface { position: vec3f, face: vec3f }';

const OWN_LIGHT = /* wgsl */ `var shadow = ground.shadow;
  shadow.turn = 6.2831853 * (pattern.x - 0.5);
  // The blur brings 16 texels' taps together.
  shadow.taps = 32;
  let point = (ground.toWorld * vec4f(position.xy / ground.size, 0, 1)).xyz;
  shade.g = 1 - softShadowFactor(shadowMap, shadow, Surface(point, ground.toWorld[2].xyz));`;

/** Gives the contact occlusion of each texel of the ground in red, and the shadow of the catcher's own light in green. */
export const shadeWgsl = (shadow: Shadow | undefined): string => /* wgsl */ `${INTERLEAVE}${ROTATE}
${GROUND_SURFACE}
${shadow?.declarations.join('') ?? ''}

struct Ground {
  // From the unit square to the world, less the eye. The third column is the ground's normal.
  toWorld: mat4x4f,
  // In texels: the side of the ground, how far occlusion reaches, and the height at which the map of undersides ends.
  size: f32,
  reach: f32,
  ceiling: f32,
  ${when(shadow, 'shadow: Shadow,')}
}

@group(0) @binding(0) var<uniform> ground: Ground;
@group(0) @binding(1) var undersides: texture_2d<f32>;
${when(shadow, '@group(0) @binding(2) var shadowMap: texture_2d<f32>;')}

const DIRECTIONS = 4;
const STEPS = 6;
const NEXT_DIRECTION = vec2f(cos(6.2831853 / DIRECTIONS), sin(6.2831853 / DIRECTIONS));

// In each direction, the sky is hidden from the lowest underside upwards: a share that is the squared cosine of its
// elevation. The map does not say how tall things are, so they hide less the farther off they stand.
fn contactAt(texel: vec2f, pattern: vec2f) -> f32 {
  var direction = heading(pattern.x / DIRECTIONS);
  var sum = 0.0;
  for (var i = 0; i < DIRECTIONS; i++) {
    let first = fract(pattern.y + 0.618034 * f32(i));
    var hidden = 0.0;
    for (var j = 0; j < STEPS; j++) {
      let along = (f32(j) + first) / STEPS;
      let radius = 0.25 + ground.reach * along * along;
      let depth = textureLoad(undersides, vec2i(clamp(texel + direction * radius, vec2f(), vec2f(ground.size - 1))), 0).r;
      let height = (1 - depth) * ground.ceiling;
      let nearness = 1 - along * along;
      hidden = max(hidden, saturate(4 * depth) * nearness * nearness * radius * radius / (radius * radius + height * height));
    }
    sum += hidden;
    direction = rotate(direction, NEXT_DIRECTION);
  }
  return sum / DIRECTIONS;
}

@fragment fn shadeGround(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let pattern = interleaved(position.xy);
  var shade = vec4f(contactAt(position.xy, pattern), 0, 0, 1);
  ${when(shadow, OWN_LIGHT)}
  return shade;
}`;

/** Weighs the 16 texels of the pattern alike, with a window of 5×5 whose outer rows and columns count half. */
export const BLUR = /* wgsl */ `
@group(0) @binding(0) var source: texture_2d<f32>;
@group(0) @binding(1) var bilinear: sampler;

@fragment fn blur(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let size = vec2f(textureDimensions(source));
  var sum = vec4f();
  for (var i = 0; i < 9; i++) {
    // Three taps along an axis, weighted 3, 2 and 3, read five texels with the weights 1, 2, 2, 2 and 1.
    let tap = vec2f(vec2i(i % 3, i / 3) - 1);
    let weights = (2 + abs(tap)) / 8;
    sum += textureSampleLevel(source, bilinear, (position.xy + tap * (4.0 / 3)) / size, 0) * (weights.x * weights.y);
  }
  return sum;
}`;
