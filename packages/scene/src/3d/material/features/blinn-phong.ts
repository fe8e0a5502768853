import type { Color } from '@tercet/math';
import type { LinearColor } from '../../../color/linear-color.ts';
import type { Feature } from '../shading/feature.ts';
import type { TextureMap } from '../shading/texture-map.ts';

interface BlinnPhongParameters {
  readonly specular: Color;
  readonly linearSpecular: LinearColor;
  readonly shininess: number;
  readonly specularMap: TextureMap | undefined;
}

/** Blinn's highlight on top of Lambert's reflection, scaled so that a tighter one is brighter. */
export const BLINN_PHONG: Feature<BlinnPhongParameters> = {
  name: 'Blinn-Phong',
  uniforms: ['specular: vec3f', 'shininess: f32'],
  write(floats, at, material) {
    material.linearSpecular.write(material.specular, 1, floats, at.specular);
    floats[at.shininess] = Math.max(0, material.shininess);
  },
  maps: [{ name: 'specularMap', holds: 'color', of: (material) => material.specularMap }],
  wgsl: () => ({
    needs: ['position'],
    direct: /* wgsl */ `let alignment = max(dot(surface.normal, unit(toLight + surface.toEye)), 1e-4);
  (*sum).specular += arriving * (pow(alignment, material.shininess) * (material.shininess + 2) / 8);`,
    combine: 'radiance += sum.specular * material.specular * specularMap.rgb;',
  }),
};
