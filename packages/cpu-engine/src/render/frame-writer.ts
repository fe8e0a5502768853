import type { Frame, Pass } from '@tercet/commands';
import { levelSize } from '@tercet/commands/internal';
import type { FunctionTable } from '../host/function-table.ts';
import type { Heap } from '../host/heap.ts';
import { DRAW, FRAME, JOB, PASS } from '../layout/records.ts';
import { roundUp } from '../wasm/record.ts';
import { type CpuResources, DrawWriter, isBlank } from './draw-writer.ts';
import { arenaLimit, memoryOf, planPass } from './pass-plan.ts';
import { writePass } from './write-pass.ts';

export interface FrameContext {
  readonly heap: Heap;
  readonly table: FunctionTable;
  readonly resources: CpuResources;
  readonly threads: number;
}

/** A pass whose target has the size of the level that is drawn to. */
const atLevelSize = (pass: Pass): Pass =>
  pass.level ? { ...pass, target: { ...pass.target, ...levelSize(pass.target, pass.level) } } : pass;

/** Copies frames into the heap as records, so that nothing refers to the caller's objects. */
export class FrameWriter {
  readonly #context: FrameContext;
  /** What threads use while they draw. One frame is drawn at a time, so all share it. */
  #workspace = { address: 0, bytes: 0 };

  constructor(context: FrameContext) {
    this.#context = context;
  }

  #reserve(bytes: number): { address: number; outgrown: number } {
    const { address } = this.#workspace;
    if (bytes <= this.#workspace.bytes) return { address, outgrown: 0 };
    const ample = roundUp(bytes, 2 ** Math.floor(Math.log2(bytes) - 2));
    this.#workspace = { address: this.#context.heap.allocate(ample, 'drawing'), bytes: ample };
    return { address: this.#workspace.address, outgrown: address };
  }

  /**
   * Returns the address of the `FRAME`, and the blocks to free once it is drawn. Each resource that it uses is marked
   * with `ticket`.
   */
  write(frame: Frame, ticket: number): { address: number; blocks: number[] } {
    const { heap, table, resources, threads } = this.#context;
    const passes = frame.passes.map(atLevelSize);
    const plans = passes.map((pass) => planPass(pass, threads));
    const passesEnd = plans.reduce((end, { bands }) => end + bands * PASS.bytes, FRAME.bytes);
    const drawsEnd = plans.reduce((end, { drawCount }) => end + drawCount * DRAW.bytes, passesEnd);
    const address = heap.allocate(drawsEnd + frame.uniforms.length, 'a frame');
    try {
      heap.bytes.set(frame.uniforms, address + drawsEnd);
      const writer = new DrawWriter(resources, heap.words, address + drawsEnd, ticket);
      const most = { jobs: 1, scratch: 0, arena: 0, tileStore: 0 };
      let nextPass = address + FRAME.bytes;
      let nextDraw = address + passesEnd;
      passes.forEach((pass, i) => {
        const plan = plans[i];
        const target = resources.textures[pass.target.id];
        target.ticket = ticket;
        writePass(heap, table, nextPass, { pass, plan, target: target.surface(pass.level ?? 0), draws: nextDraw });
        nextPass += plan.bands * PASS.bytes;
        let triangles = 0;
        let vertexBytes = 0;
        for (const draw of pass.draws) {
          if (isBlank(draw)) continue;
          const compiled = writer.write(nextDraw, draw, pass.target, triangles);
          nextDraw += DRAW.bytes;
          triangles += (draw.count / 3) * draw.instances;
          vertexBytes = Math.max(vertexBytes, compiled.vertexBytes);
          most.scratch = Math.max(most.scratch, compiled.scratchBytes);
        }
        const { arena, tileStore } = memoryOf(plan, vertexBytes, threads);
        most.jobs = Math.max(most.jobs, plan.jobCount);
        most.arena = Math.max(most.arena, arena);
        most.tileStore = Math.max(most.tileStore, tileStore);
      });

      const workspaceBytes = roundUp(most.scratch + most.arena, 64);
      const jobBytes = roundUp(most.jobs * JOB.bytes, 64);
      const { address: jobs, outgrown } = this.#reserve(jobBytes + threads * workspaceBytes + most.tileStore);
      heap.write(address, FRAME, {
        threads,
        passes: address + FRAME.bytes,
        passesEnd: address + passesEnd,
        jobs,
        workspaces: jobs + jobBytes,
        workspaceBytes,
        scratchBytes: most.scratch,
        arenaLimit: arenaLimit(threads),
        tileStore: jobs + jobBytes + threads * workspaceBytes,
      });
      return { address, blocks: outgrown ? [address, outgrown] : [address] };
    } catch (error) {
      heap.free(address);
      throw error;
    }
  }
}
