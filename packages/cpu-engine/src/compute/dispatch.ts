import type { BoundGroups } from '../bindings/binding.ts';
import type { Engine, Launch } from '../host/engine.ts';
import { Batch, type Job } from './batch.ts';
import type { ComputePipeline } from './compute-pipeline.ts';

/** WebGPU's `maxComputeWorkgroupsPerDimension`. An indirect dispatch with a larger count does nothing. */
const MOST_WORKGROUPS = 65535;
/** A kernel counts units in 32 bits, which is enough for one layer. */
const MOST_UNITS = 2 ** 32 - 1;

export interface Dispatch {
  readonly pipeline: ComputePipeline;
  readonly groups: BoundGroups;
  /** Workgroups along x, y and z, or the address of those three words. */
  readonly counts: readonly [number, number, number] | { readonly indirect: number };
}

function* jobsOf({ heap }: Engine, dispatch: Dispatch): Iterable<Job> {
  const given = dispatch.counts;
  const counts = 'indirect' in given ? [0, 1, 2].map((i) => heap.words[given.indirect / 4 + i]) : given;
  if (counts.some((count) => count === 0 || count > MOST_WORKGROUPS)) return;
  const pipeline = dispatch.pipeline.packedFor(counts);
  const { axis, workgroups } = pipeline.packing;
  const [across, down, layers] = counts.map((count, i) => (i === axis ? Math.ceil(count / workgroups) : count));
  const most = Math.floor(MOST_UNITS / (across * down));
  for (let firstLayer = 0; firstLayer < layers; firstLayer += most) {
    const units = [across, down, Math.min(most, layers - firstLayer)] as const;
    yield { pipeline, groups: dispatch.groups, counts, units, firstLayer };
  }
}

/** Whether the host must wait for a batch, to read the counts of a dispatch or to update a texture that it samples. */
function needsHost(batch: Batch, { pipeline, counts }: Dispatch): boolean {
  return 'indirect' in counts || (batch.writtenViews.size > 0 && pipeline.samplesTextures);
}

/** Writes the dispatches of a pass into the heap, each launch when the one before it has finished. */
export function* launchDispatches(engine: Engine, dispatches: readonly Dispatch[]): Iterable<Launch> {
  let batch = new Batch(engine);
  function* flush(): Iterable<Launch> {
    if (!batch.isEmpty) yield batch.launch();
    batch = new Batch(engine);
  }
  for (const dispatch of dispatches) {
    if (needsHost(batch, dispatch)) yield* flush();
    for (const job of jobsOf(engine, dispatch)) {
      if (batch.isFull) yield* flush();
      batch.add(job);
    }
  }
  yield* flush();
}
