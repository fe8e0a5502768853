import type { Feature } from '../shading/feature.ts';
import type { TextureMap } from '../shading/texture-map.ts';

/** A map that dims the ambient light and the environment. */
export const OCCLUSION: Feature<{ readonly occlusionMap: TextureMap | undefined; readonly occlusionStrength: number }> =
  {
    name: 'occlusion',
    uniforms: ['occlusionStrength: f32'],
    write(floats, at, material) {
      floats[at.occlusionStrength] = material.occlusionStrength;
    },
    maps: [{ name: 'occlusionMap', holds: 'r', of: (material) => material.occlusionMap }],
    wgsl: () => ({ surface: 'surface.occlusion *= mix(1, occlusionMap.r, material.occlusionStrength);' }),
  };
