import type { Color } from '@tercet/math';
import { LinearColor } from '../../../color/linear-color.ts';
import type { Feature } from '../shading/feature.ts';
import type { TextureMap } from '../shading/texture-map.ts';
import { Extension } from './extension.ts';

const SURFACE = /* wgsl */ `surface.dielectricF90 = saturate(material.specularStrength * specularMap.a);
  surface.dielectricF0 = min(surface.dielectricF0 * material.specularColor * specularColorMap.rgb, vec3f(1)) * surface.dielectricF90;
  surface.f0 = mix(surface.dielectricF0, base.rgb, surface.metallic);
  surface.f90 = mix(surface.dielectricF90, 1, surface.metallic);`;

const SPECULAR: Feature<{ readonly specular: Specular }> = {
  name: 'specular',
  uniforms: ['specularColor: vec3f', 'specularStrength: f32'],
  write(floats, at, { specular }) {
    specular.linearColor.write(specular.color, 1, floats, at.specularColor);
    floats[at.specularStrength] = specular.strength;
  },
  maps: [
    { name: 'specularMap', holds: 'a', of: ({ specular }) => specular.map },
    { name: 'specularColorMap', holds: 'color', of: ({ specular }) => specular.colorMap },
  ],
  wgsl: () => ({ surface: SURFACE, directTerms: 'entering += lit * fresnel * (1 - surface.dielectricF90);' }),
};

export type SpecularOptions = Partial<Pick<Specular, 'strength' | 'map' | 'color' | 'colorMap'>>;

/**
 * `KHR_materials_specular`: weakens and tints the reflections of a non-metal.
 *
 * @example
 * const chalk = new PbrMaterial({ specular: new Specular({ strength: 0.1 }) });
 */
export class Specular extends Extension {
  /** From 0, for no reflection at any angle, to 1, the default. */
  strength: number;
  /** Its alpha channel multiplies `strength`. */
  map: TextureMap | undefined;
  /** Tints what is reflected head on, times `colorMap`. Default white. */
  color: Color;
  colorMap: TextureMap | undefined;
  /** @internal */
  readonly feature: Feature = SPECULAR;
  /** @internal */
  readonly linearColor: LinearColor;

  constructor(options: SpecularOptions = {}) {
    super();
    this.strength = options.strength ?? 1;
    this.map = options.map;
    this.color = options.color ?? 0xffffff;
    this.colorMap = options.colorMap;
    this.linearColor = new LinearColor(this.color);
  }
}
