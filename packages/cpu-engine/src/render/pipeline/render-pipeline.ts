import type { StageVariable } from '@tercet/shader/internal';
import { NONE } from '@tercet/wasm/internal';
import { BindingTable } from '../../bindings/binding-table.ts';
import type { RenderPipelineDescription, Stage } from '../../descriptions/pipelines.ts';
import type { Engine } from '../../host/engine.ts';
import type { FunctionTable } from '../../host/function-table.ts';
import { wideningKernel } from '../../kernels/geometry/lines.ts';
import { TOPOLOGIES, topologyKernel } from '../../kernels/geometry/topologies.ts';
import { fragmentInput, maskedSamples, runsForEachSample } from '../../kernels/pipeline/multisampling.ts';
import type { FragmentSite, StageGraph, StageSite } from '../../kernels/pipeline/program.ts';
import { attributeBytes, boundedVertexInput } from '../../kernels/pipeline/vertex-fetch.ts';
import { FINE_GRID } from '../../kernels/tiles/fine-grid.ts';
import type { BindingLayout } from '../../layout/binding-layout.ts';
import { DRAW, SLOT } from '../../layout/records.ts';
import type { Scalars } from '../../lowering/values/outcomes.ts';
import { lowerWebGpuStage } from '../../lowering/webgpu/stage.ts';
import { type CompiledPipeline, compilePipeline } from '../frame/compiled-pipeline.ts';
import { targetOf } from './targets.ts';
import { biasOf, depthOf, stencilOf, testsOf } from './tests.ts';

/** What a draw may do to its pass, as bits. */
export const USES = { depth: 1, depthWrites: 2, stencil: 4, stencilWrites: 8 } as const;

export interface RenderVariant extends CompiledPipeline {
  readonly writesResources: boolean;
  /** Whether the results depend on the order of fragments in different tiles. */
  readonly dependsOnOrder: boolean;
}

/** Compiles when it is first drawn with, since formats and samplers are compiled in. */
export class RenderPipeline {
  /** Points and lines are never culled, and face the front as the triangles that they become. */
  readonly description: RenderPipelineDescription;
  /** Bits of `USES`. */
  readonly uses: number;
  /** For each vertex buffer, the bytes of an element that are read. */
  readonly elementBytes: readonly number[];
  readonly #table: FunctionTable;
  readonly #checksTime: boolean;
  /** For draws outside an occlusion query, and inside one. */
  readonly #bindings: BindingTable<RenderVariant>[] = [];
  /** By the bytes of an index. */
  readonly #listSlots: number[] = [];

  constructor({ table, pool }: Engine, description: RenderPipelineDescription) {
    const isTriangles = TOPOLOGIES[description.topology].corners === 3;
    this.description = isTriangles ? description : { ...description, frontFace: 'cw', cullMode: 'none' };
    this.#table = table;
    this.#checksTime = pool.runsHere;
    const [depth, stencil] = [depthOf(this.description), stencilOf(this.description)];
    this.uses =
      (depth ? USES.depth : 0) |
      (depth?.writes ? USES.depthWrites : 0) |
      (stencil ? USES.stencil : 0) |
      (stencil?.writeMask ? USES.stencilWrites : 0);
    this.elementBytes = Array.from(description.buffers, (buffer) =>
      Math.max(0, ...(buffer?.attributes ?? []).map(({ offset, format }) => offset + attributeBytes(format))),
    );
  }

  bindings(inQuery: boolean): BindingTable<RenderVariant> {
    return this.#bindings[Number(inQuery)] ?? this.#addBindings(inQuery);
  }

  #addBindings(inQuery: boolean): BindingTable<RenderVariant> {
    const { vertex, fragment } = this.description;
    const table = new BindingTable(fragment ? [vertex, fragment] : [vertex], (layout) =>
      this.#compile(layout, inQuery),
    );
    this.#bindings[Number(inQuery)] = table;
    return table;
  }

  /** The field of `DRAW`. */
  listSlot(indexBytes: number): number {
    const { topology } = this.description;
    if (topology === 'triangle-list') return SLOT.listVertices;
    this.#listSlots[indexBytes] ??= this.#table.fixed(topologyKernel, { topology, indexBytes }, ['listVertices'])[0];
    return this.#listSlots[indexBytes];
  }

  #compile(layout: BindingLayout, inQuery: boolean): RenderVariant {
    const { description } = this;
    const { vertex, fragment, buffers, samples, frontFace, cullMode, alphaToCoverage } = description;
    const { corners } = TOPOLOGIES[description.topology];
    const effects = { writesResources: false, dependsOnOrder: false };
    const lower = (stage: Stage, site: StageSite, input: (value: StageVariable) => Scalars) =>
      lowerWebGpuStage({ ...site, stage, layout, input });
    const lowerFragment = (site: FragmentSite): StageGraph => {
      if (!fragment) return { outputs: new Map(), discarded: NONE };
      const lowered = lower(fragment, site, (input) => fragmentInput(site, samples, input).map(site.mark));
      effects.writesResources = lowered.writesResources;
      effects.dependsOnOrder = lowered.dependsOnOrder;
      return { ...lowered, masked: maskedSamples(site, lowered.outputs, samples, alphaToCoverage) };
    };
    const compiled = compilePipeline(this.#table, {
      vertex: (site) => lower(vertex, site, (input) => boundedVertexInput(buffers, site, input)),
      fragment: lowerFragment,
      checksTime: this.#checksTime,
      grid: FINE_GRID,
      clipsAll: corners < 3,
      frontFace,
      cullMode,
      samples,
      shadesEachSample: samples > 1 && fragment?.inputs.some(runsForEachSample),
      bias: biasOf(description),
      tests: (traits) => testsOf(description, inQuery, traits),
      targets: description.targets.flatMap((target, location) => (target ? [targetOf(target, location)] : [])),
    });
    if (corners < 3) [compiled.draw[DRAW.clipSlot / 4]] = this.#table.fixed(wideningKernel, corners, ['widen']);
    return { ...compiled, ...effects };
  }

  /** Frees its kernels. No queued work may use it. */
  release(): void {
    for (const table of this.#bindings.splice(0)) for (const variant of table?.variants ?? []) variant.release();
  }
}
