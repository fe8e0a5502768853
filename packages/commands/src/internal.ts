export * from './formats.ts';
export { PIPELINE_LIMITS } from './validate-pipeline.ts';
