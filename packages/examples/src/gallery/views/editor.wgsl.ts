export default /* wgsl */ `\
// Edit this: it runs on all three backends as you type.
// A note such as \`// = 6 [1, 9]\` makes a slider.
struct Inputs {
  resolution: vec2f,
  time: f32,
  ridges: u32,     // = 6 [1, 9]
  sun: f32,        // = 0.12 [-0.2, 0.45]
  skyColor: vec3f, // = #35286e
  sunColor: vec3f, // = #ff9460
  // Dragging and the wheel change these four.
  left: f32,       // = -0.1
  top: f32,        // = 0.5
  right: f32,      // = 0.1
  bottom: f32,     // = -0.5
}
@group(0) @binding(0) var<uniform> u: Inputs;

fn ridge(x: f32) -> f32 {
  return 0.5 * sin(x) + 0.3 * sin(2.3 * x + 1)
    + 0.12 * sin(5.1 * x + 2) + 0.04 * sin(12.7 * x);
}

@fragment
fn main(@builtin(position) at: vec4f) -> @location(0) vec4f {
  let pixel = (u.top - u.bottom) / u.resolution.y;
  let middle = vec2(u.left + u.right, u.top + u.bottom) / 2;
  let p = middle + (at.xy - u.resolution / 2) * vec2(pixel, -pixel);

  let away = distance(p, vec2(0.14, u.sun));
  let haze = mix(u.sunColor, u.skyColor, smoothstep(-0.1, 0.55, p.y));
  var color = haze + vec3(0.5, 0.4, 0.15) * exp(-5 * away);
  color = mix(color, vec3(1, 0.96, 0.82), saturate((0.085 - away) / pixel));

  for (var i = 0u; i < u.ridges; i++) {
    let near = f32(i + 1) / f32(u.ridges);
    let x = p.x * (8 - 4.5 * near) + u.time * 0.3 * near + 7 * f32(i);
    let top = 0.1 - 0.46 * near + ridge(x) * (0.05 + 0.06 * near);
    let rock = mix(u.sunColor * vec3(0.9, 0.7, 1), u.skyColor * 0.25, pow(near, 0.7));
    let mist = saturate(2 * (top - p.y)) * (1 - near);
    color = mix(color, mix(rock, u.sunColor, mist), saturate((top - p.y) / pixel));
  }
  return vec4(color, 1);
}
`;
