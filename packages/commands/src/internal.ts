export { createDevice, type Device } from './device.ts';
export { type Batch, DrawList, type Layer } from './draw-list.ts';
export * from './formats.ts';
export { fail } from './render-error.ts';
export { TargetPool } from './target-pool.ts';
export { UniformArena } from './uniform-arena.ts';
export { PIPELINE_LIMITS } from './validate-pipeline.ts';
export { checkChoice, checkRectangle } from './validate-texture.ts';
