import { encodeSrgbWgsl } from '@tercet/scene/internal';
import { QUAD_CORNER } from './programs.ts';

/** How a surface looks, whether it is marched or meshed. */
const LIGHTING = /* wgsl */ `
struct Lighting {
  normalToWorld: mat3x3f,
  toLight: vec3f,
  showsNormals: f32,
  color: vec4f,
}

const AMBIENT = 0.12;
${encodeSrgbWgsl(false)}

fn shade(lighting: Lighting, gradient: vec3f) -> vec3f {
  let outward = lighting.normalToWorld * gradient;
  let normal = outward * inverseSqrt(max(dot(outward, outward), 1e-36));
  let light = mix(AMBIENT, 1, abs(dot(normal, lighting.toLight)));
  return select(encodeSrgb(lighting.color.rgb * light), normal * 0.5 + 0.5, lighting.showsNormals != 0);
}`;

/**
 * Hart's sphere tracing, in the shape's own space. Each step goes further than is safe by the tolerance, so a ray
 * crosses the surface where it would have crept up to it, and the hit is then found between its last two points.
 */
export const MARCH = /* wgsl */ `${LIGHTING}${QUAD_CORNER}

struct March {
  lighting: Lighting,
  // From a place in the target, as (x, y, 1), to its ray.
  origin: mat3x3f,
  direction: mat3x3f,
  clipZ: vec4f,
  clipW: vec4f,
  // The part of clip space to cover.
  extent: vec4f,
  low: vec3f,
  stepScale: f32,
  high: vec3f,
  maxSteps: f32,
  errorColor: vec3f,
  rays: f32,
  // Each is x + y × the distance along the ray.
  tolerance: vec2f,
  normalSpacing: vec2f,
  firstSample: vec2f,
  // Keeps the gradient of a huge or tiny shape within range.
  inverseSize: f32,
}

@group(0) @binding(0) var<uniform> march: March;

@vertex fn quad(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return quadCorner(index, march.extent);
}

struct Hit {
  point: vec3f,
  along: f32,
  // Negative for a miss.
  depth: f32,
  gaveUp: bool,
}

fn trace(place: vec2f) -> Hit {
  let origin = march.origin * vec3f(place, 1);
  let direction = normalize(march.direction * vec3f(place, 1));
  let inverse = 1 / select(direction, vec3f(1e-20), abs(direction) < vec3f(1e-20));
  let toLow = (march.low - origin) * inverse;
  let toHigh = (march.high - origin) * inverse;
  let near = min(toLow, toHigh);
  let far = max(toLow, toHigh);
  let entry = max(max(near.x, near.y), max(near.z, 0));
  let span = min(far.x, min(far.y, far.z)) - entry;
  if span < 0 { return Hit(vec3f(), 0, -1, false); }

  let start = origin + direction * entry;
  let tolerance = march.tolerance.x + march.tolerance.y * entry;
  var t = 0.0;
  var gap = 0.0;
  // The last t, and the gap there.
  var before = vec2f();
  var crossed = false;
  for (var steps = 0.0; ; steps += 1) {
    gap = shapeDistance(start + direction * t);
    crossed = (steps > 0) & ((gap < 0) != (before.y < 0));
    if crossed | (t >= span) | (steps >= march.maxSteps) { break; }
    before = vec2f(t, gap);
    t = min(span, t + march.stepScale * (abs(gap) + tolerance + march.tolerance.y * t));
  }
  if crossed { t = mix(before.x, t, before.y / (before.y - gap)); }
  let point = vec4f(start + direction * t, 1);
  let depth = dot(march.clipZ, point) / dot(march.clipW, point);
  return Hit(point.xyz, entry + t, select(-1, min(depth, 1), crossed | (t < span)), !crossed);
}

/** From the four corners of a tetrahedron. A loop, so that the field is compiled once and not four times. */
fn gradientAt(hit: Hit) -> vec3f {
  let spacing = march.normalSpacing.x + march.normalSpacing.y * hit.along;
  var corner = vec3f(1);
  var sum = vec3f();
  for (var i = 0; i < 4; i++) {
    sum += corner * shapeDistance(hit.point + corner * spacing);
    corner = vec3f(-corner.y, corner.x, -corner.z);
  }
  return sum * march.inverseSize;
}

struct Fragment {
  @location(0) color: vec4f,
  @builtin(frag_depth) depth: f32,
}

@fragment fn colored(@builtin(position) position: vec4f) -> Fragment {
  var sum = vec4f();
  var depth = 0.0;
  var offset = march.firstSample;
  for (var ray = 0.0; ray < march.rays; ray += 1) {
    let hit = trace(position.xy + offset);
    if hit.depth >= 0 {
      sum += vec4f(select(shade(march.lighting, gradientAt(hit)), march.errorColor, hit.gaveUp), 1);
      depth = max(depth, hit.depth);
    }
    offset = vec2f(-offset.y, offset.x);
  }
  if sum.a == 0 { discard; }
  return Fragment(sum / march.rays, depth);
}

@fragment fn shadow(@builtin(position) position: vec4f) -> Fragment {
  let depth = trace(position.xy).depth;
  if depth < 0 { discard; }
  return Fragment(vec4f(depth), depth);
}`;

export const MESHED = /* wgsl */ `${LIGHTING}

struct Meshed {
  lighting: Lighting,
  toClip: mat4x4f,
}

@group(0) @binding(0) var<uniform> meshed: Meshed;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) normal: vec3f,
}

@vertex fn corner(@location(0) position: vec3f, @location(1) normal: vec3f) -> Corner {
  return Corner(meshed.toClip * vec4f(position, 1), normal);
}

@fragment fn colored(in: Corner) -> @location(0) vec4f {
  return vec4f(shade(meshed.lighting, in.normal), 1);
}

@fragment fn shadow(in: Corner) -> @location(0) vec4f {
  return vec4f(in.position.z);
}`;
