import type { DrawContext } from '@tercet/renderer';
import { Program, type ProgramOptions } from '@tercet/renderer';
import { perRenderer } from '@tercet/renderer/internal';
import { compileShader } from '@tercet/shader';
import { PIECE_LAYOUT, WIRE_UNIFORM_BYTES, WIRE_WGSL } from './wire.wgsl.ts';

const shaderOf = /* @__PURE__ */ perRenderer(() => compileShader(WIRE_WGSL));

export function wireProgram(
  context: DrawContext,
  options: Pick<ProgramOptions, 'fragment' | 'depth' | 'blend'>,
): Program {
  return new Program({ ...options, shader: shaderOf(context), vertexLayouts: [PIECE_LAYOUT] });
}

/** The uniforms of a draw of pieces. `lift` and `clearance` are as in the shader. */
export function wireUniforms(context: DrawContext, lift: readonly number[] = [0, 0], clearance = 0): number[] {
  const offset = context.uniforms.allocate(WIRE_UNIFORM_BYTES);
  const { width, height } = context.target;
  context.uniforms.floats.set([2 / width, -2 / height, ...lift, clearance * context.pixelRatio], offset / 4);
  return [offset];
}
