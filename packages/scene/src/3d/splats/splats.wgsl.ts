import { when } from '@tercet/renderer/internal';
import { COEFFICIENTS } from './splat-data.ts';
import { BYTE_REACH, harmonicTexels, ZERO_BYTE } from './splat-textures.ts';

/** The real spherical harmonics of degrees 1 to 3, in the order and with the signs that splat files assume. */
const BASIS = [
  '-0.4886025 * y',
  '0.4886025 * z',
  '-0.4886025 * x',
  '1.0925484 * x * y',
  '-1.0925484 * y * z',
  '0.3153916 * (2 * z * z - x * x - y * y)',
  '-1.0925484 * x * z',
  '0.5462742 * (x * x - y * y)',
  '-0.5900436 * y * (3 * x * x - y * y)',
  '2.8906114 * x * y * z',
  '-0.4570458 * y * (4 * z * z - x * x - y * y)',
  '0.3731763 * z * (2 * z * z - 3 * x * x - 3 * y * y)',
  '-0.4570458 * x * (4 * z * z - x * x - y * y)',
  '1.4453057 * z * (x * x - y * y)',
  '-0.5900436 * x * (x * x - 3 * y * y)',
];

function harmonicsWgsl(degree: number): string {
  const texels = harmonicTexels(degree);
  const load = (_: unknown, i: number) =>
    `let t${i} = textureLoad(harmonics, first + vec2u(${i}, 0), 0) - ${ZERO_BYTE}.0 / 255;`;
  const number = (place: number) => `t${place >> 2}.${'rgba'[place & 3]}`;
  const term = (basis: string, i: number) => `sum += vec3f(${[0, 1, 2].map((k) => number(3 * i + k))}) * (${basis});`;
  return /* wgsl */ `
@group(0) @binding(2) var harmonics: texture_2d<f32>;

// What a splat's colour gains when it is seen along a direction in the cloud's own space.
fn viewColor(splat: u32, direction: vec3f) -> vec3f {
  let first = firstTexel(splat, ${texels}, cloud.rowBits.y);
  ${Array.from({ length: texels }, load).join('\n  ')}
  let x = direction.x;
  let y = direction.y;
  let z = direction.z;
  var sum = vec3f();
  ${BASIS.slice(0, COEFFICIENTS[degree]).map(term).join('\n  ')}
  return sum * (cloud.harmonicRange * 255 / ${BYTE_REACH});
}`;
}

/** Each splat is a quad along the axes of the ellipse to which it projects, as in Zwicker and others' EWA splatting. */
export const splatsWgsl = (degree: number): string => /* wgsl */ `
struct Cloud {
  toClip: mat4x4f,
  // The way from the eye to a point is point * eye.w - eye.xyz, in perspective or not.
  eye: vec4f,
  // The centre of the whole picture in the target's clip space, and half its size. They differ from 0 and 1 in a tile.
  picture: vec4f,
  // The colour that takes the place of the splats' own, by the share in its fourth number.
  paint: vec4f,
  // From clip space to pixels.
  scale: vec2f,
  // A row of each of the two textures holds 2 to this power of splats.
  rowBits: vec2u,
  harmonicRange: f32,
}

@group(0) @binding(0) var<uniform> cloud: Cloud;
@group(0) @binding(1) var shapes: texture_2d<f32>;

fn firstTexel(splat: u32, texels: u32, rowBits: u32) -> vec2u {
  let row = splat >> rowBits;
  return vec2u((splat - (row << rowBits)) * texels, row);
}
${degree > 0 ? harmonicsWgsl(degree) : ''}

// Square pixels that are added to each variance, as in training, so that no splat falls between pixels.
const LOW_PASS = 0.3;
// Half a step of 8 bits.
const FAINTEST = 0.002;

struct Blob {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat) color: vec4f,
  // In standard deviations from the centre.
  @location(1) offset: vec2f,
}

// The pixels by which a small step from a point moves it in the picture.
fn project(step: vec3f, center: vec2f, w: f32) -> vec2f {
  let moved = cloud.toClip * vec4f(step, 0);
  return (moved.xy - center * moved.w) / w * cloud.scale;
}

@vertex fn corner(@location(0) splat: u32, @builtin(vertex_index) index: u32) -> Blob {
  let first = firstTexel(splat, 4, cloud.rowBits.x);
  let core = textureLoad(shapes, first, 0);
  let axis0 = textureLoad(shapes, first + vec2u(1, 0), 0);
  let axis1 = textureLoad(shapes, first + vec2u(2, 0), 0);
  let axis2 = textureLoad(shapes, first + vec2u(3, 0), 0);
  let clip = cloud.toClip * vec4f(core.xyz, 1);
  let center = clip.xyz / clip.w;

  // Far outside the picture the projection is no longer nearly linear, and would smear a splat right across it.
  let near = clamp(center.xy, cloud.picture.xy - 1.3 * cloud.picture.zw, cloud.picture.xy + 1.3 * cloud.picture.zw);
  let a = project(axis0.xyz, near, clip.w);
  let b = project(axis1.xyz, near, clip.w);
  let c = project(axis2.xyz, near, clip.w);
  let variance = a * a + b * b + c * c + LOW_PASS;
  let covariance = a.x * a.y + b.x * b.y + c.x * c.y;

  // The eigenvalues and eigenvectors of the covariance give the axes of the ellipse.
  let mean = (variance.x + variance.y) / 2;
  let lean = (variance.x - variance.y) / 2;
  let spread = length(vec2f(lean, covariance));
  let major = normalize(select(vec2f(covariance, spread - lean), vec2f(spread + lean + 1e-12, covariance), lean >= 0));
  let deviations = sqrt(vec2f(mean + spread, max(mean - spread, LOW_PASS)));

  let opacity = min(core.w, 1);
  let offset = (vec2f(vec2u(index & 1, index >> 1)) * 2 - 1) * sqrt(2 * log(max(opacity / FAINTEST, 1)));
  let pixels = major * (offset.x * deviations.x) + vec2f(-major.y, major.x) * (offset.y * deviations.y);
  let shown = clip.w > 0 && clip.z <= clip.w && opacity > FAINTEST && deviations.x < 1e6;
  let color = vec3f(axis0.w, axis1.w, axis2.w)${when(degree > 0, ' + viewColor(splat, normalize(core.xyz * cloud.eye.w - cloud.eye.xyz))')};

  var out: Blob;
  out.position = select(vec4f(-1, 1, 0, 1), vec4f(center.xy + pixels / cloud.scale, center.z, 1), shown);
  out.color = vec4f(mix(saturate(color), cloud.paint.rgb, cloud.paint.a), 1) * opacity;
  out.offset = offset;
  return out;
}

@fragment fn paint(in: Blob) -> @location(0) vec4f {
  return in.color * exp(-0.5 * dot(in.offset, in.offset));
}`;
