import { when } from '@tercet/renderer/internal';
import type { Lighting } from './lighting.ts';

/** With more lamps of a kind than this, a loop takes the place of a line for each. */
const MOST_UNROLLED = 4;

const PARAMETERS = 'sum: ptr<function, Reflected>, surface: Surface, finish: Finish, lamp: Lamp';

/** The falloffs are those of `KHR_lights_punctual`. */
const positional = (name: string, cone: boolean) => /* wgsl */ `
fn ${name}(${PARAMETERS}) {
  let offset = lamp.position - surface.position;
  let squared = dot(offset, offset) + 1e-20;
  let closeness = inverseSqrt(squared);
  let reach = min(squared * lamp.inverseRangeSquared, 1);
  let toLight = offset * closeness;
  ${when(cone, 'let cone = saturate(dot(toLight, lamp.back) * lamp.coneScale + lamp.coneOffset);')}
  let share = (1 - reach * reach) * closeness * closeness${when(cone, ' * cone * cone')};
  receive(sum, surface, finish, toLight, lamp.color * share);
}`;

const DIRECTIONAL = /* wgsl */ `
fn directional(${PARAMETERS}) {
  receive(sum, surface, finish, lamp.back, lamp.color);
}`;

function lampCalls({ lamps, shadows }: Lighting, receiveShadow: boolean): string[] {
  const shadowed = receiveShadow ? shadows.length : 0;
  const calls = Array.from({ length: shadowed }, (_, i) => {
    const light = `lighting.lamps[${i}].color * sunlit(shadowMap${i}, lighting.shadows[${i}], surface)`;
    return `receive(sum, surface, finish, lighting.lamps[${i}].back, ${light});`;
  });
  for (let first = shadowed; first < lamps.length; ) {
    const end = lamps.lastIndexOf(lamps[first]) + 1;
    const call = (place: number | string) => `${lamps[first]}(sum, surface, finish, lighting.lamps[${place}]);`;
    if (end - first > MOST_UNROLLED) calls.push(`for (var i = ${first}; i < ${end}; i++) { ${call('i')} }`);
    else for (let i = first; i < end; i++) calls.push(call(i));
    first = end;
  }
  return calls;
}

/** Declares `receiveLamps`, `ambientLight(normal)` and, with an environment, `ambientReflection(direction, roughness)`. */
export function lightingWgsl(lighting: Lighting, receiveShadow: boolean): string {
  const { lamps, shadows, environment, reflectionsOnly } = lighting;
  return /* wgsl */ `
struct Lamp {
  color: vec3f, inverseRangeSquared: f32,
  position: vec3f, coneScale: f32,
  back: vec3f, coneOffset: f32,
}

struct Lighting {
  ambient: vec3f,
  ${when(environment, 'environment: Environment,')}
  ${when(lamps.length, `lamps: array<Lamp, ${lamps.length}>,`)}
  ${when(shadows.length, `shadows: array<Shadow, ${shadows.length}>,`)}
}

@group(0) @binding(1) var<uniform> lighting: Lighting;
${environment?.wgsl ?? ''}
${shadows.map((_, i) => `@group(0) @binding(${4 + i}) var shadowMap${i}: texture_2d<f32>;`).join('\n')}
${shadows[0]?.wgsl ?? ''}
${when(lamps.includes('directional'), DIRECTIONAL)}
${when(lamps.includes('point'), positional('point', false))}
${when(lamps.includes('spot'), positional('spot', true))}

fn receiveLamps(sum: ptr<function, Reflected>, surface: Surface, finish: Finish) {
  ${lampCalls(lighting, receiveShadow).join('\n  ')}
}

fn ambientLight(normal: vec3f) -> vec3f {
  return lighting.ambient${when(environment && !reflectionsOnly, ' + environmentLight(normal)')};
}

fn ambientReflection(direction: vec3f, roughness: f32) -> vec3f {
  return lighting.ambient${when(environment, ' + environmentReflection(direction, roughness)')};
}`;
}
