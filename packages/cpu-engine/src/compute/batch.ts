import type { BoundGroups } from '../bindings/binding.ts';
import type { Engine, Launch } from '../host/engine.ts';
import type { TextureView } from '../textures/texture.ts';
import { viewWritten } from '../textures/views.ts';
import { roundUp } from '../wasm/record.ts';
import { batchKernel } from './batch-kernel.ts';
import type { ComputeVariant, PackedPipeline } from './compute-pipeline.ts';
import { BATCH, DISPATCH } from './records.ts';

/** A batch is cut at either of these, so that the time limit applies to about as much work as one dispatch can be. */
const MOST_DISPATCHES = 1024;
const MOST_QUADS = 2 ** 20;
/** Each thread gets about this many chunks, so that they finish together, unless that would make chunks larger than this. */
const CHUNKS_PER_THREAD = 16;
const MOST_CHUNK_QUADS = 1024;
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

/** Gathers the dispatches of one launch. */
export class Batch {
  /** The storage textures that it writes, which the host must bring up to date before a shader samples them. */
  readonly writtenViews = new Set<TextureView>();
  readonly #engine: Engine;
  readonly #jobs: (Job & { readonly variant: ComputeVariant })[] = [];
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
    this.#jobs.push({ ...job, variant });
    this.#quads += job.units[0] * job.units[1] * job.units[2] * packing.quads;
    this.#tableBytes += bindings.bytes;
    this.#scratchBytes = Math.max(this.#scratchBytes, roundUp(variant.scratchBytes, CACHE_LINE));
    for (const view of bindings.writtenViews(job.groups)) this.writtenViews.add(view);
  }

  launch(): Launch {
    const { heap, table, pool } = this.#engine;
    const recordBytes = roundUp(this.#jobs.length * DISPATCH.bytes + this.#tableBytes + BATCH.bytes, CACHE_LINE);
    const dispatches = heap.allocate(recordBytes + pool.size * this.#scratchBytes, 'a compute pass');
    const dispatchesEnd = dispatches + this.#jobs.length * DISPATCH.bytes;
    let end = dispatchesEnd;
    for (const [i, job] of this.#jobs.entries()) {
      this.#write(dispatches + i * DISPATCH.bytes, job, job.variant, end);
      end += job.pipeline.bindings.bytes;
    }
    const scratch = dispatches + recordBytes;
    heap.write(end, BATCH, { dispatches, dispatchesEnd, scratch, scratchBytes: this.#scratchBytes });
    const finish = () => {
      heap.free(dispatches);
      for (const view of this.writtenViews) viewWritten(view);
    };
    return { slot: table.fixed(batchKernel, {}, ['runBatch'])[0], record: end, finish };
  }

  #write(address: number, job: Job, { slot, frameBytes, dependsOnOrder }: ComputeVariant, table: number): void {
    const { heap, pool } = this.#engine;
    const { packing, bindings } = job.pipeline;
    const [across, down, layers] = job.units;
    const units = across * down * layers;
    const share = Math.min(units / (pool.size * CHUNKS_PER_THREAD), MOST_CHUNK_QUADS / packing.quads);
    const chunkUnits = Math.ceil(share);
    const chunks = Math.ceil(units / chunkUnits);
    const { firstLayer } = job;
    const fields = {
      slot,
      table,
      frameBytes,
      across,
      down,
      units,
      firstLayer,
      chunkUnits,
      chunks,
      inOrder: Number(dependsOnOrder),
    };
    heap.bytes.fill(0, address, address + DISPATCH.bytes);
    heap.write(address, DISPATCH, fields);
    heap.words.set(job.counts, (address + DISPATCH.counts) / 4);
    bindings.write(heap.words, table, job.groups);
  }
}
