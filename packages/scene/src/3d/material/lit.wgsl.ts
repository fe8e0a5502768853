import { when } from '@tercet/renderer/internal';
import type { Lighting } from '../light/lighting.ts';
import { lightingWgsl } from '../light/lighting.wgsl.ts';
import { DOUBLE_SIDED } from '../scene/material.ts';
import type { ShadingMode } from './lit-material.ts';
import { faceNormalWgsl, mappedNormalWgsl } from './normals.wgsl.ts';
import type { Features, Shading } from './surface.wgsl.ts';
import type { MapName } from './texture-map.ts';

/** How one kind of material reflects light. */
export interface Reflectance {
  readonly name: string;
  readonly shadings: readonly ShadingMode[];
  /** Whether it looks different from different sides. */
  readonly specular: boolean;
  /** Members of `Material`, from `REFLECTANCE_FLOATS` on. */
  readonly uniforms: string;
  readonly colorMaps?: readonly MapName[];
  /**
   * Declares:
   * - `Finish`, and `finishAt(in, base) -> Finish`: what it needs to know of a point besides its place;
   * - `receive(sum, surface, finish, toLight, light)`, which adds what one lamp gives;
   * - `receiveAmbient(sum, surface, finish, occlusion)`;
   * - `combine(in, base, finish, sum) -> vec3f`, the light that leaves;
   * - `occlusionAt(in, finish) -> f32`, if there is an occlusion map;
   * - `toneMap(vec3f) -> vec3f`.
   */
  wgsl(features: Features, lighting: Lighting): string;
}

const SHARED = /* wgsl */ `
struct Surface { position: vec3f, face: vec3f, normal: vec3f, toEye: vec3f }
struct Reflected { diffuse: vec3f, specular: vec3f }

fn towardsEye(position: vec3f) -> vec3f { return unit(frame.eye.xyz - position * frame.eye.w); }

fn gather(surface: Surface, finish: Finish, occlusion: f32) -> Reflected {
  var sum: Reflected;
  receiveLamps(&sum, surface, finish);
  receiveAmbient(&sum, surface, finish, occlusion);
  return sum;
}`;

export function litShading(
  reflectance: Reflectance,
  mode: ShadingMode,
  features: Features,
  lighting: Lighting,
): Shading {
  const { maps, has, state, receiveShadow } = features;
  const { specular, colorMaps } = reflectance;
  const uniforms = `emissive: vec3f, normalScale: f32, @size(16) occlusionStrength: f32, ${reflectance.uniforms}`;
  const shade = (sum: string) => /* wgsl */ `${SHARED}
${lightingWgsl(lighting, receiveShadow)}
${reflectance.wgsl(features, lighting)}

fn shade(in: Varyings, front: bool, base: vec4f) -> vec4f {
  let finish = finishAt(in, base.rgb);${sum}
  let emitted = material.emissive${when(maps.emissiveMap, ' * emissiveMapAt(in).rgb')};
  return vec4f(encodeSrgb(toneMap(combine(in, base.rgb, finish, sum) + emitted)), base.a);
}`;

  if (mode === 'gouraud') {
    return {
      uniforms,
      colorMaps,
      normal: 'local',
      varyings: `@location(6) diffuse: vec3f, ${when(specular, '@location(7) specular: vec3f,')}`,
      vertex: /* wgsl */ `let toEye = towardsEye(position);
  let seen = ${state & DOUBLE_SIDED ? 'select(normal, -normal, dot(normal, toEye) < 0)' : 'normal'};
  let sum = gather(Surface(position, seen, seen, toEye), finishAt(out, vec3f()), 1);
  out.diffuse = sum.diffuse;
  ${when(specular, 'out.specular = sum.specular;')}`,
      wgsl: shade(`let sum = Reflected(in.diffuse, ${specular ? 'in.specular' : 'vec3f()'});`),
    };
  }
  const smooth = mode === 'smooth';
  const tangent = smooth && !!maps.normalMap && has.has('tangent');
  const position = specular || !smooth || lighting.hasPositions || receiveShadow || (!!maps.normalMap && !tangent);
  const wgsl = shade(/* wgsl */ `
  let face = faceNormal(in, front);
  let position = ${position ? 'in.position' : 'vec3f()'};
  let surface = Surface(position, face, mappedNormal(in, front, face), ${specular ? 'towardsEye(position)' : 'face'});
  let sum = gather(surface, finish, ${maps.occlusionMap ? 'mix(1, occlusionAt(in, finish), material.occlusionStrength)' : '1'});`);
  return {
    uniforms,
    colorMaps,
    normal: smooth,
    tangent,
    position,
    wgsl: wgsl + faceNormalWgsl(smooth) + mappedNormalWgsl(features, tangent),
  };
}
