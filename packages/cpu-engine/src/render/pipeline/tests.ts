/** Decides which tests a pipeline needs, and whether they can come before its fragment shader. */
import type { RenderPipelineDescription } from '../../descriptions/pipelines.ts';
import { readsCoverage } from '../../kernels/pipeline/multisampling.ts';
import type { FragmentTraits } from '../../kernels/pipeline/program.ts';
import { depthBias } from '../../kernels/tiles/depth-bias.ts';
import { type DepthState, fullTest, type TestState } from '../../kernels/tiles/full-test.ts';
import type { DepthBias, SampleTests } from '../../kernels/tiles/sample-test.ts';
import type { StencilFace, StencilState } from '../../kernels/tiles/stencil.ts';

/** Absent if the pipeline neither reads nor writes depth. */
export function depthOf({ depthStencil }: RenderPipelineDescription): DepthState | undefined {
  if (!depthStencil?.format.includes('depth')) return undefined;
  const { depthCompare: compare, depthWriteEnabled: writes, format } = depthStencil;
  return compare === 'always' && !writes ? undefined : { compare, writes, isShort: format === 'depth16unorm' };
}

const changes = ({ failOp, depthFailOp, passOp }: StencilFace) =>
  [failOp, depthFailOp, passOp].some((op) => op !== 'keep');

/** Absent if the pipeline neither reads nor writes stencil. */
export function stencilOf({ depthStencil, frontFace, cullMode }: RenderPipelineDescription): StencilState | undefined {
  if (!depthStencil?.format.includes('stencil')) return undefined;
  const { stencilFront, stencilBack, stencilReadMask, stencilWriteMask } = depthStencil;
  const front = cullMode === 'front' ? stencilBack : stencilFront;
  const back = cullMode === 'back' ? stencilFront : stencilBack;
  const writeMask = changes(front) || changes(back) ? stencilWriteMask & 255 : 0;
  if (!writeMask && front.compare === 'always' && back.compare === 'always') return undefined;
  return { faces: frontFace === 'cw' ? [front, back] : [back, front], readMask: stencilReadMask & 255, writeMask };
}

export function biasOf({ depthStencil: state }: RenderPipelineDescription): DepthBias | undefined {
  if (!state || (state.depthBias === 0 && state.depthBiasSlopeScale === 0)) return undefined;
  return depthBias({
    constant: state.depthBias,
    slopeScale: state.depthBiasSlopeScale,
    limit: state.depthBiasClamp,
    isShort: state.format === 'depth16unorm',
  });
}

/** What can be tested while earlier fragments of the same draw have yet to write, and rejects only what would fail. */
function withoutWrites({ samples, sampleMask, depth, stencil }: TestState): TestState {
  if (stencil?.writeMask) return { samples, sampleMask };
  const isSafe = depth && !(depth.writes && depth.compare === 'not-equal');
  return { samples, sampleMask, stencil, depth: isSafe ? { ...depth, writes: false } : undefined };
}

export function testsOf(pipeline: RenderPipelineDescription, counts: boolean, fragment: FragmentTraits): SampleTests {
  const { samples } = pipeline;
  const allSamples = 2 ** samples - 1;
  const maskOnly = { samples, sampleMask: pipeline.sampleMask & allSamples };
  const state = { ...maskOnly, depth: depthOf(pipeline), stencil: stencilOf(pipeline), counts };
  const ifNeeded = (test: TestState) =>
    test.depth || test.stencil || test.counts || test.sampleMask !== allSamples ? fullTest(test) : undefined;

  // A late test also has the draw's quads shaded before any later quad can hide some of their samples.
  const seesHidden = fragment.writesResources || (samples > 1 && pipeline.fragment?.inputs.some(readsCoverage));
  const whole = fullTest(state);
  if (seesHidden || fragment.writesDepth) return { early: ifNeeded(maskOnly), late: whole };
  if (fragment.discards && (whole.writes || counts)) return { early: ifNeeded(withoutWrites(state)), late: whole };
  return { early: ifNeeded(state) };
}
