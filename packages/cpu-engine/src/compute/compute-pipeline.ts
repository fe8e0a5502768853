import type { ComputePipelineDescription } from '../descriptions/pipelines.ts';
import type { Engine } from '../host/engine.ts';

/** Compiles when it is first dispatched, since formats and samplers are compiled in. */
export class ComputePipeline {
  readonly description: ComputePipelineDescription;

  constructor(_engine: Engine, description: ComputePipelineDescription) {
    this.description = description;
  }

  /** Frees its kernels. No queued work may use it. */
  release(): void {}
}
