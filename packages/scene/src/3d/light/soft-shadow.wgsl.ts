/**
 * Fernando's percentage-closer soft shadows: a search finds how far off the blockers are, and that sets the width of the
 * filter. The taps lie on Vogel's spiral, which is the same for every pixel, so there is no noise. A texel blocks only
 * if it is above the surface's own plane, so no surface shades itself, however wide the filter or low the light.
 */
export const SOFT_FILTER = /* wgsl */ `
// In the map's space, with depth measured in texels too.
struct Receiver { place: vec3f, normal: vec3f, depthTexels: f32, lastTexel: f32 }

// Whether the texel at an offset blocks, from 0 to 1, and how much nearer to the light it is.
fn blockerAt(map: texture_2d<f32>, receiver: Receiver, offset: vec2f) -> vec2f {
  let texel = floor(receiver.place.xy + offset);
  let depth = textureLoad(map, vec2i(clamp(texel, vec2f(), vec2f(receiver.lastTexel))), 0).r;
  let toBlocker = vec3f(texel + 0.5, depth * receiver.depthTexels) - receiver.place;
  let blocks = saturate(min(dot(toBlocker, receiver.normal), toBlocker.z));
  return vec2f(select(0, blocks, depth > 0), toBlocker.z);
}

fn softShadowFactor(map: texture_2d<f32>, shadow: Shadow, surface: Surface) -> f32 {
  const GOLDEN_TURN = mat2x2f(-0.7373689, 0.6754903, -0.6754903, -0.7373689);
  // In texels. It smooths the steps of the map where a shadow is hard.
  const LEAST_RADIUS = 1.5;
  let density = length(shadow.toMap[0].xyz);
  let depthTexels = density / length(shadow.toMap[2].xyz);
  let scale = vec3f(1, 1, depthTexels);
  let place = (vec4f(surface.position + surface.face * (0.4 * shadow.lift), 1) * shadow.toMap) * scale;
  let receiver = Receiver(place, (vec4f(surface.face, 0) * shadow.toMap) * scale / density, depthTexels, shadow.lastTexel + 1);
  if (receiver.normal.z <= 0) { return 0; }
  let first = vec2f(cos(shadow.turn), sin(shadow.turn));

  // The search is densest in the middle, where a thin blocker that is close must not be missed.
  let widest = max(depthTexels - place.z, 0) * shadow.spread + LEAST_RADIUS;
  var direction = first;
  var found = vec2f();
  for (var i = 0.0; i < shadow.taps; i += 2) {
    let radius = widest * i / shadow.taps;
    let blocker = blockerAt(map, receiver, direction * radius);
    let penumbra = max(blocker.y * shadow.spread, LEAST_RADIUS);
    // A blocker counts only if its own penumbra reaches this far.
    found += vec2f(penumbra, 1) * (blocker.x * saturate(2 - 1.4 * radius / penumbra));
    direction = GOLDEN_TURN * direction;
  }
  if (found.y <= 0) { return 1; }

  let penumbra = found.x / found.y;
  var blocked = vec2f();
  direction = first;
  for (var i = 0.5; i < shadow.taps; i += 1) {
    // The taps thin out towards the rim, which rounds off both ends of the penumbra.
    let radius = 1.2 * sqrt(1 - sqrt(1 - i / shadow.taps));
    let offset = direction * radius;
    // Each part of the light counts by its cosine, and not at all if it is below the horizon.
    let weight = max(dot(vec3f(offset * shadow.spread, 1), receiver.normal), 1e-6);
    // A blocker that is too low to reach this far hides what the tap was meant to see, so the tap is left out.
    let blocker = blockerAt(map, receiver, offset * penumbra);
    let reaches = saturate(3 - 2 * radius * penumbra / max(blocker.y * shadow.spread, LEAST_RADIUS));
    blocked += vec2f(blocker.x * reaches, 1 - blocker.x * (1 - reaches)) * weight;
    direction = GOLDEN_TURN * direction;
  }
  return 1 - blocked.x / max(blocked.y, 1e-9);
}`;
