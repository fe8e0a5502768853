/** What colours triangles: their vertices alone, a whole texture, which wraps, or a region, which does not. */
export type Texturing = 'plain' | 'texture' | 'region';

/** A vertex is a position and a colour; then texture coordinates; then, for a region, two rectangles of those. */
export const VERTEX_FLOATS: Readonly<Record<Texturing, number>> = { plain: 6, texture: 8, region: 16 };

const SHADING: Readonly<Record<Texturing, string>> = {
  plain: 'return corner.color;',
  texture: 'return textureSample(image, imageSampler, corner.uv) * corner.color;',
  region: /* wgsl */ `
  let texel = textureSampleLevel(image, imageSampler, clamp(corner.uv, corner.limits.xy, corner.limits.zw), 0.0);
  let kept = all(corner.uv >= corner.kept.xy) && all(corner.uv < corner.kept.zw);
  return select(vec4f(), texel * corner.color, kept);`,
};

export function trianglesWgsl(texturing: Texturing): string {
  const textured = (wgsl: string) => (texturing === 'plain' ? '' : wgsl);
  const ofRegion = (wgsl: string) => (texturing === 'region' ? wgsl : '');
  return /* wgsl */ `
// The rows of the transform to clip space, and a colour.
struct View { x: vec4f, y: vec4f, color: vec4f }
@group(0) @binding(0) var<uniform> view: View;
${textured('@group(0) @binding(1) var imageSampler: sampler; @group(0) @binding(2) var image: texture_2d<f32>;')}

struct Vertex {
  @location(0) point: vec2f,
  @location(1) color: vec4f,
  ${textured('@location(2) uv: vec2f,')}
  // Where the region is sampled, and what was not trimmed from it.
  ${ofRegion('@location(3) limits: vec4f, @location(4) kept: vec4f,')}
}

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) color: vec4f,
  ${textured('@location(1) uv: vec2f,')}
  ${ofRegion('@location(2) @interpolate(flat) limits: vec4f, @location(3) @interpolate(flat) kept: vec4f,')}
}

@vertex fn place(vertex: Vertex) -> Corner {
  let point = vec3f(vertex.point, 1.0);
  let position = vec4f(dot(view.x.xyz, point), dot(view.y.xyz, point), 0.0, 1.0);
  return Corner(position, vertex.color * view.color${textured(', vertex.uv')}${ofRegion(', vertex.limits, vertex.kept')});
}

@fragment fn shade(corner: Corner) -> @location(0) vec4f {
  ${SHADING[texturing]}
}`;
}
