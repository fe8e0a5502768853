import { INTERLEAVE, ROTATE } from '../screen/interleave.wgsl.ts';

/**
 * Ground-truth ambient occlusion (Jimenez, Wu, Pesce and Jarabo). Each texel finds its horizon in a few directions, and
 * integrates the cosine-weighted sky above it. Lengths are in widths of that texel, so the scene's scale drops out.
 * The result holds the share of light, the depth, and the slopes of depth across and down.
 */
export const HORIZONS = /* wgsl */ `${INTERLEAVE}${ROTATE}

struct Search {
  center: vec2f,
  last: vec2f,
  lift: vec2f,
  // The reach in texels is x plus y times the depth of a texel's width, and at most z.
  reach: vec3f,
  // Moves the pattern of samples from one frame of an accumulation to the next.
  shift: vec2f,
}

@group(0) @binding(0) var<uniform> search: Search;
@group(0) @binding(1) var depths: texture_2d<f32>;

const DIRECTIONS = 4;
const STEPS = 8;
const NEXT_DIRECTION = vec2f(cos(6.2831853 / DIRECTIONS), sin(6.2831853 / DIRECTIONS));
// The sine of the angle below which nothing occludes, so that the facets of a smooth surface do not show.
const LEAST_RISE = 0.1;

fn depthAt(texel: vec2f) -> f32 {
  return textureLoad(depths, vec2i(clamp(texel, vec2f(), search.last)), 0).r;
}

// Depth is linear across a plane. The slope is taken on the side where it is more so, which is not across an edge.
fn slopeAlong(texel: vec2f, axis: vec2f, depth: f32, width: f32) -> f32 {
  let near = vec2f(depthAt(texel - axis), depthAt(texel + axis));
  let far = vec2f(depthAt(texel - 2 * axis), depthAt(texel + 2 * axis));
  let isOutside = vec2f(f32(dot(texel, axis) < 2), f32(dot(search.last - texel, axis) < 2));
  let bend = abs(2 * near - far - depth) + isOutside;
  let slope = select(near.y - depth, depth - near.x, bend.x < bend.y);
  // With no plane on either side, it is the rim of whatever is nearer, or else something thin that faces the eye.
  let rim = select(max(near.y - depth, 0), min(depth - near.x, 0), near.x > near.y);
  return select(slope, rim, min(bend.x, bend.y) > 4 * width + 0.5 * abs(slope));
}

// The light from between the eye and a horizon with this cosine. The normal is given along the slice and to the eye.
fn skyAbove(cosine: f32, normal: vec2f) -> f32 {
  let squared = saturate(1 - cosine * cosine);
  // Abramowitz and Stegun's arc cosine.
  let x = min(abs(cosine), 1);
  let acute = sqrt(1 - x) * (((-0.0187293 * x + 0.074261) * x - 0.2121144) * x + 1.5707288);
  let angle = select(acute, 3.1415927 - acute, cosine < 0);
  return normal.x * (angle - sqrt(squared) * cosine) + normal.y * squared;
}

@fragment fn horizons(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let texel = floor(position.xy);
  let depth = depthAt(texel);
  if (depth <= 0) { return vec4f(1, 0, 0, 0); }
  let width = search.lift.x * depth + search.lift.y;
  let slope = vec2f(slopeAlong(texel, vec2f(1, 0), depth, width), slopeAlong(texel, vec2f(0, 1), depth, width));
  let ray = vec3f((position.xy - search.center) * search.lift.x, 1);
  let toEye = -normalize(ray);
  let normal = -normalize(vec3f(slope / width, 1 - dot(ray.xy, slope / width)));
  let reach = clamp(search.reach.x + search.reach.y * width, 1, search.reach.z);

  let pattern = interleaved(texel) + search.shift;
  var direction = heading(pattern.x / DIRECTIONS);
  var open = 0.0;
  var whole = 0.0;
  for (var i = 0; i < DIRECTIONS; i++) {
    let along = normalize(vec3f(direction, 0) - toEye * dot(direction, toEye.xy));
    let inSlice = vec2f(dot(normal, along), max(dot(normal, toEye), 1e-3));
    let lowest = -normalize(inSlice).x;
    let first = fract(pattern.y + 0.618034 * f32(i));
    var rise = 0.0;
    for (var j = 0; j < STEPS; j++) {
      let share = (f32(j) + first) / STEPS;
      let other = floor(position.xy + direction * (1 + reach * share * share));
      let seen = depthAt(other);
      let behind = (depth - seen) / max(search.lift.x * seen + search.lift.y, 1e-3 * width);
      let offset = vec3f((other - texel) * (1 + behind * search.lift.x), 0) + ray * behind;
      let squared = dot(offset, offset) + 1e-6;
      let way = offset * inverseSqrt(squared);
      // What is far in front is not a wall that reaches back to here, and must leave no halo.
      let weight = saturate(1.5 - 1.5 * squared / (reach * reach)) * saturate((dot(way, normal) - LEAST_RISE) * 8);
      rise = max(rise, (dot(way, toEye) - lowest) * select(0, weight, seen > 0));
    }
    open += skyAbove(lowest + rise, inSlice);
    whole += skyAbove(lowest, inSlice);
    direction = rotate(direction, NEXT_DIRECTION);
  }
  return vec4f(saturate(open / whole), depth, slope);
}`;
