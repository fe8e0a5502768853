import { when } from '@tercet/renderer/internal';
import { encodeSrgbWgsl } from '../../color/srgb.wgsl.ts';
import type { Environment } from '../environment/environment.ts';
import { toneMapWgsl } from '../light/tone-mapping.wgsl.ts';
import type { Scene } from '../scene/scene.ts';

export interface SkyVariant {
  /** Without one, the sky is an equirectangular map. */
  readonly environment: Environment | undefined;
  readonly toneMapping: Scene['toneMapping'];
  readonly isDeep: boolean;
}

/** The level is given, since the derivatives jump where the left edge of the map meets the right. */
const PANORAMA = /* wgsl */ `
@group(0) @binding(2) var panorama: texture_2d<f32>;
@group(0) @binding(3) var panoramaSampler: sampler;

fn skyLight(direction: vec3f) -> vec3f {
  let angles = vec2f(atan2(direction.z, direction.x), atan2(length(direction.xz), direction.y)) / 3.14159265;
  let margin = 0.5 * exp2(ceil(lighting.level)) / f32(textureDimensions(panorama).y);
  let uv = vec2f(0.5 * angles.x + 0.5 + lighting.turns, clamp(angles.y, margin, 1 - margin));
  return textureSampleLevel(panorama, panoramaSampler, uv, lighting.level).rgb * lighting.intensity;
}`;

const BLURRED = 'fn skyLight(direction: vec3f) -> vec3f { return environmentReflection(direction, lighting.blur); }';

export const skyboxWgsl = ({ environment, toneMapping, isDeep }: SkyVariant): string => /* wgsl */ `
struct Sky { toDirection: mat4x4f, blur: f32, intensity: f32, turns: f32, level: f32, ${when(environment, 'environment: Environment')} }

// The code of an environment finds its uniforms under this name.
@group(0) @binding(1) var<uniform> lighting: Sky;
${environment ? environment.wgsl + BLURRED : PANORAMA}
${toneMapWgsl(toneMapping)}
${encodeSrgbWgsl(isDeep, isDeep && toneMapping === 'none')}

struct Corner { @builtin(position) position: vec4f, @location(0) direction: vec3f }

// One triangle covers the target, at the depth of the far plane. Directions lead through the near plane.
@vertex fn cover(@builtin(vertex_index) index: u32) -> Corner {
  let corner = vec2f(f32(index & 1u) * 4 - 1, f32(index & 2u) * 2 - 1);
  return Corner(vec4f(corner, 0, 1), (lighting.toDirection * vec4f(corner, 1, 1)).xyz);
}

@fragment fn sky(corner: Corner) -> @location(0) vec4f {
  return vec4f(encodeSrgb(toneMap(skyLight(normalize(corner.direction)))), 1);
}`;
