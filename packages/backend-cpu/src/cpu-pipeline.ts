import type { PipelineHandle } from '@tercet/commands';
import {
  BACKEND_FORMATS,
  type CompiledPipeline,
  type CpuTexture,
  compilePipeline,
  type FunctionTable,
} from '@tercet/cpu-engine/internal';
import { type LargeShaders, programOf } from './cpu-program.ts';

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
  /** Whether an opaque target stays so, whatever it draws. */
  readonly keepsOpaque: boolean;
  readonly #handle: PipelineHandle;
  readonly #table: FunctionTable;
  readonly #large: LargeShaders | undefined;
  readonly #variants: Branch = { next: [] };
  readonly #compiled: CompiledPipeline[] = [];

  constructor(table: FunctionTable, handle: PipelineHandle, large?: LargeShaders) {
    this.#large = large;
    this.#table = table;
    this.#handle = handle;
    const { src, dst } = handle.blend?.alpha ?? {};
    this.keepsOpaque = dst === 'one' || (src === 'one' && dst === 'one-minus-src-alpha');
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
    const textures = bound.map(({ format, handle }, i) => ({
      format,
      mipped: handle.levels > 1,
      shapedLike: shapedLike(bound, i),
    }));
    const compiled = compilePipeline(this.#table, programOf(this.#handle, textures, this.#large));
    this.#compiled.push(compiled);
    return compiled;
  }

  release(): void {
    for (const compiled of this.#compiled) compiled.release();
  }
}
