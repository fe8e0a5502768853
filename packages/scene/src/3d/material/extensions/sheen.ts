import type { Color } from '@tercet/math';
import { LinearColor } from '../../../color/linear-color.ts';
import type { Feature } from '../shading/feature.ts';
import type { TextureMap } from '../shading/texture-map.ts';
import { Extension } from './extension.ts';

const FIBRES = /* wgsl */ `
// Estevez and Kulla's "Charlie" distribution times Neubelt and Pettineo's visibility, times π.
fn sheenLobe(alignment: f32, lit: f32, seen: f32, roughness: f32) -> f32 {
  let sharpness = 1 / (roughness * roughness);
  let fibres = (1 + 0.5 * sharpness) * pow(max(1 - alignment * alignment, 1e-7), 0.5 * sharpness);
  return fibres / max(4 * (lit + seen - lit * seen), 1);
}

// The share of even light that the lobe reflects. It is a least-squares fit of the integral, and within 0.04 of it.
fn sheenAlbedo(facing: f32, roughness: f32) -> f32 {
  const FIT = mat3x4f(
    0.84, -3.0902, 1.694, 0.0032,
    -2.0046, 4.1421, -2.8972, -0.6569,
    3.0078, -4.2507, 2.5044, -1.1933);
  let terms = vec4f(1, roughness, roughness * roughness, 1 / roughness) * FIT;
  return min(exp(dot(terms, vec3f(1, facing, facing * facing))), 1);
}`;

/** Below a roughness of 0.07 the lobe is a line along the silhouette, which the fit does not follow. */
const SURFACE = /* wgsl */ `let sheenColor = material.sheenColor * sheenColorMap.rgb;
  surface.sheenRoughness = clamp(material.sheenRoughness * sheenRoughnessMap.a, 0.07, 1);
  surface.sheenAlbedo = sheenAlbedo(saturate(dot(surface.normal, surface.toEye)), surface.sheenRoughness);`;

const DIRECT = /* wgsl */ `let sheenAlignment = saturate((towardLight + towardEye) * halfScale);
  (*sum).sheen += light * (lit * sheenLobe(sheenAlignment, lit, saturate(towardEye), surface.sheenRoughness));`;

/** What the fibres reflect does not reach the material below them. */
const COMBINE = /* wgsl */ `radiance *= saturate(1 - brightest(sheenColor) * surface.sheenAlbedo);
  radiance += sheenColor * sum.sheen;`;

const SHEEN: Feature<{ readonly sheen: Sheen }> = {
  name: 'sheen',
  uniforms: ['sheenColor: vec3f', 'sheenRoughness: f32'],
  write(floats, at, { sheen }) {
    sheen.linearColor.write(sheen.color, 1, floats, at.sheenColor);
    floats[at.sheenRoughness] = sheen.roughness;
  },
  maps: [
    { name: 'sheenColorMap', holds: 'color', of: ({ sheen }) => sheen.colorMap },
    { name: 'sheenRoughnessMap', holds: 'a', of: ({ sheen }) => sheen.roughnessMap },
  ],
  wgsl: () => ({
    declarations: [FIBRES],
    surfaceMembers: ['sheenRoughness: f32', 'sheenAlbedo: f32'],
    surface: SURFACE,
    sumMembers: ['sheen: vec3f'],
    direct: DIRECT,
    ambient: '(*sum).sheen += ambientLight(surface.normal) * (surface.sheenAlbedo * surface.occlusion);',
    combine: COMBINE,
  }),
};

export type SheenOptions = Partial<Pick<Sheen, 'color' | 'colorMap' | 'roughness' | 'roughnessMap'>>;

/**
 * `KHR_materials_sheen`: the soft glow of fibres towards the outline of cloth.
 *
 * @example
 * const velvet = new PbrMaterial({ color: '#300', roughness: 1, sheen: new Sheen({ color: 'crimson' }) });
 */
export class Sheen extends Extension {
  /** The colour of the fibres, times `colorMap`. Default white. */
  color: Color;
  colorMap: TextureMap | undefined;
  /** From 0, for a thin rim, to 1. Default 0.5. */
  roughness: number;
  /** Its alpha channel multiplies `roughness`. */
  roughnessMap: TextureMap | undefined;
  /** @internal */
  readonly feature: Feature = SHEEN;
  /** @internal */
  readonly linearColor: LinearColor;

  constructor(options: SheenOptions = {}) {
    super();
    this.color = options.color ?? 0xffffff;
    this.colorMap = options.colorMap;
    this.roughness = options.roughness ?? 0.5;
    this.roughnessMap = options.roughnessMap;
    this.linearColor = new LinearColor(this.color);
  }
}
