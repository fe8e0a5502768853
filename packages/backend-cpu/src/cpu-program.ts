/** Says a pipeline of the `Backend` in the engine's terms. */
import type { DepthState, PipelineDescription } from '@tercet/commands';
import {
  depthTest,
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
} from '@tercet/cpu-engine/internal';

function testsOf({ compare, write }: DepthState, { discards, writesDepth }: FragmentTraits): SampleTests {
  if (writesDepth) return { late: depthTest(compare, write) };
  // A fragment that may be discarded stores its depth only once it has been shaded.
  return {
    early: depthTest(compare, write && !discards),
    late: write && discards ? depthTest(compare, true) : undefined,
  };
}

export function programOf(pipeline: PipelineDescription, textures: readonly TextureTraits[]): PipelineProgram {
  const { shader, vertex, fragment, samplers, depth, blend, format, frontFace, cull, samples } = pipeline;
  const buffers = pipeline.vertexLayouts.map(({ stride, step, attributes }) => ({
    arrayStride: stride,
    stepMode: step,
    attributes: attributes.map((attribute) => ({ ...attribute, shaderLocation: attribute.location })),
  }));
  const bindingsAt = ({ table }: StageSite) => fixedBindings(table, shader, textures, samplers);
  const equations = blend && [blend.color, blend.alpha].map(({ src, dst }) => weightedSum(src, dst));
  return {
    vertex: (site) =>
      lowerStage(shader, vertex, bindingsAt(site), (input) => vertexInput(buffers, site, input), site.wanted),
    fragment: (site) => lowerStage(shader, fragment, bindingsAt(site), site.input, site.wanted),
    grid: SUBPIXEL_GRID,
    frontFace,
    cullMode: cull,
    samples,
    tests: (traits) => (depth ? testsOf(depth, traits) : {}),
    targets: [{ location: 0, format: TARGET_FORMATS[format], blend: equations }],
  };
}
