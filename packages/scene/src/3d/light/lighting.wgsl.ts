import { when } from '@tercet/renderer/internal';
import type { Lighting } from './lighting.ts';

/** With more lights of a kind than this, a loop takes the place of a line for each. */
const MOST_UNROLLED = 4;

const PARAMETERS = 'sum: ptr<function, Reflected>, surface: Surface, light: PunctualLight';

/** The falloffs are those of `KHR_lights_punctual`. */
const positional = (name: string, cone: boolean) => /* wgsl */ `
fn ${name}(${PARAMETERS}) {
  let offset = light.position - surface.position;
  let squared = dot(offset, offset) + 1e-20;
  let closeness = inverseSqrt(squared);
  let reach = min(squared * light.inverseRangeSquared, 1);
  let toLight = offset * closeness;
  ${when(cone, 'let cone = saturate(dot(toLight, light.back) * light.coneScale + light.coneOffset);')}
  let share = (1 - reach * reach) * closeness * closeness${when(cone, ' * cone * cone')};
  receive(sum, surface, toLight, light.color * share);
}`;

const DIRECTIONAL = /* wgsl */ `
fn directional(${PARAMETERS}) {
  receive(sum, surface, light.back, light.color);
}`;

function lightCalls({ lights, shadows }: Lighting, receiveShadow: boolean): string[] {
  const kinds = lights.map(({ kind }) => kind);
  const shadowed = receiveShadow ? shadows.length : 0;
  const calls = Array.from({ length: shadowed }, (_, i) => {
    const light = `lighting.lights[${i}].color * ${shadows[i].factor}(shadowMap${i}, lighting.shadows[${i}], surface)`;
    return `receive(sum, surface, lighting.lights[${i}].back, ${light});`;
  });
  for (let first = shadowed; first < kinds.length; ) {
    const end = kinds.lastIndexOf(kinds[first]) + 1;
    const call = (place: number | string) => `${kinds[first]}(sum, surface, lighting.lights[${place}]);`;
    if (end - first > MOST_UNROLLED) calls.push(`for (var i = ${first}; i < ${end}; i++) { ${call('i')} }`);
    else for (let i = first; i < end; i++) calls.push(call(i));
    first = end;
  }
  return calls;
}

/** Declares `receiveLights`, `ambientLight(normal)` and `ambientReflection(direction, roughness)`. */
export function lightingWgsl(lighting: Lighting, receiveShadow: boolean): string {
  const { lights, shadows, occlusion, environment, reflectionsOnly } = lighting;
  const has = (kind: string) => lights.some((light) => light.kind === kind);
  return /* wgsl */ `
struct PunctualLight {
  color: vec3f, inverseRangeSquared: f32,
  position: vec3f, coneScale: f32,
  back: vec3f, coneOffset: f32,
}

struct Lighting {
  ambient: vec3f,
  ${when(environment, 'environment: Environment,')}
  ${when(lights.length, `lights: array<PunctualLight, ${lights.length}>,`)}
  ${when(shadows.length, `shadows: array<Shadow, ${shadows.length}>,`)}
  ${when(occlusion, 'occlusion: Occlusion,')}
}

@group(0) @binding(1) var<uniform> lighting: Lighting;
${environment?.wgsl ?? ''}
${shadows.map((_, i) => `@group(0) @binding(${4 + i}) var shadowMap${i}: texture_2d<f32>;`).join('\n')}
${[...new Set(shadows.flatMap(({ declarations }) => declarations))].join('')}
${occlusion?.wgsl ?? ''}
${when(has('directional'), DIRECTIONAL)}
${when(has('point'), positional('point', false))}
${when(has('spot'), positional('spot', true))}

fn receiveLights(sum: ptr<function, Reflected>, surface: Surface) {
  ${lightCalls(lighting, receiveShadow).join('\n  ')}
}

fn ambientLight(normal: vec3f) -> vec3f {
  return lighting.ambient${when(environment && !reflectionsOnly, ' + environmentLight(normal)')};
}

fn ambientReflection(direction: vec3f, roughness: f32) -> vec3f {
  return lighting.ambient${when(environment, ' + environmentReflection(direction, roughness)')};
}`;
}
