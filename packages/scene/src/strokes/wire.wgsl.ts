import type { VertexLayout } from '@tercet/commands';

/**
 * A piece is a curve as the picture shows it, in 32-bit words. Its three points come first, each as x and y in pixels,
 * depth and w.
 */
export const PIECE_WORDS = 25;
export const END_POINT = 8;
/** x and y of the point before its start, and of the one after its end, along the pieces that it joins. */
export const NEIGHBORS = 12;
/** The colours at its start and its end, premultiplied, with 16 bits for each channel. */
export const COLORS = 16;
/** Its radius in pixels is the first of these two numbers, plus the second over w. */
export const RADII = 20;
export const DIVISIONS = 22;
/** The division at which this instance starts. */
export const FIRST = 23;
/** How it ends: one byte for its start and one for its end, each holding one of the values below. */
export const ENDINGS = 24;
export const ROUND = 0;
export const BUTT = 1;
export const JOINED = 2;
/** The joint at which a loop meets its own start. */
export const CLOSED = 3;

export const WIRE_UNIFORM_BYTES = 32;

export const PIECE_LAYOUT: VertexLayout = {
  stride: 4 * PIECE_WORDS,
  step: 'instance',
  attributes: [
    { location: 0, format: 'float32x4', offset: 0 },
    { location: 1, format: 'float32x4', offset: 16 },
    { location: 2, format: 'float32x4', offset: 4 * END_POINT },
    { location: 3, format: 'float32x4', offset: 4 * NEIGHBORS },
    { location: 4, format: 'unorm16x4', offset: 4 * COLORS },
    { location: 5, format: 'unorm16x4', offset: 4 * COLORS + 8 },
    { location: 6, format: 'float32x4', offset: 4 * RADII },
    { location: 7, format: 'uint8x4', offset: 4 * ENDINGS },
  ],
};

/**
 * Each division is a quad around a straight segment, and a pixel's coverage comes from its distance to that segment.
 * Quads overlap at joints, so a pixel is drawn only by the segment that is nearer to it than both neighbours are.
 * That gives round joins of any angle, cusps included, and translucent wires with no beads.
 */
export const WIRE_WGSL = /* wgsl */ `
struct Target {
  // From pixels to clip space.
  scale: vec2f,
  // Moving a pixel's width towards the eye adds x times the depth, and y.
  lift: vec2f,
  // A wire is moved towards the eye by its radius plus this many pixels, so that it shows on a surface that it lies in.
  clearance: f32,
}

@group(0) @binding(0) var<uniform> picture: Target;

struct Piece {
  @location(0) start: vec4f,
  @location(1) control: vec4f,
  @location(2) end: vec4f,
  @location(3) neighbors: vec4f,
  @location(4) startColor: vec4f,
  @location(5) endColor: vec4f,
  @location(6) sizes: vec4f,
  @location(7) endings: vec4u,
}

struct Segment {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat) ends: vec4f,
  @location(1) @interpolate(flat) neighbors: vec4f,
  @location(2) @interpolate(flat) startColor: vec4f,
  @location(3) @interpolate(flat) endColor: vec4f,
  // The radius at each end, and the ratio of their w.
  @location(4) @interpolate(flat) radii: vec3f,
  // By how much it must be nearer than the segment before, and may be farther than the one after.
  @location(5) @interpolate(flat) ties: vec2f,
  // 0 for an end that is cut square.
  @location(6) @interpolate(flat) caps: vec2f,
  @location(7) @interpolate(flat) hue: f32,
}

// A margin in square pixels. Outside a bend both segments are equally near, and this gives those pixels to the earlier
// one.
const TIE = 1.0 / 16;
const FAR = 1e18;
// Pixels from the centre of a pixel, where it is shaded, to beyond its farthest sample.
const MARGIN = 0.5;

fn pointAt(piece: Piece, division: f32) -> vec4f {
  let t = division / piece.sizes.z;
  let weights = vec3f((1 - t) * (1 - t) * piece.start.w, 2 * t * (1 - t) * piece.control.w, t * t * piece.end.w);
  let w = weights.x + weights.y + weights.z;
  let way = (piece.control.xyz - piece.start.xyz) * weights.y + (piece.end.xyz - piece.start.xyz) * weights.z;
  return select(vec4f(piece.start.xyz + way / w, w), piece.end, division >= piece.sizes.z);
}

@vertex fn corner(piece: Piece, @builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Segment {
  let divisions = piece.sizes.z;
  let division = piece.sizes.w + f32(index >> 2);
  let a = pointAt(piece, division);
  let b = pointAt(piece, division + 1);
  let first = division == 0;
  let last = division + 1 == divisions;
  let before = select(pointAt(piece, max(0, division - 1)).xy, piece.neighbors.xy, first);
  let after = select(pointAt(piece, division + 2).xy, piece.neighbors.zw, last);
  let starts = select(${JOINED}u, piece.endings.x, first);
  let ends = select(${JOINED}u, piece.endings.y, last);
  let radii = piece.sizes.x + piece.sizes.y / vec2f(a.w, b.w);

  let size = distance(a.xy, b.xy);
  let along = select(vec2f(1, 0), (b.xy - a.xy) / max(size, 1e-6), size > 1e-6);
  let across = vec2f(-along.y, along.x);
  let reach = max(0.5, max(radii.x, radii.y)) + 0.5;
  // At a gentle bend, the quad need only fill the wedge that opens outside it.
  let onward = after - b.xy;
  let gentle = ends == ${JOINED}u && dot(onward, along) > 1;
  let wedge = select(1, abs(dot(onward, across)) / max(1, length(onward)), gentle);
  let atEnd = (index & 2) != 0;
  let beyond = select(select(-reach, 0, starts == ${JOINED}u) - MARGIN, reach * wedge + sqrt(TIE) + MARGIN, atEnd);
  let side = select(-1.0, 1.0, (index & 1) != 0) * (reach + MARGIN);
  let anchor = select(a, b, atEnd);
  let pixel = anchor.xy + along * beyond + across * side;
  let depth = anchor.z + (b.z - a.z) * clamp(beyond, -1, 1) / max(1, size);
  let lift = (picture.lift.x * depth + picture.lift.y) * (select(radii.x, radii.y, atEnd) + picture.clearance);

  var out: Segment;
  let position = vec4f(pixel * picture.scale + vec2f(-1, 1), min(depth + lift, 1), 1);
  out.position = select(vec4f(-1, 1, 0, 1), position, division < divisions);
  out.ends = vec4f(a.xy, b.xy);
  out.neighbors = vec4f(before, after);
  out.startColor = mix(piece.startColor, piece.endColor, division / divisions);
  out.endColor = mix(piece.startColor, piece.endColor, (division + 1) / divisions);
  out.radii = vec3f(radii, b.w / a.w);
  out.ties.x = select(select(-FAR, TIE, starts == ${JOINED}u), -TIE, starts == ${CLOSED}u);
  out.ties.y = select(select(FAR, TIE, ends == ${JOINED}u), -TIE, ends == ${CLOSED}u);
  out.caps = select(vec2f(FAR), vec2f(0), vec2u(starts, ends) == vec2u(${BUTT}));
  out.hue = fract((2 * (division + f32(instance & 63) * 2) + f32(index & 1)) * 0.381966);
  return out;
}

// The square of the distance from the origin to a segment, and how far along it the nearest point is.
fn nearest(a: vec2f, b: vec2f) -> vec2f {
  let way = b - a;
  let share = saturate(-dot(a, way) / max(dot(way, way), 1e-12));
  // Exact at both ends, so that neighbours agree on their joint.
  let point = a * (1 - share) + b * share;
  return vec2f(dot(point, point), share);
}

// Its alpha is 0 where the pixel is not this segment's.
fn shade(in: Segment) -> vec4f {
  let a = in.ends.xy - in.position.xy;
  let b = in.ends.zw - in.position.xy;
  let own = nearest(a, b);
  let before = nearest(in.neighbors.xy - in.position.xy, a).x;
  let after = nearest(b, in.neighbors.zw - in.position.xy).x;
  let radius = mix(in.radii.x, in.radii.y, own.y);
  // A wire thinner than a pixel fades instead.
  var coverage = saturate(max(radius, 0.5) + 0.5 - sqrt(own.x)) * min(1, 2 * radius);
  if (in.caps.x == 0 || in.caps.y == 0) {
    let along = (b - a) / max(distance(a, b), 1e-6);
    let inside = saturate(vec2f(-dot(a, along), dot(b, along)) + 0.5 + in.caps);
    coverage *= inside.x + inside.y - 1;
  }
  let share = own.y / mix(in.radii.z, 1, own.y);
  let owned = before - own.x > in.ties.x && own.x - after <= in.ties.y;
  return mix(in.startColor, in.endColor, share) * select(0, coverage, owned);
}

@fragment fn paint(in: Segment) -> @location(0) vec4f {
  let color = shade(in);
  if (color.a <= 0) { discard; }
  return color;
}

// Leaves only depth, where a wire hides what is behind it.
@fragment fn occlude(in: Segment) -> @location(0) vec4f {
  if (shade(in).a < 0.99 || max(in.radii.x, in.radii.y) < 1) { discard; }
  return vec4f(0);
}

@fragment fn showTriangles(in: Segment) -> @location(0) vec4f {
  return vec4f(0.15 + 0.85 * saturate(abs(fract(in.hue + vec3f(0, 2, 1) / 3) * 6 - 3) - 1), 1);
}`;
