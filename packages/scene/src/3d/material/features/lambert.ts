import type { Feature } from '../shading/feature.ts';

/** Lambert's diffuse reflection. */
export const LAMBERT: Feature<unknown> = {
  name: 'Lambert',
  wgsl: () => ({
    directTerms: 'let arriving = light * max(dot(surface.normal, toLight), 0);',
    direct: '(*sum).diffuse += arriving;',
    ambient: '(*sum).diffuse += ambientLight(surface.normal) * surface.occlusion;',
    combine: 'var radiance = base.rgb * sum.diffuse;',
  }),
};
