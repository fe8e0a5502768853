import { roundUp } from '@tercet/wasm/internal';
import type { Heap } from '../../host/heap.ts';
import { DRAW, FRAME, JOB, PASS } from '../../layout/records.ts';
import type { CompiledPipeline } from './compiled-pipeline.ts';
import { arenaLimit, memoryOf, planPass } from './pass-plan.ts';
import { type PassTargets, type PlannedPass, stepBytes, writePass } from './write-pass.ts';

/** Writes the passes that one launch of `drawFrame` draws into the heap, allocating nothing for each draw. */
export class FrameWriter {
  /** What it has allocated, to be freed when the frame is drawn or if writing it fails. */
  readonly blocks: number[] = [];
  readonly #heap: Heap;
  readonly #passes: PlannedPass[] = [];
  /** The most that any pass needs. */
  readonly #most = { jobs: 1, scratch: 0, tile: 0, arena: 0, tileStore: 0 };
  /** The draws of the pass that is being written. */
  #firstDraw: number;
  #nextDraw: number;
  #triangles = 0;
  #vertexBytes = 0;

  constructor(heap: Heap, mostDraws: number) {
    this.#heap = heap;
    this.#firstDraw = this.#nextDraw = this.allocate(mostDraws * DRAW.bytes);
  }

  /** Those of the pass so far. */
  get triangles(): number {
    return this.#triangles;
  }

  /** A block that lasts as long as the frame. */
  allocate(bytes: number): number {
    const address = this.#heap.allocate(bytes, 'a frame');
    this.blocks.push(address);
    return address;
  }

  /**
   * Starts a `DRAW` of at least one triangle, and returns its index in the heap's words. The caller writes the fields
   * from `first` on.
   */
  addDraw(pipeline: CompiledPipeline, instanceTriangles: number, instances: number): number {
    const { words } = this.#heap;
    const at = this.#nextDraw / 4;
    words.set(pipeline.draw, at);
    words[at + DRAW.instanceTriangles / 4] = instanceTriangles;
    words[at + DRAW.firstTriangle / 4] = this.#triangles;
    this.#triangles += instanceTriangles * instances;
    words[at + DRAW.endTriangle / 4] = this.#triangles;
    this.#nextDraw += DRAW.bytes;
    this.#vertexBytes = Math.max(this.#vertexBytes, pipeline.vertexBytes);
    this.#most.scratch = Math.max(this.#most.scratch, pipeline.scratchBytes);
    return at;
  }

  /** Makes a pass of the draws since the last one. `threads` is the same for all passes. */
  endPass(targets: PassTargets, threads: number): void {
    const [most, draws, triangles] = [this.#most, this.#firstDraw, this.#triangles];
    const plan = planPass(targets, triangles, threads);
    this.#passes.push({ targets, plan, work: { draws, drawCount: (this.#nextDraw - draws) / DRAW.bytes, triangles } });
    const { arena, tileStore } = memoryOf(plan, this.#vertexBytes, threads);
    most.jobs = Math.max(most.jobs, plan.jobCount);
    most.tile = Math.max(most.tile, plan.tileBytes);
    most.arena = Math.max(most.arena, arena);
    most.tileStore = Math.max(most.tileStore, tileStore);
    this.#firstDraw = this.#nextDraw;
    this.#triangles = this.#vertexBytes = 0;
  }

  /** Returns the address of the `FRAME`. `reserve` gives the memory that the threads use while they draw. */
  finish(threads: number, reserve: (bytes: number) => number): number {
    const most = this.#most;
    const passesEnd = this.#passes.reduce((end, { plan }) => end + plan.bands * PASS.bytes, FRAME.bytes);
    const address = this.allocate(this.#passes.reduce((end, { targets }) => end + stepBytes(targets), passesEnd));
    let [nextPass, nextStep] = [address + FRAME.bytes, address + passesEnd];
    for (const pass of this.#passes) {
      writePass(this.#heap, pass, nextPass, nextStep);
      nextPass += pass.plan.bands * PASS.bytes;
      nextStep += stepBytes(pass.targets);
    }

    const tileOffset = roundUp(most.scratch, 64);
    const workspaceBytes = roundUp(tileOffset + most.tile + most.arena, 64);
    const jobBytes = roundUp(most.jobs * JOB.bytes, 64);
    const jobs = reserve(jobBytes + threads * workspaceBytes + most.tileStore);
    this.#heap.write(address, FRAME, {
      threads,
      passes: address + FRAME.bytes,
      passesEnd: address + passesEnd,
      jobs,
      workspaces: jobs + jobBytes,
      workspaceBytes,
      tileOffset,
      arenaOffset: tileOffset + most.tile,
      arenaLimit: arenaLimit(threads),
      tileStore: jobs + jobBytes + threads * workspaceBytes,
    });
    return address;
  }

  free(): void {
    for (const block of this.blocks) this.#heap.free(block);
  }
}
