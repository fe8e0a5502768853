/**
 * The shader of every built-in material. It is composed, so that it fetches, interpolates and samples only what a
 * mesh and its material use. Positions are in the world, less the eye.
 */

import { when } from '@tercet/renderer/internal';
import { DECODE_TARGET, encodeSrgbWgsl } from '../../color/srgb.wgsl.ts';
import type { Placement } from '../mesh/placement.ts';
import { BLENDS, DOUBLE_SIDED, MASKS } from '../scene/material.ts';
import {
  MAP_BITS,
  MAP_NAMES,
  type MapName,
  PRESENT,
  RENDERED,
  REPEATED,
  SECOND_UV,
  TRANSFORMED,
} from './texture-map.ts';

/** What a shader is specialised for. */
export interface Features {
  readonly state: number;
  /** The bits of each map. */
  readonly maps: Readonly<Record<MapName, number>>;
  /** The names of the geometry's inputs that may be read. */
  readonly has: ReadonlySet<string>;
  readonly receiveShadow: boolean;
}

/** What one kind of material adds to the shader. */
export interface Shading {
  /** Declares `fn shade(in: Varyings, front: bool, base: vec4f) -> vec4f`, from linear light to straight sRGB. */
  readonly wgsl: string;
  /** Members of `Material`, from `OWN_FLOATS` on. */
  readonly uniforms?: string;
  /** Members of `Varyings`, from location 6. */
  readonly varyings?: string;
  /** Statements for the end of the vertex stage. */
  readonly vertex?: string;
  /** What the vertex stage works out: `normal` is `'local'` where the fragment stage does not need it. */
  readonly position?: boolean;
  readonly normal?: boolean | 'local';
  readonly tangent?: boolean;
  readonly vertexIndex?: boolean;
  /** The maps whose texels are colours, besides the first two. */
  readonly colorMaps?: readonly MapName[];
}

/** Where things are in `Material`, in floats. */
export const TRANSFORM_FLOATS = 8;
export const COLOR_FLOATS = 40;
export const OWN_FLOATS = 48;
export const MATERIAL_BYTES = 256;
export const FRAME_BYTES = 96;

/** The geometry's inputs, in the order of their locations. */
export const INPUT_NAMES = ['position', 'normal', 'tangent', 'uv', 'uv1', 'color'];

export function splitMaps(bits: number): Features['maps'] {
  const slots = MAP_NAMES.map((name, slot) => [name, (bits >> (MAP_BITS * slot)) & ((1 << MAP_BITS) - 1)]);
  return Object.fromEntries(slots);
}

export const isColorMap = (name: MapName, shading: Shading): boolean =>
  name === 'colorMap' || name === 'emissiveMap' || !!shading.colorMaps?.includes(name);

/** A map falls back on the first set of coordinates where there is no second. */
const uvOf = (bits: number, { has }: Features) =>
  bits & SECOND_UV && has.has('uv1') ? 'uv1' : has.has('uv') ? 'uv' : undefined;

/** The inputs that the shader reads. */
export function inputsRead(features: Features, shading: Shading): string[] {
  const uvs = Object.values(features.maps).map((bits) => bits & PRESENT && uvOf(bits, features));
  const wanted = ['position', 'color', shading.normal && 'normal', shading.tangent && 'tangent', ...uvs];
  return INPUT_NAMES.filter((name) => wanted.includes(name) && features.has.has(name));
}

/** Declares `<name>Uv(in)` and `<name>At(in)`. */
function mapWgsl(name: MapName, slot: number, features: Features, shading: Shading): string {
  const bits = features.maps[name];
  if (!(bits & PRESENT) || bits & REPEATED) return '';
  const set = uvOf(bits, features);
  const uv = set ? `in.${set}` : 'vec2f()';
  const transformed = `vec2f(dot(material.maps[${2 * slot}].xyz, vec3f(${uv}, 1)), dot(material.maps[${2 * slot + 1}].xyz, vec3f(${uv}, 1)))`;
  const texel = `textureSample(${name}, ${name}Sampler, ${name}Uv(in))`;
  return /* wgsl */ `
@group(1) @binding(${2 * slot + 1}) var ${name}: texture_2d<f32>;
@group(1) @binding(${2 * slot + 2}) var ${name}Sampler: sampler;
fn ${name}Uv(in: Varyings) -> vec2f { return ${bits & TRANSFORMED ? transformed : uv}; }
fn ${name}At(in: Varyings) -> vec4f { return ${bits & RENDERED && isColorMap(name, shading) ? `decodeTarget(${texel})` : texel}; }`;
}

const NORMAL = /* wgsl */ `
  // Cofactors keep a normal upright on its surface under any scale.
  let cofactors = mat3x3f(
    cross(model[1].xyz, model[2].xyz), cross(model[2].xyz, model[0].xyz), cross(model[0].xyz, model[1].xyz));
  let handedness = select(1.0, -1.0, dot(cofactors[0], model[0].xyz) < 0);
  let normal = unit(vertex.normal * cofactors) * handedness;`;

export function surfaceWgsl(features: Features, shading: Shading, placement: Placement, exact: boolean): string {
  const { state, maps } = features;
  const reads = new Set(inputsRead(features, shading));
  const tinted = placement.inputs.includes('tint');
  const colored = reads.has('color') || tinted;
  const normal = reads.has('normal') && shading.normal !== 'local';
  const shared = `${when(reads.has('tangent'), '@location(2) tangent: vec4f,')}
  ${when(reads.has('uv'), '@location(3) uv: vec2f,')}
  ${when(reads.has('uv1'), '@location(4) uv1: vec2f,')}`;
  return /* wgsl */ `${placement.wgsl}

struct Frame {
  viewProjection: mat4x4f,
  // The way to the eye is eye.xyz - position * eye.w, in perspective or not.
  eye: vec4f,
  // Brings the differences between neighbouring pixels near enough to 1 to be multiplied, in a scene of any size.
  scale: f32,
}

struct Material {
  maps: array<vec4f, ${2 * MAP_NAMES.length}>,
  color: vec4f,
  @size(16) cutoff: f32,
  ${shading.uniforms ?? ''}
}

@group(0) @binding(0) var<uniform> frame: Frame;
@group(1) @binding(0) var<uniform> material: Material;
${MAP_NAMES.map((name, slot) => mapWgsl(name, slot, features, shading)).join('')}

struct Vertex {
  @location(0) position: vec3f,
  ${when(reads.has('normal'), '@location(1) normal: vec3f,')}
  ${shared}
  ${when(reads.has('color'), '@location(5) color: vec4f,')}
  ${when(shading.vertexIndex, '@builtin(vertex_index) index: u32,')}
  ${placement.inputs}
}

struct Varyings {
  @builtin(position) clip: vec4f,
  ${when(shading.position, '@location(0) position: vec3f,')}
  ${when(normal, '@location(1) normal: vec3f,')}
  ${shared}
  ${when(colored, '@location(5) color: vec4f,')}
  ${shading.varyings ?? ''}
}

// Zero stays zero.
fn unit(v: vec3f) -> vec3f { return v * inverseSqrt(dot(v, v) + 1e-37); }
${encodeSrgbWgsl(exact)}
${when(
  Object.values(maps).some((bits) => bits & RENDERED),
  DECODE_TARGET,
)}
${shading.wgsl}

@vertex fn vertexMain(vertex: Vertex) -> Varyings {
  let model = modelMatrix(vertex);
  let position = vec4f(vertex.position, 1) * model;${when(reads.has('normal'), NORMAL)}
  var out: Varyings;
  out.clip = frame.viewProjection * vec4f(position, 1);
  ${when(shading.position, 'out.position = position;')}
  ${when(normal, 'out.normal = normal;')}
  ${when(reads.has('tangent'), 'out.tangent = vec4f(unit(vec4f(vertex.tangent.xyz, 0) * model), vertex.tangent.w * handedness);')}
  ${when(reads.has('uv'), 'out.uv = vertex.uv;')}
  ${when(reads.has('uv1'), 'out.uv1 = vertex.uv1;')}
  ${when(colored, `out.color = ${[when(reads.has('color'), 'vertex.color'), when(tinted, 'vertex.tint')].filter(Boolean).join(' * ')};`)}
  ${shading.vertex ?? ''}
  return out;
}

@fragment fn fragmentMain(in: Varyings${when(state & DOUBLE_SIDED, ', @builtin(front_facing) front: bool')}) -> @location(0) vec4f {
  let base = material.color${when(colored, ' * in.color')}${when(maps.colorMap, ' * colorMapAt(in)')};
  let color = shade(in, ${state & DOUBLE_SIDED ? 'front' : 'true'}, base);
  ${when(state & MASKS, 'if (color.a < material.cutoff) { discard; }')}
  return vec4f(color.rgb, 1)${when(state & BLENDS, ' * saturate(color.a)')};
}
`;
}
