export { createDevice, type Device } from './device.ts';
export * from './formats.ts';
export type { MipWriter } from './mip-writer.ts';
export { fail } from './render-error.ts';
export { UniformArena } from './uniform-arena.ts';
export { PIPELINE_LIMITS } from './validate-pipeline.ts';
export { checkChoice, checkRectangle } from './validate-texture.ts';
