export type { EntryPoint, ResourceBinding, Shader, StageValue, TextureBinding, UniformBinding } from './shader.ts';
export type { DataType } from './types.ts';
