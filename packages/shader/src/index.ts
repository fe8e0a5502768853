export { compileShader, type ShaderOptions } from './compile.ts';
export { ShaderError, type ShaderErrorCode } from './errors/shader-error.ts';
export type { EntryPoint, ResourceBinding, Shader, StageValue, TextureBinding, UniformBinding } from './ir/shader.ts';
export type { DataType } from './ir/types.ts';
export type { ShaderLimits } from './rules/limits.ts';
export type { UniformValue } from './write-uniform.ts';
