import { ModuleBuilder } from '@tercet/wasm/internal';
import { BindingTable } from '../bindings/binding-table.ts';
import type { ComputePipelineDescription } from '../descriptions/pipelines.ts';
import type { Engine } from '../host/engine.ts';
import { type Packing, packingOf } from './invocations.ts';
import { type ShaderKernel, writeShaderKernel } from './shader-kernel.ts';

export interface ComputeVariant extends ShaderKernel {
  /** The kernel's slot in the function table. */
  readonly slot: number;
}

/** The variants of a pipeline for one way of laying its workgroups over quads. */
export interface PackedPipeline {
  readonly packing: Packing;
  readonly bindings: BindingTable<ComputeVariant>;
}

/** Compiles when it is first dispatched, since formats and samplers are compiled in. */
export class ComputePipeline {
  readonly description: ComputePipelineDescription;
  /** Whether it binds a texture that is not a storage texture. */
  readonly samplesTextures: boolean;
  readonly #engine: Engine;
  readonly #byAxis: PackedPipeline[] = [];

  constructor(engine: Engine, description: ComputePipelineDescription) {
    this.#engine = engine;
    this.description = description;
    this.samplesTextures = description.compute.bindings.some(
      ({ variable: { type } }) => type.kind === 'texture' && !type.access,
    );
  }

  /** Workgroups that share a quad are neighbours along the first axis that has enough of them to fill it. */
  packedFor(counts: readonly number[]): PackedPipeline {
    const { workgroups } = this.#packed(0).packing;
    return this.#packed(
      Math.max(
        0,
        counts.findIndex((count) => count >= workgroups),
      ),
    );
  }

  #packed(axis: number): PackedPipeline {
    this.#byAxis[axis] ??= this.#pack(axis);
    return this.#byAxis[axis];
  }

  #pack(axis: number): PackedPipeline {
    const { compute } = this.description;
    const { table, pool } = this.#engine;
    const packing = packingOf(compute.workgroupSize, axis);
    const bindings = new BindingTable([compute], (layout) => {
      const module = new ModuleBuilder(pool.runsHere);
      const kernel = writeShaderKernel(module, compute, layout, packing);
      return { ...kernel, slot: table.add(module, ['runUnits'])[0] };
    });
    return { packing, bindings };
  }

  /** Frees its kernels. No queued work may use it. */
  release(): void {
    this.#engine.table.remove(this.#byAxis.flatMap(({ bindings }) => bindings.variants.map(({ slot }) => slot)));
  }
}
