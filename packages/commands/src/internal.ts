export { createDevice, type Device } from './device.ts';
export * from './formats.ts';
export type { MipWriter } from './mip-writer.ts';
export { fail, isCount } from './render-error.ts';
export { type PrimitiveDraw, PrimitiveRecords, type TopologyName } from './topology/primitive-records.ts';
export { quadStage } from './topology/quad-stage.ts';
export { UniformArena } from './uniform-arena.ts';
export { PIPELINE_LIMITS, type VertexStage } from './validate-pipeline.ts';
export { checkChoice, checkRectangle } from './validate-texture.ts';
