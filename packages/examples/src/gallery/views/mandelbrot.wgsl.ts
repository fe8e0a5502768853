export default /* wgsl */ `\
// Uniforms become parameters. The view drives the four bounds.
struct Inputs {
  resolution: vec2f,
  left: f32,   // = -2.2
  top: f32,    // = 1.2
  right: f32,  // = 0.8
  bottom: f32, // = -1.2
  steps: u32,  // = 200 [10, 2000]
  bands: f32,  // = 1 [0.2, 4]
  shift: f32,  // = 0 [0, 1]
}
@group(0) @binding(0) var<uniform> u: Inputs;

fn palette(t: f32) -> vec3f {
  return 0.5 + 0.5 * cos(6.2832 * (t + vec3(0.5, 0.42, 0.3)));
}

@fragment
fn main(@builtin(position) at: vec4f) -> @location(0) vec4f {
  let corner = vec2(u.left, u.top);
  let c = mix(corner, vec2(u.right, u.bottom), at.xy / u.resolution);
  var z = c;
  var n = 0u;
  for (; n < u.steps && dot(z, z) < 256; n++) {
    z = vec2(z.x * z.x - z.y * z.y, 2 * z.x * z.y) + c;
  }
  if n == u.steps {
    return vec4(0.02, 0.02, 0.05, 1);
  }
  // A fraction of a step hides the bands.
  let escape = max(0, f32(n) + 3 - log2(log2(dot(z, z))));
  let color = palette(0.11 * u.bands * sqrt(escape) + u.shift);
  let fade = 1 - exp(-0.12 * escape);
  return vec4(mix(vec3(0.03, 0.03, 0.09), color, fade), 1);
}
`;
