import { when } from '@tercet/renderer/internal';
import type { Reflectance } from './lit.wgsl.ts';

/** Blinn's highlight, scaled so that a tighter one is brighter. */
const HIGHLIGHT = /* wgsl */ `
  let alignment = max(dot(surface.normal, unit(toLight + surface.toEye)), 1e-4);
  (*sum).specular += arriving * (pow(alignment, material.shininess) * (material.shininess + 2) / 8);`;

/** Lambert's diffuse reflection, with or without a highlight. */
export function classicReflectance(specular: boolean): Reflectance {
  return {
    name: specular ? 'Phong' : 'Lambert',
    shadings: ['smooth', 'flat', 'gouraud'],
    specular,
    uniforms: when(specular, 'specular: vec3f, shininess: f32,'),
    colorMaps: ['surfaceMap'],
    wgsl: ({ maps }) => /* wgsl */ `
alias Finish = bool;
fn finishAt(in: Varyings, base: vec3f) -> Finish { return true; }
${when(maps.occlusionMap, 'fn occlusionAt(in: Varyings, finish: Finish) -> f32 { return occlusionMapAt(in).r; }')}

fn receive(sum: ptr<function, Reflected>, surface: Surface, finish: Finish, toLight: vec3f, light: vec3f) {
  let arriving = light * max(dot(surface.normal, toLight), 0);
  (*sum).diffuse += arriving;${when(specular, HIGHLIGHT)}
}

fn receiveAmbient(sum: ptr<function, Reflected>, surface: Surface, finish: Finish, occlusion: f32) {
  (*sum).diffuse += ambientLight(surface.normal) * occlusion;
}

fn combine(in: Varyings, base: vec3f, finish: Finish, sum: Reflected) -> vec3f {
  return base * sum.diffuse${when(specular, ' + sum.specular * material.specular')}${when(maps.surfaceMap, ' * surfaceMapAt(in).rgb')};
}

fn toneMap(light: vec3f) -> vec3f { return light; }`,
  };
}
