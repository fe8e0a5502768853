export { compileShader, type ShaderOptions } from './compile.ts';
export { ShaderError, type ShaderErrorCode } from './error.ts';
export type { ShaderLimits } from './limits.ts';
export type { EntryPoint, ResourceBinding, Shader, StageValue, TextureBinding, UniformBinding } from './shader.ts';
export type { DataType } from './types.ts';
export type { UniformValue } from './write-uniform.ts';
