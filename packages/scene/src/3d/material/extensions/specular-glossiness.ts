import type { Color } from '@tercet/math';
import { LinearColor } from '../../../color/linear-color.ts';
import type { Feature } from '../shading/feature.ts';
import type { TextureMap } from '../shading/texture-map.ts';
import { Extension } from './extension.ts';

const SURFACE = /* wgsl */ `surface.metallic = 0;
  surface.roughness = saturate(1 - material.glossiness * glossMap.a + surface.curving);
  surface.f0 = saturate(material.glossColor * glossMap.rgb);
  surface.dielectricF0 = surface.f0;`;

const SPECULAR_GLOSSINESS: Feature<{ readonly specularGlossiness: SpecularGlossiness }> = {
  name: 'specular-glossiness',
  uniforms: ['glossColor: vec3f', 'glossiness: f32'],
  write(floats, at, { specularGlossiness: gloss }) {
    gloss.linearColor.write(gloss.color, 1, floats, at.glossColor);
    floats[at.glossiness] = gloss.glossiness;
  },
  maps: [{ name: 'glossMap', holds: 'color', of: ({ specularGlossiness }) => specularGlossiness.map }],
  wgsl: () => ({ surface: SURFACE }),
};

export type SpecularGlossinessOptions = Partial<Pick<SpecularGlossiness, 'color' | 'glossiness' | 'map'>>;

/**
 * `KHR_materials_pbrSpecularGlossiness`: describes a surface by the colour of its reflections, in place of `metallic`
 * and `roughness`. The material's own colour is then the diffuse colour, which for a metal is black.
 *
 * @example
 * const gold = new PbrMaterial({ color: 'black', specularGlossiness: new SpecularGlossiness({ color: '#ffe29b' }) });
 */
export class SpecularGlossiness extends Extension {
  /** What is reflected head on. Default white. */
  color: Color;
  /** One minus the roughness. Default 1. */
  glossiness: number;
  /** Its colour multiplies `color`, and its alpha `glossiness`. */
  map: TextureMap | undefined;
  /** @internal */
  readonly feature: Feature = SPECULAR_GLOSSINESS;
  /** @internal */
  readonly linearColor: LinearColor;

  constructor(options: SpecularGlossinessOptions = {}) {
    super();
    this.color = options.color ?? 0xffffff;
    this.glossiness = options.glossiness ?? 1;
    this.map = options.map;
    this.linearColor = new LinearColor(this.color);
  }
}
