import type { RenderPipelineDescription } from '../descriptions/pipelines.ts';
import type { Engine } from '../host/engine.ts';

/** Compiles when it is first drawn with, since formats and samplers are compiled in. */
export class RenderPipeline {
  readonly description: RenderPipelineDescription;

  constructor(_engine: Engine, description: RenderPipelineDescription) {
    this.description = description;
  }

  /** Frees its kernels. No queued work may use it. */
  release(): void {}
}
