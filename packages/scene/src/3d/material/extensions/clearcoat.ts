import { mappedNormal } from '../features/normals.wgsl.ts';
import type { Feature } from '../shading/feature.ts';
import type { TextureMap } from '../shading/texture-map.ts';
import { Extension } from './extension.ts';

const DIRECT = /* wgsl */ `let coatTowardLight = dot(surface.coatNormal, toLight);
  let coatLobe = ggxLobe(coatTowardLight, dot(surface.coatNormal, surface.toEye), halfScale, surface.coatRoughness);
  (*sum).coat += light * (coatLobe * max(coatTowardLight, 0) * mix(0.04, 1, fresnel));`;

const AMBIENT = /* wgsl */ `let coatSplit = splitSum(saturate(dot(surface.coatNormal, surface.toEye)), surface.coatRoughness);
  let coatShare = (0.04 * coatSplit.x + coatSplit.y) * surface.occlusion;
  (*sum).coat += reflectedLight(surface.coatNormal, surface.toEye, surface.coatRoughness) * coatShare;`;

/** What the coat reflects does not get through it, in either direction. That dims the emission too. */
const COMBINE = /* wgsl */ `let coatStrength = saturate(material.clearcoat * clearcoatMap.r);
  let coatFresnel = mix(0.04, 1, schlickWeight(saturate(dot(surface.coatNormal, surface.toEye))));
  radiance = radiance * (1 - coatStrength * coatFresnel) + sum.coat * coatStrength;`;

const CLEARCOAT: Feature<{ readonly clearcoat: Clearcoat }> = {
  name: 'clearcoat',
  uniforms: ['clearcoat: f32', 'clearcoatRoughness: f32', 'clearcoatNormalScale: f32'],
  write(floats, at, { clearcoat }) {
    floats[at.clearcoat] = clearcoat.strength;
    floats[at.clearcoatRoughness] = clearcoat.roughness;
    floats[at.clearcoatNormalScale] = clearcoat.normalScale;
  },
  maps: [
    { name: 'clearcoatMap', holds: 'r', of: ({ clearcoat }) => clearcoat.map },
    { name: 'clearcoatRoughnessMap', holds: 'g', of: ({ clearcoat }) => clearcoat.roughnessMap },
    { name: 'clearcoatNormalMap', holds: 'data', of: ({ clearcoat }) => clearcoat.normalMap },
  ],
  wgsl(variant) {
    const isMapped = variant.maps.has('clearcoatNormalMap');
    const normal = isMapped ? mappedNormal(variant, 'clearcoatNormalMap', 'material.clearcoatNormalScale') : undefined;
    return {
      needs: normal?.needs,
      declarations: normal?.declarations,
      surfaceMembers: ['coatNormal: vec3f', 'coatRoughness: f32'],
      surface: /* wgsl */ `surface.coatNormal = ${normal?.wgsl ?? 'surface.face'};
  surface.coatRoughness = saturate(material.clearcoatRoughness * clearcoatRoughnessMap.g + surface.curving);`,
      sumMembers: ['coat: vec3f'],
      direct: DIRECT,
      ambient: AMBIENT,
      combine: COMBINE,
    };
  },
};

export type ClearcoatOptions = Partial<
  Pick<Clearcoat, 'strength' | 'map' | 'roughness' | 'roughnessMap' | 'normalMap' | 'normalScale'>
>;

/**
 * `KHR_materials_clearcoat`: a thin, clear layer over the material, like lacquer.
 *
 * @example
 * const carPaint = new PbrMaterial({ color: 'darkred', metallic: 1, roughness: 0.4, clearcoat: new Clearcoat() });
 */
export class Clearcoat extends Extension {
  /** From 0 to 1, the default. */
  strength: number;
  /** Its red channel multiplies `strength`. */
  map: TextureMap | undefined;
  /** From 0, the default, to 1. */
  roughness: number;
  /** Its green channel multiplies `roughness`. */
  roughnessMap: TextureMap | undefined;
  /** The coat ignores the material's own normal map, and is smooth without this one. */
  normalMap: TextureMap | undefined;
  normalScale: number;
  /** @internal */
  readonly feature: Feature = CLEARCOAT;

  constructor(options: ClearcoatOptions = {}) {
    super();
    this.strength = options.strength ?? 1;
    this.map = options.map;
    this.roughness = options.roughness ?? 0;
    this.roughnessMap = options.roughnessMap;
    this.normalMap = options.normalMap;
    this.normalScale = options.normalScale ?? 1;
  }
}
