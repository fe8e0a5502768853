import type { BoundGroups } from '../bindings/binding.ts';
import type { Engine, Launch } from '../host/engine.ts';
import type { ComputePipeline } from './compute-pipeline.ts';

export interface Dispatch {
  readonly pipeline: ComputePipeline;
  readonly groups: BoundGroups;
  /** Workgroups along x, y and z, or the address of those three words. */
  readonly counts: readonly [number, number, number] | { readonly indirect: number };
}

/** Writes the dispatches of a pass into the heap, each launch when the one before it has finished. */
export function launchDispatches(_engine: Engine, _dispatches: readonly Dispatch[]): Iterable<Launch> {
  throw new Error('Compute is not built yet.');
}
