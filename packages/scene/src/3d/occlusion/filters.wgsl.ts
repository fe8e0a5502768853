// Both filters read texels that hold the share of light, the depth, and the slopes of depth across and down.

/** Texels to each side that the two rounds of `BLUR` read together. */
export const blurReach = (stride: number): number => 3 + 3 * stride;

/** Smooths along one axis, without mixing surfaces. A stride of 0 asks for the first round, and any other for the second. */
export const BLUR = /* wgsl */ `
struct Blur { axis: vec2f, last: vec2f, lift: vec2f, stride: f32 }

@group(0) @binding(0) var<uniform> blur: Blur;
@group(0) @binding(1) var source: texture_2d<f32>;

// The light of a neighbour, and how well each of the two texels lies in the other's plane.
fn neighbour(texel: vec2f, own: vec4f, steps: f32) -> vec2f {
  let at = texel + blur.axis * steps;
  let inside = clamp(at, vec2f(), blur.last);
  let other = textureLoad(source, vec2i(inside), 0);
  let slopes = vec2f(dot(own.zw, blur.axis), dot(other.zw, blur.axis));
  let misses = abs(other.y - own.y - slopes * steps);
  let allowed = (blur.lift.x * own.y + blur.lift.y + min(abs(slopes.x), abs(slopes.y))) * (0.5 + 0.25 * abs(steps));
  let likeness = saturate(1.5 - max(misses.x, misses.y) / allowed);
  return vec2f(other.x, select(0, likeness, all(at == inside) && other.y > 0));
}

@fragment fn smoothen(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let texel = floor(position.xy);
  let own = textureLoad(source, vec2i(texel), 0);
  if (own.y <= 0) { return own; }
  let isFirst = blur.stride == 0;
  var sum = vec2f(own.x, 1);
  var unbroken = 1.0;
  for (var i = 1.0; i < 4; i += 1) {
    let after = neighbour(texel, own, select(i * blur.stride, i, isFirst));
    let before = neighbour(texel, own, select(-i * blur.stride, i - 4, isFirst));
    if (isFirst) {
      // Each of the pattern's other three columns occurs once on either side. The columns count alike, so the pattern
      // cancels even beside an edge.
      let column = vec2f(after.x, 1) * (after.y * (4 - i)) + vec2f(before.x, 1) * (before.y * i);
      sum += column / max(column.y, 1);
    } else {
      // This takes out the mottling that is left. Taps count in pairs, so a gradient keeps its values up to a crease.
      unbroken = min(unbroken, min(after.y, before.y));
      sum += vec2f(after.x + before.x, 2) * (unbroken * (1.1 - 0.28 * i));
    }
  }
  return vec4f(sum.x / sum.y, own.yzw);
}`;

/** For lit materials: a bilinear read in which a texel counts as far as the point lies in its plane. */
export const LOOKUP = /* wgsl */ `
struct Occlusion { toTexels: mat4x4f, last: vec2f, lift: vec2f, intensity: f32 }

@group(0) @binding(900) var occlusionTexels: texture_2d<f32>;

fn occlusionTap(place: vec3f, corner: vec2f) -> vec2f {
  let map = lighting.occlusion;
  let at = floor(place.xy) + corner;
  let inside = clamp(at, vec2f(), map.last);
  let texel = textureLoad(occlusionTexels, vec2i(inside), 0);
  let miss = (texel.y + dot(texel.zw, place.xy - inside) - place.z) / (map.lift.x * place.z + map.lift.y);
  let nearness = 1.01 - abs(place.xy - at);
  return vec2f(texel.x, 1) * (nearness.x * nearness.y / (0.02 + miss * miss));
}

fn ambientOcclusion(position: vec3f) -> f32 {
  // What is too thin to have a texel of its own, and far from those around it, is left open.
  const OPEN = vec2f(1e-3);
  let projected = lighting.occlusion.toTexels * vec4f(position, 1);
  let place = projected.xyz / projected.w - vec3f(0.5, 0.5, 0);
  let sum = OPEN + occlusionTap(place, vec2f(0, 0)) + occlusionTap(place, vec2f(1, 0)) +
    occlusionTap(place, vec2f(0, 1)) + occlusionTap(place, vec2f(1, 1));
  // Unlike a power, this curve deepens a shallow pocket without turning a deep one black.
  return sum.x / mix(sum.x, sum.y, lighting.occlusion.intensity);
}`;
