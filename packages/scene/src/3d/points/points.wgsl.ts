import { when } from '@tercet/renderer/internal';
import { encodeSrgbWgsl } from '../../color/srgb.wgsl.ts';

export const POINT_UNIFORM_BYTES = 128;
/** Where the members of `Cloud` after its matrix start, in floats. */
export const CLOUD = { color: 16, scale: 20, radius: 22, lift: 24 } as const;

export interface PointVariant {
  readonly round: boolean;
  readonly sizes: boolean;
  readonly colors: boolean;
  readonly map: boolean;
  readonly deep: boolean;
  /** Whether each point comes in clip space, with its radius in pixels and its whole colour, as in a batch. */
  readonly projected: boolean;
  /** The WGSL of a `PointShading`, or none. */
  readonly shading: string;
}

/** Each point is a quad that faces the camera. */
export const pointsWgsl = ({
  round,
  sizes,
  colors,
  map,
  deep,
  projected,
  shading,
}: PointVariant): string => /* wgsl */ `
struct Cloud {
  toClip: mat4x4f,
  color: vec4f,
  // From pixels to clip space.
  scale: vec2f,
  // A radius in pixels is x, plus y over w.
  radius: vec2f,
  // Moving a pixel's width towards the eye adds x times the depth, and y. Points move by z pixels and their radius.
  lift: vec3f,
}

@group(0) @binding(0) var<uniform> cloud: Cloud;
${when(map, '@group(0) @binding(1) var map: texture_2d<f32>;\n@group(0) @binding(2) var mapSampler: sampler;')}
${shading}

struct Point {
  @location(0) position: ${projected ? 'vec4f' : 'vec3f'},
  ${when(sizes, '@location(1) size: f32,')}
  ${when(colors, '@location(2) color: vec4f,')}
}

struct Dot {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat) color: vec4f,
  // Its centre and its radius, in pixels.
  @location(1) @interpolate(flat) disc: vec3f,
}

${encodeSrgbWgsl(deep)}

@vertex fn corner(point: Point, @builtin(vertex_index) index: u32) -> Dot {
  let clip = ${projected ? 'point.position' : 'cloud.toClip * vec4f(point.position, 1)'};
  let center = clip.xyz / clip.w;
  let wanted = ${projected ? '1.0' : '(cloud.radius.x + cloud.radius.y / clip.w)'}${when(sizes, ' * point.size')};
  let radius = max(wanted, 0.5);
  // A round dot needs room for its smooth edge, and for all the samples of the pixels there.
  let offset = (vec2f(vec2u(index & 1, index >> 1)) * 2 - 1) * (radius${when(round, ' + 1')});
  let depth = center.z + (cloud.lift.x * center.z + cloud.lift.y) * (radius + cloud.lift.z);
  let shown = clip.w > 0 && clip.z <= clip.w && wanted > 0;
  let color = ${projected ? 'vec4f(1)' : 'cloud.color'}${when(colors, ' * point.color')};

  var out: Dot;
  out.position = select(vec4f(-1, 1, 0, 1), vec4f(center.xy + offset * cloud.scale, min(depth, 1), 1), shown);
  out.color = vec4f(encodeSrgb(color.rgb), 1) * saturate(color.a);
  out.disc = vec3f((center.xy - vec2f(-1, 1)) / cloud.scale, radius);
  return out;
}

fn shade(in: Dot) -> vec4f {
  var color = in.color;
  ${when(round, 'color *= saturate(in.disc.z + 0.5 - distance(in.position.xy, in.disc.xy));')}
  ${when(
    map,
    `let uv = (in.position.xy - in.disc.xy) / (2 * in.disc.z) + 0.5;
  let texels = vec2f(textureDimensions(map));
  // Kept half a texel inside, so that a map that repeats does not bleed across its edges.
  let inside = clamp(uv, 0.5 / texels, 1 - 0.5 / texels);
  color *= textureSampleLevel(map, mapSampler, inside, log2(max(texels.x, texels.y) / (2 * in.disc.z)));`,
  )}
  return color;
}

@fragment fn paint(in: Dot) -> @location(0) vec4f {
  return shade(in)${when(shading, ' * vec4f(vec3f(lightAt(in.disc, in.position.z)), 1)')};
}

// Leaves only depth, where a dot hides what is behind it.
@fragment fn occlude(in: Dot) -> @location(0) vec4f {
  if (shade(in).a < 0.99) { discard; }
  return vec4f(0);
}

@fragment fn depthOnly(in: Dot) -> @location(0) vec4f {
  if (shade(in).a < 0.25) { discard; }
  return in.position.zzzz;
}`;
