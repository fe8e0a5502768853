export * from './formats.ts';
export * from './half-float.ts';
export { PIPELINE_LIMITS } from './validate-pipeline.ts';
