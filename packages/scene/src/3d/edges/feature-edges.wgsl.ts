/** Each segment is a quad that faces the camera, with smooth sides. */
export const EDGES = /* wgsl */ `
struct Lines {
  toClip: mat4x4f,
  color: vec4f,
  // From pixels to clip space.
  scale: vec2f,
  // Moving towards the eye, clear of the faces that meet in the edge, adds x times the depth, and y.
  lift: vec2f,
  // Pixels.
  radius: f32,
}

@group(0) @binding(0) var<uniform> lines: Lines;

struct Corner {
  @builtin(position) position: vec4f,
  // The signed distance of a pixel from the segment is the dot product of this and (x, y, 1).
  @location(0) @interpolate(flat) line: vec3f,
}

// Moves an end that lies before the near plane onto it.
fn clipped(end: vec4f, other: vec4f) -> vec3f {
  let outside = end.z - end.w;
  let inside = select(end, mix(end, other, outside / (outside - other.z + other.w)), outside > 0);
  return inside.xyz / inside.w;
}

@vertex fn corner(@location(0) start: vec3f, @location(1) end: vec3f, @builtin(vertex_index) index: u32) -> Corner {
  let clipStart = lines.toClip * vec4f(start, 1);
  let clipEnd = lines.toClip * vec4f(end, 1);
  let a = clipped(clipStart, clipEnd);
  let b = clipped(clipEnd, clipStart);
  let span = (b.xy - a.xy) / lines.scale;
  let pixels = length(span);
  let along = span / max(pixels, 1e-9);
  let across = vec2f(-along.y, along.x);
  let signs = vec2f(vec2u(index & 1, index >> 1)) * 2 - 1;
  // Long segments overshoot, to fill the corners where they meet. The short ones of a curve would pile up if they did.
  let overshoot = lines.radius * saturate(pixels / (8 * lines.radius) - 0.5);
  let offset = along * (signs.x * overshoot) + across * (signs.y * (lines.radius + 1));
  let point = select(a, b, signs.x > 0);
  let depth = min(point.z + lines.lift.x * point.z + lines.lift.y, 1);
  let isShown = clipStart.z <= clipStart.w || clipEnd.z <= clipEnd.w;

  var out: Corner;
  out.position = select(vec4f(-1, 1, 0, 1), vec4f(point.xy + offset * lines.scale, depth, 1), isShown);
  out.line = vec3f(across, -dot(across, (a.xy - vec2f(-1, 1)) / lines.scale));
  return out;
}

@fragment fn paint(in: Corner) -> @location(0) vec4f {
  let away = abs(dot(in.line, vec3f(in.position.xy, 1)));
  return lines.color * saturate(min(lines.radius + 0.5 - away, 2 * lines.radius));
}`;
