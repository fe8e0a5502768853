import type { Draw, TextureHandle } from '@tercet/commands';
import type { Rectangle } from '@tercet/math';
import type { Tracked } from '../host/task-queue.ts';
import { DRAW } from '../layout/records.ts';
import type { CpuTexture } from '../textures/cpu-texture.ts';
import type { CompiledPipeline, CpuPipeline } from './pipeline-variants.ts';

export interface CpuBuffer extends Tracked {
  readonly address: number;
}

/** The backend's resources, each at the index of its handle's id. */
export interface CpuResources {
  readonly buffers: CpuBuffer[];
  readonly textures: CpuTexture[];
  readonly pipelines: CpuPipeline[];
}

function splitsQuads({ x, y, width, height }: Rectangle, target: TextureHandle): boolean {
  const right = x + width < target.width ? x + width : 0;
  const bottom = y + height < target.height ? y + height : 0;
  return ((x | y | right | bottom) & 1) === 1;
}

export function isBlank({ count, instances, scissor }: Draw): boolean {
  return count === 0 || instances === 0 || scissor?.width === 0 || scissor?.height === 0;
}

/** Writes the `DRAW` records of one frame, allocating nothing for each. */
export class DrawWriter {
  readonly #resources: CpuResources;
  readonly #words: Uint32Array;
  readonly #uniforms: number;
  readonly #ticket: number;
  readonly #bound: CpuTexture[] = [];

  /** `uniforms` is the address of the frame's uniform data. Each resource that a draw uses is marked with `ticket`. */
  constructor(resources: CpuResources, words: Uint32Array, uniforms: number, ticket: number) {
    this.#resources = resources;
    this.#words = words;
    this.#uniforms = uniforms;
    this.#ticket = ticket;
  }

  #use(resource: CpuBuffer | CpuTexture): number {
    resource.ticket = this.#ticket;
    return resource.address;
  }

  write(address: number, draw: Draw, target: TextureHandle, firstTriangle: number): CompiledPipeline {
    const { buffers, textures, pipelines } = this.#resources;
    const { vertexBuffers, uniformOffsets, indices, scissor } = draw;
    const words = this.#words;
    const at = address / 4;
    for (let i = 0; i < draw.textures.length; i++) {
      this.#bound[i] = textures[draw.textures[i].id];
      words[at + DRAW.textures / 4 + i] = this.#use(this.#bound[i]);
    }
    for (let i = 0; i < vertexBuffers.length; i++) {
      words[at + DRAW.buffers / 4 + i] = this.#use(buffers[vertexBuffers[i].buffer.id]) + vertexBuffers[i].offset;
    }
    for (let i = 0; i < uniformOffsets.length; i++)
      words[at + DRAW.uniforms / 4 + i] = this.#uniforms + uniformOffsets[i];

    const compiled = pipelines[draw.pipeline.id].variant(this.#bound);
    words.set(compiled.draw, at);
    const indexBytes = indices ? (indices.format === 'uint16' ? 2 : 4) : 0;
    words[at + DRAW.indexBytes / 4] = indexBytes;
    words[at + DRAW.first / 4] = indices ? this.#use(buffers[indices.buffer.id]) + draw.first * indexBytes : draw.first;
    words[at + DRAW.instanceTriangles / 4] = draw.count / 3;
    words[at + DRAW.firstTriangle / 4] = firstTriangle;
    words[at + DRAW.endTriangle / 4] = firstTriangle + (draw.count / 3) * draw.instances;

    words[at + DRAW.low / 4] = scissor?.x ?? 0;
    words[at + DRAW.low / 4 + 1] = scissor?.y ?? 0;
    words[at + DRAW.high / 4] = (scissor ? scissor.x + scissor.width : target.width) - 1;
    words[at + DRAW.high / 4 + 1] = (scissor ? scissor.y + scissor.height : target.height) - 1;
    if (scissor && splitsQuads(scissor, target)) words[at + DRAW.rasterSlot / 4] = compiled.splitRasterSlot();
    return compiled;
  }
}
