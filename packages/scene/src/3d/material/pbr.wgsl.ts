import { when } from '@tercet/renderer/internal';
import type { Reflectance } from './lit.wgsl.ts';
import { REPEATED } from './texture-map.ts';

/** Khronos PBR Neutral: colours up to 0.76 keep their values, less the 4% that any surface reflects. */
const NEUTRAL = /* wgsl */ `
  const KNEE = 0.76;
  const ROOM = 1 - KNEE;
  const DESATURATION = 0.15;
  let least = min(min(light.r, light.g), min(light.b, 0.08));
  let color = light - (least - 6.25 * least * least);
  // Below the knee this gives the colour back, so it needs no branch.
  let peak = max(max(color.r, color.g), max(color.b, KNEE));
  let fitted = 1 - ROOM * ROOM / (peak + (ROOM - KNEE));
  let kept = 1 / (DESATURATION * (peak - fitted) + 1);
  return color * (fitted / peak * kept) + fitted * (1 - kept);`;

/** The split sum, with Karis's fit in place of a table. What single scattering loses is given back. */
const REFLECTIONS = /* wgsl */ `
  let facing = saturate(dot(surface.normal, surface.toEye));
  let fit = vec4f(-1, -0.0275, -0.572, 0.022) * finish.roughness + vec4f(1, 0.0425, 1.04, -0.04);
  let grazing = (1 - facing) * (1 - facing);
  let edge = (min(fit.x * fit.x, grazing * grazing * grazing) * fit.x + fit.y) * 1.04;
  let scale = fit.z - edge;
  let bias = max(fit.w + edge, 0);
  let share = (finish.f0 * scale + bias) * (1 + finish.f0 * (1 / (scale + bias) - 1));
  // A rough surface reflects more nearly along its normal.
  let mirrored = surface.normal * (2 * facing) - surface.toEye;
  let direction = unit(mix(mirrored, surface.normal, finish.roughness * finish.roughness));
  (*sum).specular += share * ambientReflection(direction, finish.roughness) * occlusion;
  (*sum).diffuse += ambientLight(surface.normal) * ((1 - 0.04 * scale - bias) * occlusion);`;

const EVEN_AMBIENT = /* wgsl */ `
  let light = ambientLight(surface.normal) * occlusion;
  (*sum).specular += light * finish.f0;
  (*sum).diffuse += light * 0.96;`;

export const METALLIC_ROUGHNESS: Reflectance = {
  name: 'PBR',
  shadings: ['smooth', 'flat'],
  specular: true,
  uniforms: 'metallic: f32, roughness: f32,',
  wgsl: ({ maps }, { environment, toneMapping }) => {
    const shared = maps.surfaceMap & REPEATED;
    return /* wgsl */ `
struct Finish { f0: vec3f, metallic: f32, roughness: f32, occlusion: f32 }

// Below this, the highlight of a lamp is too fine for 32 bits.
const LEAST_ROUGHNESS = 0.06;

fn finishAt(in: Varyings, base: vec3f) -> Finish {
  let texel = ${shared ? 'occlusionMapAt(in)' : maps.surfaceMap ? 'surfaceMapAt(in)' : 'vec4f(1)'};
  let metallic = saturate(material.metallic * texel.b);
  return Finish(mix(vec3f(0.04), base, metallic), metallic, saturate(material.roughness * texel.g), texel.r);
}
${when(maps.occlusionMap, `fn occlusionAt(in: Varyings, finish: Finish) -> f32 { return ${shared ? 'finish.occlusion' : 'occlusionMapAt(in).r'}; }`)}

// GGX, with Hammon's form of Smith's visibility and Schlick's Fresnel. The half vector is never built.
fn receive(sum: ptr<function, Reflected>, surface: Surface, finish: Finish, toLight: vec3f, light: vec3f) {
  let towardLight = dot(surface.normal, toLight);
  let towardEye = dot(surface.normal, surface.toEye);
  let between = max(1 + dot(toLight, surface.toEye), 1e-6);
  let halfScale = inverseSqrt(2 * between);
  let alignment = saturate((towardLight + towardEye) * halfScale);
  let roughness = max(finish.roughness, LEAST_ROUGHNESS);
  let alpha = roughness * roughness;
  let spread = alignment * alignment * (alpha * alpha - 1) + 1;
  let lit = max(towardLight, 0);
  let seen = max(towardEye, 1e-3);
  let lobe = 0.5 * alpha * alpha / (spread * spread * mix(2 * lit * seen, lit + seen, alpha));
  let grazing = 1 - between * halfScale;
  let fresnel = grazing * grazing * grazing * grazing * grazing;
  (*sum).specular += light * (lobe * lit) * (finish.f0 * (1 - fresnel) + fresnel);
  (*sum).diffuse += light * (lit * 0.96 * (1 - fresnel));
}

fn receiveAmbient(sum: ptr<function, Reflected>, surface: Surface, finish: Finish, occlusion: f32) {${environment ? REFLECTIONS : EVEN_AMBIENT}
}

fn combine(in: Varyings, base: vec3f, finish: Finish, sum: Reflected) -> vec3f {
  return base * (1 - finish.metallic) * sum.diffuse + sum.specular;
}

fn toneMap(light: vec3f) -> vec3f {${toneMapping === 'neutral' ? NEUTRAL : 'return light;'}
}`;
  },
};
