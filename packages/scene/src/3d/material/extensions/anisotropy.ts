import { tangentFrame } from '../features/normals.wgsl.ts';
import type { Feature, Variant } from '../shading/feature.ts';
import type { TextureMap } from '../shading/texture-map.ts';
import { Extension } from './extension.ts';

const GROOVES = /* wgsl */ `
// Burley's anisotropic GGX times Heitz's height-correlated visibility, times π.
fn anisotropicLobe(surface: Surface, toLight: vec3f, halfScale: f32) -> f32 {
  let roughness = max(surface.roughness, LEAST_ROUGHNESS);
  let narrow = roughness * roughness;
  let wide = mix(narrow, 1, surface.anisotropy * surface.anisotropy);
  let axes = mat3x3f(surface.stretch, surface.groove, surface.normal);
  let light = toLight * axes;
  let eye = surface.toEye * axes;
  let slopes = (light + eye) * halfScale / vec3f(wide, narrow, 1);
  let spread = dot(slopes, slopes);
  let lit = max(light.z, 0);
  let seen = max(eye.z, 1e-3);
  let widths = vec2f(wide, narrow);
  let masking = lit * length(vec3f(eye.xy * widths, seen)) + seen * length(vec3f(light.xy * widths, lit));
  return 0.5 / (max(masking, 1e-6) * wide * narrow * max(spread * spread, 1e-6));
}

// McAuley's bent normal: grooves mirror the environment as a cylinder along them would.
fn bentNormal(surface: Surface) -> vec3f {
  let cylinder = unit(cross(cross(surface.groove, surface.toEye), surface.groove));
  let kept = 1 - surface.anisotropy * (1 - surface.roughness);
  return unit(mix(cylinder, surface.normal, kept * kept * kept * kept));
}`;

/** Where the geometry has no tangents, they follow the coordinates of the normal map, as in glTF. */
function uvOf({ maps, inputs }: Variant): string {
  const map = ['normalMap', 'anisotropyMap'].find((name) => maps.has(name));
  return map ? `${map}Uv` : inputs.has('uv') ? 'in.uv' : 'vec2f()';
}

const ANISOTROPY: Feature<{ readonly anisotropy: Anisotropy }> = {
  name: 'anisotropy',
  uniforms: ['anisotropyTurn: vec2f', 'anisotropy: f32'],
  write(floats, at, { anisotropy }) {
    floats[at.anisotropy] = anisotropy.strength;
    floats[at.anisotropyTurn] = Math.cos(anisotropy.rotation);
    floats[at.anisotropyTurn + 1] = Math.sin(anisotropy.rotation);
  },
  maps: [{ name: 'anisotropyMap', holds: 'data', of: ({ anisotropy }) => anisotropy.map }],
  wgsl(variant) {
    const frame = tangentFrame(variant, uvOf(variant));
    return {
      needs: [...frame.needs, 'uv'],
      declarations: [...frame.declarations, GROOVES],
      // Highlights are stretched along the one, and the grooves run along the other.
      surfaceMembers: ['stretch: vec3f', 'groove: vec3f', 'anisotropy: f32'],
      surface: /* wgsl */ `let stretchTurn = material.anisotropyTurn;
  let stretchTexel = ${variant.maps.has('anisotropyMap') ? 'anisotropyMap.xy * 2 - 1' : 'vec2f(1, 0)'};
  let stretch = ${frame.wgsl} * vec3f(stretchTurn * stretchTexel.x + vec2f(-stretchTurn.y, stretchTurn.x) * stretchTexel.y, 0);
  surface.groove = unit(cross(surface.normal, stretch));
  // With no texture coordinates there is no direction, and any will do for a lobe that is then round.
  let hasDirection = dot(surface.groove, surface.groove) > 0.5;
  if (!hasDirection) { surface.groove = unit(cross(surface.normal, vec3f(0.31, 0.83, 0.47))); }
  surface.stretch = cross(surface.groove, surface.normal);
  surface.anisotropy = select(0, saturate(material.anisotropy * anisotropyMap.b), hasDirection);
  surface.mirrorNormal = bentNormal(surface);`,
      directTerms: 'lobe = anisotropicLobe(surface, toLight, halfScale);',
    };
  },
};

export type AnisotropyOptions = Partial<Pick<Anisotropy, 'strength' | 'rotation' | 'map'>>;

/**
 * `KHR_materials_anisotropy`: fine grooves that stretch highlights, as on brushed metal. The geometry needs tangents or
 * texture coordinates.
 *
 * @example
 * const brushed = new PbrMaterial({ metallic: 1, roughness: 0.2, anisotropy: new Anisotropy({ strength: 0.8 }) });
 */
export class Anisotropy extends Extension {
  /** From 0 to 1, the default. */
  strength: number;
  /** The direction in which highlights stretch, in radians counter-clockwise from the tangent. Default 0. */
  rotation: number;
  /** Its red and green channels give a direction, which `rotation` turns. Its blue multiplies `strength`. */
  map: TextureMap | undefined;
  /** @internal */
  readonly feature: Feature = ANISOTROPY;

  constructor(options: AnisotropyOptions = {}) {
    super();
    this.strength = options.strength ?? 1;
    this.rotation = options.rotation ?? 0;
    this.map = options.map;
  }
}
