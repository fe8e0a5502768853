import type { PipelineHandle } from '@tercet/commands';
import { BACKEND_FORMATS } from '../formats/backend-formats.ts';
import type { FunctionTable } from '../host/function-table.ts';
import { pipelineKernel } from '../kernels/pipeline/pipeline-kernel.ts';
import { rasterKernel } from '../kernels/tiles/raster-kernel.ts';
import { DRAW } from '../layout/records.ts';
import type { CpuTexture } from '../textures/cpu-texture.ts';

/** A pipeline compiled for one combination of textures. */
export interface CompiledPipeline {
  /** A `DRAW` with the fields that depend on nothing else. */
  readonly draw: Uint32Array;
  readonly vertexBytes: number;
  readonly scratchBytes: number;
  /** The rasteriser for a scissor that cuts through quads. */
  splitRasterSlot(): number;
}

/** Only mipmapped textures are matched by size. Atlases of all sizes would otherwise make many variants. */
function shapedLike(textures: readonly CpuTexture[], index: number): number {
  const { width, height, levels } = textures[index].handle;
  for (let i = 0; levels > 1 && i < index; i++) {
    const other = textures[i].handle;
    if (other.width === width && other.height === height && other.levels === levels) return i;
  }
  return index;
}

/** A tree of variants, with one step for each texture, so that finding one allocates nothing. */
interface Branch {
  readonly next: Branch[];
  compiled?: CompiledPipeline;
}

/** Compiles when it is first drawn with, since the textures' formats are compiled in. */
export class CpuPipeline {
  readonly #handle: PipelineHandle;
  readonly #table: FunctionTable;
  readonly #variants: Branch = { next: [] };
  readonly #slots: number[] = [];

  constructor(table: FunctionTable, handle: PipelineHandle) {
    this.#table = table;
    this.#handle = handle;
  }

  /** `textures` may be longer than the shader's list. */
  variant(textures: readonly CpuTexture[]): CompiledPipeline {
    const count = this.#handle.shader.textures.length;
    let branch = this.#variants;
    for (let i = 0; i < count; i++) {
      const shape = textures[i].handle.levels > 1 ? shapedLike(textures, i) + 1 : 0;
      const step = shape * BACKEND_FORMATS.length + BACKEND_FORMATS.indexOf(textures[i].format);
      branch.next[step] ??= { next: [] };
      branch = branch.next[step];
    }
    branch.compiled ??= this.#compile(textures.slice(0, count));
    return branch.compiled;
  }

  #compile(bound: readonly CpuTexture[]): CompiledPipeline {
    const pipeline = this.#handle;
    const textures = bound.map(({ format, handle }, i) => ({
      format,
      mipped: handle.levels > 1,
      shapedLike: shapedLike(bound, i),
    }));
    const { module, vertexBytes, flatOffset, scratchBytes, discards, writesDepth } = pipelineKernel({
      pipeline,
      textures,
    });
    const [vertexSlot, shadeSlot] = this.#table.add(module, ['shadeVertices', 'shade']);
    this.#slots.push(vertexSlot, shadeSlot);

    const { samples, depth, blend, cull, frontFace } = pipeline;
    const shadesAtOnce = writesDepth || (discards && depth?.write === true);
    const early = depth && !writesDepth ? { compare: depth.compare, write: depth.write && !discards } : undefined;
    const rasterSlot = (splitsQuads: boolean) =>
      this.#table.fixed(rasterKernel, { samples, depth: early, shadesAtOnce, splitsQuads }, ['rasterize'])[0];
    const keeps = (turn: typeof frontFace) => (cull === (turn === frontFace ? 'front' : 'back') ? 0 : -1);
    const fields = {
      vertexSlot,
      shadeSlot,
      rasterSlot: rasterSlot(false),
      vertexBytes,
      flatOffset,
      keepsClockwise: keeps('cw'),
      keepsCounterclockwise: keeps('ccw'),
      opaque: Number(!blend && !discards && !writesDepth),
    };
    const draw = new Uint32Array(DRAW.low / 4);
    for (const [name, value] of Object.entries(fields)) draw[DRAW[name as keyof typeof fields] / 4] = value;
    return { draw, vertexBytes, scratchBytes, splitRasterSlot: () => rasterSlot(true) };
  }

  release(): void {
    this.#table.remove(this.#slots);
  }
}
