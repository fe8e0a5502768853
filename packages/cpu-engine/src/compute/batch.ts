import { roundUp } from '@tercet/wasm/internal';
import type { BoundGroups } from '../bindings/binding.ts';
import type { Engine, Launch } from '../host/engine.ts';
import type { TextureView } from '../textures/texture.ts';
import { viewWritten } from '../textures/views.ts';
import { batchKernel } from './batch-kernel.ts';
import type { ComputeVariant, PackedPipeline } from './compute-pipeline.ts';
import { BATCH, DISPATCH } from './records.ts';

/** A batch is cut at either of these, so that the time limit applies to about as much work as one dispatch can be. */
const MOST_DISPATCHES = 1024;
const MOST_QUADS = 2 ** 20;
/** Each thread gets about this many chunks, so that they finish together, unless that would make chunks larger than this. */
const CHUNKS_PER_THREAD = 16;
const MOST_CHUNK_QUADS = 1024;
/** A chunk with fewer nodes to compute than this would take less time than handing it to another thread. */
const LEAST_CHUNK_NODES = 20_000;
const CACHE_LINE = 64;

/** A dispatch, or some of its layers. */
export interface Job {
  readonly pipeline: PackedPipeline;
  readonly groups: BoundGroups;
  readonly counts: readonly number[];
  /** Along x, y and z. */
  readonly units: readonly [number, number, number];
  readonly firstLayer: number;
}

/** The fields of `DISPATCH` that say how its units are shared among the threads. */
type Sharing = Readonly<Record<'units' | 'chunkUnits' | 'chunks' | 'threads', number>>;

interface SharedJob {
  readonly job: Job;
  readonly variant: ComputeVariant;
  readonly sharing: Sharing;
}

function shareOut(job: Job, { nodesPerQuad, dependsOnOrder }: ComputeVariant, threads: number): Sharing {
  const { quads } = job.pipeline.packing;
  const units = job.units[0] * job.units[1] * job.units[2];
  const even = Math.min(units / (threads * CHUNKS_PER_THREAD), MOST_CHUNK_QUADS / quads);
  const chunkUnits = Math.ceil(Math.max(even, LEAST_CHUNK_NODES / (nodesPerQuad * quads)));
  const chunks = Math.ceil(units / chunkUnits);
  return { units, chunkUnits, chunks, threads: dependsOnOrder ? 1 : Math.min(threads, chunks) };
}

/** Gathers the dispatches of one launch. */
export class Batch {
  /** The storage textures that it writes, which the host must bring up to date before a shader samples them. */
  readonly writtenViews = new Set<TextureView>();
  readonly #engine: Engine;
  readonly #jobs: SharedJob[] = [];
  #threads = 1;
  #quads = 0;
  #tableBytes = 0;
  #scratchBytes = 0;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  get isEmpty(): boolean {
    return this.#jobs.length === 0;
  }

  get isFull(): boolean {
    return this.#jobs.length >= MOST_DISPATCHES || this.#quads >= MOST_QUADS;
  }

  add(job: Job): void {
    const { packing, bindings } = job.pipeline;
    const variant = bindings.variant(job.groups);
    const sharing = shareOut(job, variant, this.#engine.pool.size);
    this.#jobs.push({ job, variant, sharing });
    this.#threads = Math.max(this.#threads, sharing.threads);
    this.#quads += sharing.units * packing.quads;
    this.#tableBytes += bindings.bytes;
    this.#scratchBytes = Math.max(this.#scratchBytes, roundUp(variant.scratchBytes, CACHE_LINE));
    for (const view of bindings.writtenViews(job.groups)) this.writtenViews.add(view);
  }

  launch(): Launch {
    const { heap, table } = this.#engine;
    const recordBytes = roundUp(this.#jobs.length * DISPATCH.bytes + this.#tableBytes + BATCH.bytes, CACHE_LINE);
    const dispatches = heap.allocate(recordBytes + this.#threads * this.#scratchBytes, 'a compute pass');
    const dispatchesEnd = dispatches + this.#jobs.length * DISPATCH.bytes;
    let end = dispatchesEnd;
    for (const [i, shared] of this.#jobs.entries()) {
      this.#write(dispatches + i * DISPATCH.bytes, shared, end);
      end += shared.job.pipeline.bindings.bytes;
    }
    const scratch = dispatches + recordBytes;
    heap.write(end, BATCH, { dispatches, dispatchesEnd, scratch, scratchBytes: this.#scratchBytes });
    const finish = () => {
      heap.free(dispatches);
      for (const view of this.writtenViews) viewWritten(view);
    };
    return { slot: table.fixed(batchKernel, {}, ['runBatch'])[0], record: end, threads: this.#threads, finish };
  }

  #write(address: number, { job, variant, sharing }: SharedJob, table: number): void {
    const { heap } = this.#engine;
    const { firstLayer } = job;
    const [across, down] = job.units;
    heap.bytes.fill(0, address, address + DISPATCH.bytes);
    heap.write(address, DISPATCH, sharing);
    heap.write(address, DISPATCH, {
      slot: variant.slot,
      frameBytes: variant.frameBytes,
      table,
      across,
      down,
      firstLayer,
    });
    heap.words.set(job.counts, (address + DISPATCH.counts) / 4);
    job.pipeline.bindings.write(heap.words, table, job.groups);
  }
}
