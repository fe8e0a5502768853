import { fail } from '@tercet/commands/internal';
import { type Color, parseColor } from '@tercet/math';
import type { TextureValues, UniformValues } from '@tercet/renderer';
import { PixelShader } from '@tercet/renderer';
import { perRenderer } from '@tercet/renderer/internal';
import type { FilterJob } from './filter.ts';

/** What the built-in filters share. Their own bindings start at 2. */
const SOURCE = /* wgsl */ `
@group(0) @binding(0) var source: texture_2d<f32>;
@group(0) @binding(1) var bilinear: sampler;

// The point is in pixels. Padding keeps the edges of the picture clear, so clamping to them does no harm.
fn sourceAt(point: vec2f) -> vec4f {
  return textureSampleLevel(source, bilinear, point / vec2f(textureDimensions(source)), 0.0);
}

fn straight(color: vec4f) -> vec4f {
  return vec4f(color.rgb / max(color.a, 1e-6), color.a);
}

@fragment fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
  return filtered(position.xy);
}`;

export type FilterPass = (job: Pick<FilterJob, 'context'>, textures: TextureValues, uniforms: UniformValues) => void;

/** Fills the open pass with the WGSL function `filtered(point)`, which is compiled when it is first needed. */
export function filterPass(wgsl: string): FilterPass {
  const shaderOf = perRenderer(() => new PixelShader({ shader: SOURCE + wgsl, blend: 'copy' }));
  return ({ context }, textures, uniforms) => {
    const shader = shaderOf(context);
    Object.assign(shader, { textures, uniforms }).draw(context);
    shader.textures = {};
  };
}

export function premultipliedColor(color: Color): number[] {
  const [red, green, blue, alpha] = parseColor(color);
  return [red * alpha, green * alpha, blue * alpha, alpha];
}

export function checkedLength(name: string, value: number): number {
  return value >= 0 && value < Infinity
    ? value
    : fail('invalid-argument', `${name} is ${value}. Use a number from 0 up.`);
}
