import { lightingOf } from '../../light/lighting.ts';
import type { Feature } from '../shading/feature.ts';
import type { TextureMap } from '../shading/texture-map.ts';
import { GGX } from './ggx.wgsl.ts';

interface MetallicRoughnessParameters {
  readonly metallic: number;
  readonly roughness: number;
  readonly metallicRoughnessMap: TextureMap | undefined;
}

const SURFACE_MEMBERS = [
  'metallic: f32',
  'roughness: f32',
  // Radians by which the normal turns within a pixel. It stays 0 without specular antialiasing.
  'curving: f32',
  // The reflectance head on and at a grazing angle: of the whole surface, and of its non-metallic part.
  'f0: vec3f',
  'f90: f32',
  'dielectricF0: vec3f',
  'dielectricF90: f32',
  // The normal in which the environment is mirrored.
  'mirrorNormal: vec3f',
];

const SURFACE = /* wgsl */ `surface.metallic = saturate(material.metallic * metallicRoughnessMap.b);
  surface.roughness = saturate(material.roughness * metallicRoughnessMap.g + surface.curving);
  surface.f0 = mix(vec3f(0.04), base.rgb, surface.metallic);
  surface.f90 = 1;
  surface.dielectricF0 = vec3f(0.04);
  surface.dielectricF90 = 1;
  surface.mirrorNormal = surface.normal;`;

const DIRECT_TERMS = /* wgsl */ `let towardLight = dot(surface.normal, toLight);
  let towardEye = dot(surface.normal, surface.toEye);
  let between = max(1 + dot(toLight, surface.toEye), 1e-6);
  let halfScale = inverseSqrt(2 * between);
  let lit = max(towardLight, 0);
  let fresnel = schlickWeight(between * halfScale);
  var lobe = ggxLobe(towardLight, towardEye, halfScale, surface.roughness);
  // The share of the light that enters the surface.
  var entering = lit * (1 - brightest(surface.dielectricF0)) * (1 - fresnel);`;

const DIRECT = /* wgsl */ `(*sum).specular += light * (lobe * lit) * (surface.f0 * (1 - fresnel) + surface.f90 * fresnel);
  (*sum).diffuse += light * entering;`;

/** What single scattering loses is given back, as in Filament. */
const REFLECTIONS = /* wgsl */ `let split = splitSum(saturate(dot(surface.normal, surface.toEye)), surface.roughness);
  let share = (surface.f0 * split.x + surface.f90 * split.y) * (1 + surface.f0 * (1 / (split.x + split.y) - 1));
  let entering = 1 - brightest(surface.dielectricF0) * split.x - surface.dielectricF90 * split.y;
  (*sum).specular += share * reflectedLight(surface.mirrorNormal, surface.toEye, surface.roughness) * surface.occlusion;
  (*sum).diffuse += ambientLight(surface.normal) * (entering * surface.occlusion);`;

const EVEN_AMBIENT = /* wgsl */ `let light = ambientLight(surface.normal) * surface.occlusion;
  let entering = 1 - brightest(surface.dielectricF0);
  (*sum).specular += light * surface.f0;
  (*sum).diffuse += light * entering;`;

/** The core of glTF's material: a diffuse base under a specular layer, which a metal tints. */
export const METALLIC_ROUGHNESS: Feature<MetallicRoughnessParameters> = {
  name: 'metallic-roughness',
  uniforms: ['metallic: f32', 'roughness: f32'],
  write(floats, at, material) {
    floats[at.metallic] = material.metallic;
    floats[at.roughness] = material.roughness;
  },
  maps: [{ name: 'metallicRoughnessMap', holds: 'data', of: (material) => material.metallicRoughnessMap }],
  wgsl: ({ view }) => ({
    needs: ['position'],
    declarations: [GGX],
    surfaceMembers: SURFACE_MEMBERS,
    surface: SURFACE,
    directTerms: DIRECT_TERMS,
    direct: DIRECT,
    ambient: lightingOf(view).environment ? REFLECTIONS : EVEN_AMBIENT,
    combine: 'var radiance = base.rgb * (1 - surface.metallic) * sum.diffuse + sum.specular;',
  }),
};
