import type { Color } from '@tercet/math';
import type { LinearColor } from '../../../color/linear-color.ts';
import type { Feature } from '../shading/feature.ts';
import type { TextureMap } from '../shading/texture-map.ts';

interface EmissionParameters {
  readonly emissive: Color;
  readonly linearEmissive: LinearColor;
  readonly emissiveIntensity: number;
  readonly emissiveMap: TextureMap | undefined;
}

/** The light that a surface gives off by itself. */
export const EMISSION: Feature<EmissionParameters> = {
  name: 'emission',
  uniforms: ['emissive: vec3f'],
  write(floats, at, material, { scene }) {
    material.linearEmissive.write(material.emissive, material.emissiveIntensity * scene.exposure, floats, at.emissive);
  },
  maps: [{ name: 'emissiveMap', holds: 'color', of: (material) => material.emissiveMap }],
  wgsl: () => ({ combine: 'radiance += material.emissive * emissiveMap.rgb;' }),
};
