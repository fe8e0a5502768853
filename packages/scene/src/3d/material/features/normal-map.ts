import type { Feature } from '../shading/feature.ts';
import type { TextureMap } from '../shading/texture-map.ts';
import { mappedNormal } from './normals.wgsl.ts';

/** A map that tilts the normal. A material lists it only if it has such a map. */
export const NORMAL_MAP: Feature<{ readonly normalMap: TextureMap | undefined; readonly normalScale: number }> = {
  name: 'normal map',
  uniforms: ['normalScale: f32'],
  write(floats, at, material) {
    floats[at.normalScale] = material.normalScale;
  },
  maps: [{ name: 'normalMap', holds: 'data', of: (material) => material.normalMap }],
  wgsl(variant) {
    const { wgsl, needs, declarations } = mappedNormal(variant, 'normalMap', 'material.normalScale');
    return { needs, declarations, surface: `surface.normal = ${wgsl};` };
  },
};
