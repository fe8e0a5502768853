/** Pictures between the steps of a filter are premultiplied sRGB. A step that works in linear light converts both ways. */
const LIGHT = /* wgsl */ `
fn toLinear(color: vec4f) -> vec4f {
  let srgb = straight(color).rgb;
  let light = select(pow((srgb + 0.055) / 1.055, vec3f(2.4)), srgb / 12.92, srgb <= vec3f(0.04045));
  return vec4f(light * color.a, color.a);
}

fn toSrgb(color: vec4f) -> vec4f {
  let light = saturate(straight(color).rgb);
  let curved = 1.055 * pow(max(light, vec3f(1e-6)), vec3f(1.0 / 2.4)) - 0.055;
  return vec4f(select(curved, light * 12.92, light <= vec3f(0.0031308)) * color.a, color.a);
}

fn decoded(color: vec4f, isLinear: f32) -> vec4f {
  if (isLinear > 0.5) { return toLinear(color); }
  return color;
}

fn encoded(color: vec4f, isLinear: f32) -> vec4f {
  if (isLinear > 0.5) { return toSrgb(color); }
  return color;
}`;

export const OFFSET_WGSL = /* wgsl */ `
struct Offset { added: vec4f, shift: vec2f, size: vec2f, kept: f32 }
@group(0) @binding(2) var<uniform> by: Offset;

fn filtered(point: vec2f) -> vec4f {
  let read = point - by.shift;
  let isInside = all(read >= vec2f(0.0)) && all(read <= by.size);
  return by.added + sourceAt(read) * select(0.0, by.kept, isInside);
}`;

export const MATRIX_WGSL = /* wgsl */ `${LIGHT}
struct Recoloring { rows: array<vec4f, 4>, offset: vec4f, decodes: f32, encodes: f32 }
@group(0) @binding(2) var<uniform> by: Recoloring;

fn filtered(point: vec2f) -> vec4f {
  let old = straight(decoded(textureLoad(source, vec2i(point), 0), by.decodes));
  let mixed = vec4f(dot(by.rows[0], old), dot(by.rows[1], old), dot(by.rows[2], old), dot(by.rows[3], old));
  let color = saturate(mixed + by.offset);
  return encoded(vec4f(color.rgb * color.a, color.a), by.encodes);
}`;

/** The cases are in the order of `OPERATORS`. */
export const COMPOSITE_WGSL = /* wgsl */ `${LIGHT}
struct Compositing { factors: vec4f, operation: i32, isLinear: f32 }
@group(0) @binding(2) var<uniform> by: Compositing;
@group(0) @binding(3) var backdrop: texture_2d<f32>;

fn combined(above: vec4f, below: vec4f) -> vec4f {
  let apart = above * (1.0 - below.a) + below * (1.0 - above.a);
  switch (by.operation) {
    case 0: { return above + below * (1.0 - above.a); }
    case 1: { return above * below.a; }
    case 2: { return above * (1.0 - below.a); }
    case 3: { return above * below.a + below * (1.0 - above.a); }
    case 4: { return apart; }
    case 5: { return by.factors.x * above * below + by.factors.y * above + by.factors.z * below + by.factors.w; }
    case 6: { return apart + above * below; }
    case 7: { return above + below - above * below; }
    case 8: { return apart + min(above * below.a, below * above.a); }
    default: { return apart + max(above * below.a, below * above.a); }
  }
}

fn filtered(point: vec2f) -> vec4f {
  let above = decoded(textureLoad(source, vec2i(point), 0), by.isLinear);
  let color = saturate(combined(above, decoded(textureLoad(backdrop, vec2i(point), 0), by.isLinear)));
  return encoded(min(color, color.aaaa), by.isLinear);
}`;

export const LUMINANCE_WGSL = /* wgsl */ `
fn filtered(point: vec2f) -> vec4f {
  return vec4f(dot(textureLoad(source, vec2i(point), 0).rgb, vec3f(0.2125, 0.7154, 0.0721)));
}`;
