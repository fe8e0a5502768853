import type { Shadow } from '../light/shadow-map.ts';
import { RIM } from './ground-shade.ts';
import { GROUND_SURFACE } from './ground-shade.wgsl.ts';

/** A square on the ground. `shadows` are those of the scene's lights, which it reads for each pixel to keep them sharp. */
export function catcherWgsl(shadows: readonly Shadow[]): string {
  const each = (line: (i: number) => string) => shadows.map((_, i) => line(i)).join('\n  ');
  return /* wgsl */ `${GROUND_SURFACE}
${[...new Set(shadows.flatMap(({ declarations }) => declarations))].join('')}

struct Catcher {
  viewProjection: mat4x4f,
  toWorld: mat4x4f,
  // The picture's top left and bottom right corners, in pixels of the target.
  frame: vec4f,
  color: vec4f,
  // The pixels over which it fades out towards the edges of the picture.
  fade: f32,
  contact: f32,
  opacity: f32,
  // Each light has its share of all the light that falls on the ground.
  ${each((i) => `share${i}: f32, shadow${i}: Shadow,`)}
}

@group(0) @binding(0) var<uniform> catcher: Catcher;
@group(0) @binding(1) var bilinear: sampler;
@group(0) @binding(2) var groundShade: texture_2d<f32>;
${each((i) => `@group(0) @binding(${3 + i}) var shadowMap${i}: texture_2d<f32>;`)}

struct Corner { @builtin(position) pixel: vec4f, @location(0) uv: vec2f }

@vertex fn corner(@builtin(vertex_index) index: u32) -> Corner {
  let uv = vec2f(vec2u(index & 1, index >> 1));
  return Corner(catcher.viewProjection * (catcher.toWorld * vec4f(uv, 0, 1)), uv);
}

@fragment fn paint(in: Corner) -> @location(0) vec4f {
  let shade = textureSampleLevel(groundShade, bilinear, in.uv, 0);
  let surface = Surface((catcher.toWorld * vec4f(in.uv, 0, 1)).xyz, catcher.toWorld[2].xyz);
  var shadow = shade.g;
  ${each((i) => `shadow += catcher.share${i} * (1 - ${shadows[i].factor}(shadowMap${i}, catcher.shadow${i}, surface));`)}
  let toFrame = min(in.pixel.xy - catcher.frame.xy, catcher.frame.zw - in.pixel.xy) - 0.5;
  let inFrame = select(vec2f(1), toFrame / max(catcher.fade, 1e-6), catcher.fade > 0);
  let fades = smoothstep(vec4f(0), vec4f(1), vec4f(min(in.uv, 1 - in.uv) / ${RIM}, inFrame));
  let alpha = 1 - (1 - catcher.opacity * shadow) * (1 - catcher.contact * shade.r);
  return catcher.color * (alpha * fades.x * fades.y * fades.z * fades.w);
}`;
}
