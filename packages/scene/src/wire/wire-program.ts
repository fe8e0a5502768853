import { compileShader, type Shader } from '@tercet/shader';
import type { DrawContext } from '../renderer/draw-context.ts';
import { Program, type ProgramOptions } from '../renderer/program.ts';
import { PIECE_LAYOUT, WIRE_UNIFORM_BYTES, WIRE_WGSL } from './wire.wgsl.ts';

let shader: Shader | undefined;

export function wireProgram(options: Pick<ProgramOptions, 'fragment' | 'depth' | 'blend'>): Program {
  shader ??= compileShader(WIRE_WGSL);
  return new Program({ ...options, shader, vertexLayouts: [PIECE_LAYOUT] });
}

/** The uniforms of a draw of pieces. `lift` and `clearance` are as in the shader. */
export function wireUniforms(context: DrawContext, lift: readonly number[] = [0, 0], clearance = 0): number[] {
  const offset = context.uniforms.allocate(WIRE_UNIFORM_BYTES);
  const { width, height } = context.target;
  context.uniforms.floats.set([2 / width, -2 / height, ...lift, clearance * context.pixelRatio], offset / 4);
  return [offset];
}
