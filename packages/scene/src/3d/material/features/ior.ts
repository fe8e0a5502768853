import type { Feature } from '../shading/feature.ts';

/** The index of refraction at which a surface reflects 4% head on, as glTF's core material does. */
export const USUAL_IOR = 1.5;

/** `KHR_materials_ior`: the reflectance of a non-metal follows from its index of refraction. */
export const IOR: Feature<{ readonly ior: number }> = {
  name: 'ior',
  uniforms: ['iorReflectance: f32'],
  write(floats, at, { ior }) {
    floats[at.iorReflectance] = ((ior - 1) / (ior + 1)) ** 2;
  },
  wgsl: () => ({
    surface: /* wgsl */ `surface.dielectricF0 = vec3f(material.iorReflectance);
  surface.f0 = mix(surface.dielectricF0, base.rgb, surface.metallic);`,
  }),
};
