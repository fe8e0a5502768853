import type { Draw, Frame } from '@tercet/commands';
import {
  type CompiledPipeline,
  type CpuTexture,
  DRAW,
  type Engine,
  FrameWriter,
  roundUp,
  STATE,
  SUBPIXEL_GRID,
  type Surface,
  type Tracked,
  writeViewport,
} from '@tercet/cpu-engine/internal';
import type { Rectangle } from '@tercet/math';
import type { CpuPipeline } from './cpu-pipeline.ts';
import { targetsOf } from './cpu-targets.ts';

/** A draw has up to 8 uniform variables and 16 textures. */
const MAX_TABLE_BYTES = 4 * (8 + 16);

export interface CpuBuffer extends Tracked {
  readonly address: number;
}

/** The backend's resources, each at the index of its handle's id. */
export interface CpuResources {
  readonly buffers: CpuBuffer[];
  readonly textures: CpuTexture[];
  readonly pipelines: CpuPipeline[];
}

function splitsQuads({ x, y, width, height }: Rectangle, target: Surface): boolean {
  const right = x + width < target.width ? x + width : 0;
  const bottom = y + height < target.height ? y + height : 0;
  return ((x | y | right | bottom) & 1) === 1;
}

function isBlank({ count, instances, scissor }: Draw): boolean {
  return count === 0 || instances === 0 || scissor?.width === 0 || scissor?.height === 0;
}

/** Copies frames into the heap as records, so that nothing refers to the caller's objects. */
export class FrameTranslator {
  readonly #engine: Engine;
  readonly #resources: CpuResources;
  readonly #bound: CpuTexture[] = [];
  /** What threads use while they draw. One frame is drawn at a time, so all share it. */
  #workspace = { address: 0, bytes: 0 };
  /** For the frame that is being written: its ticket, and the addresses of its uniform data and of its next table. */
  #ticket = 0;
  #uniforms = 0;
  #nextTable = 0;
  /** For the pass: whether it is final, and whether its target is known to be opaque when the next draw begins. */
  #isFinal = false;
  #isOpaque = false;

  constructor(engine: Engine, resources: CpuResources) {
    this.#engine = engine;
    this.#resources = resources;
  }

  /**
   * Returns the address of the `FRAME`, and the writer that frees it. Each resource that it uses is marked with
   * `ticket`.
   */
  write({ passes, uniforms }: Frame, ticket: number, threads: number): { address: number; writer: FrameWriter } {
    const { heap, table } = this.#engine;
    const drawCount = passes.reduce((sum, { draws }) => sum + draws.length, 0);
    const writer = new FrameWriter(heap, drawCount);
    try {
      this.#ticket = ticket;
      this.#nextTable = writer.allocate(drawCount * MAX_TABLE_BYTES);
      this.#uniforms = writer.allocate(uniforms.length);
      heap.bytes.set(uniforms, this.#uniforms);
      let state = writer.allocate(passes.length * STATE.bytes);
      for (const pass of passes) {
        const target = this.#resources.textures[pass.target.id];
        const surface = target.surface(pass.level ?? 0);
        this.#use(target);
        writeViewport(heap, state, [0, 0, surface.width, surface.height, 0, 1], SUBPIXEL_GRID.bits);
        const { draws, clear, final = false } = pass;
        this.#isFinal = final;
        this.#isOpaque = clear !== undefined && clear[3] >= 1;
        for (let i = 0; i < draws.length; i++)
          if (!isBlank(draws[i])) this.#writeDraw(writer, draws[i], surface, state);
        writer.endPass(targetsOf(table, pass, surface), threads);
        state += STATE.bytes;
      }
      return { address: writer.finish(threads, (bytes) => this.#reserve(writer, bytes)), writer };
    } catch (error) {
      writer.free();
      throw error;
    }
  }

  /** A workspace that is outgrown is freed with this frame, when the frames that use it have been drawn. */
  #reserve({ blocks }: FrameWriter, bytes: number): number {
    const outgrown = this.#workspace.address;
    if (bytes <= this.#workspace.bytes) return outgrown;
    const ample = roundUp(bytes, 2 ** Math.floor(Math.log2(bytes) - 2));
    this.#workspace = { address: this.#engine.heap.allocate(ample, 'drawing'), bytes: ample };
    if (outgrown) blocks.push(outgrown);
    return this.#workspace.address;
  }

  #use(resource: CpuBuffer | CpuTexture): number {
    resource.ticket = this.#ticket;
    return resource.address;
  }

  #allows({ needs }: NonNullable<CompiledPipeline['blit']>): boolean {
    return needs === 'nothing' || (this.#isFinal && (needs === 'final pass' || this.#isOpaque));
  }

  #writeDraw(writer: FrameWriter, draw: Draw, target: Surface, state: number): void {
    const { buffers, textures, pipelines } = this.#resources;
    const { vertexBuffers, uniformOffsets, indices, scissor } = draw;
    const { words } = this.#engine.heap;
    const table = this.#nextTable;
    let entry = table / 4;
    for (let i = 0; i < uniformOffsets.length; i++) words[entry++] = this.#uniforms + uniformOffsets[i];
    for (let i = 0; i < draw.textures.length; i++) {
      this.#bound[i] = textures[draw.textures[i].id];
      words[entry++] = this.#use(this.#bound[i]);
    }
    this.#nextTable = 4 * entry;

    const pipeline = pipelines[draw.pipeline.id];
    const compiled = pipeline.variant(this.#bound);
    const at = writer.addDraw(compiled, draw.count / 3, draw.instances);
    for (let i = 0; i < vertexBuffers.length; i++) {
      words[at + DRAW.buffers / 4 + i] = this.#use(buffers[vertexBuffers[i].buffer.id]) + vertexBuffers[i].offset;
    }
    const indexBytes = indices ? (indices.format === 'uint16' ? 2 : 4) : 0;
    words[at + DRAW.indexBytes / 4] = indexBytes;
    words[at + DRAW.first / 4] = indices ? this.#use(buffers[indices.buffer.id]) + draw.first * indexBytes : draw.first;
    words[at + DRAW.state / 4] = state;
    words[at + DRAW.table / 4] = table;
    words[at + DRAW.low / 4] = scissor?.x ?? 0;
    words[at + DRAW.low / 4 + 1] = scissor?.y ?? 0;
    words[at + DRAW.high / 4] = (scissor ? scissor.x + scissor.width : target.width) - 1;
    words[at + DRAW.high / 4 + 1] = (scissor ? scissor.y + scissor.height : target.height) - 1;
    if (scissor && splitsQuads(scissor, target)) words[at + DRAW.rasterSlot / 4] = compiled.splitRasterSlot();
    const { blit } = compiled;
    if (blit && this.#allows(blit)) words[at + DRAW.shadeSlot / 4] = blit.slot;
    this.#isOpaque &&= pipeline.keepsOpaque;
  }
}
