/** Says a pipeline of the `Backend` in the engine's terms. */
import type { DepthState, PipelineDescription } from '@tercet/commands';
import {
  depthTest,
  type FragmentSite,
  type FragmentTraits,
  fixedBindings,
  lowerStage,
  type PipelineProgram,
  type SampleTests,
  type StageSite,
  SUBPIXEL_GRID,
  TARGET_FORMATS,
  type TextureTraits,
  vertexInput,
  weightedSum,
  writeBlitKernel,
} from '@tercet/cpu-engine/internal';
import type { EntryPoint } from '@tercet/shader';
import { isLargeStage } from './large-shader.ts';

function testsOf({ compare, write }: DepthState, { discards, writesDepth }: FragmentTraits): SampleTests {
  if (writesDepth) return { late: depthTest(compare, write) };
  // A fragment that may be discarded stores its depth only once it has been shaded.
  return {
    early: depthTest(compare, write && !discards),
    late: write && discards ? depthTest(compare, true) : undefined,
  };
}

export type LargeShaders = typeof import('@tercet/cpu-engine/internal/large-shaders');

/** `large` is there if any pipeline has had a large stage. */
export function programOf(
  pipeline: PipelineDescription,
  textures: readonly TextureTraits[],
  large?: LargeShaders,
): PipelineProgram {
  const { shader, vertex, fragment, samplers, depth, blend, format, frontFace, cull, samples } = pipeline;
  const buffers = pipeline.vertexLayouts.map(({ stride, step, attributes }) => ({
    arrayStride: stride,
    stepMode: step,
    attributes: attributes.map((attribute) => ({ ...attribute, shaderLocation: attribute.location })),
  }));
  const bindingsAt = (table: StageSite['table']) => fixedBindings(table, shader, textures, samplers);
  const lower = (entry: EntryPoint, site: StageSite, input: FragmentSite['input']) =>
    large && isLargeStage(entry)
      ? large.lowerLargeStage(shader, entry, bindingsAt, input, site)
      : lowerStage(shader, entry, bindingsAt(site.table), input, site.wanted);
  const equations = blend && [blend.color, blend.alpha].map(({ src, dst }) => weightedSum(src, dst));
  return {
    vertex: (site) => lower(vertex, site, (input) => vertexInput(buffers, site, input)),
    fragment: (site) => lower(fragment, site, (input) => site.input(input).map(site.mark)),
    blit: writeBlitKernel,
    grid: SUBPIXEL_GRID,
    frontFace,
    cullMode: cull,
    samples,
    tests: (traits) => (depth ? testsOf(depth, traits) : {}),
    targets: [{ location: 0, format: TARGET_FORMATS[format], blend: equations }],
  };
}
