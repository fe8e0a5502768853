/** An entry point of its own, which the CPU backend loads when it first meets a shader that needs memory or real calls. */

import type { EntryPoint, Shader, SpecializedStage, StageVariable, Variable } from '@tercet/shader/internal';
import type { Expr } from '@tercet/wasm/internal';
import type { StageGraph, StageSite } from './kernels/pipeline/program.ts';
import type { BindingLayout } from './layout/binding-layout.ts';
import type { StageResources } from './lowering/stage.ts';
import type { Scalars } from './lowering/values/outcomes.ts';
import { lowerWebGpuStage } from './lowering/webgpu/stage.ts';

/** Like `lowerStage`, with the lowering that WebGPU uses. `resourcesAt` reads a table as `fixedBindings` does. */
export function lowerLargeStage(
  shader: Shader,
  entry: EntryPoint,
  resourcesAt: (table: Expr) => StageResources,
  input: (value: StageVariable) => Scalars,
  site: StageSite,
): StageGraph {
  const stage: SpecializedStage = {
    ...entry,
    bindings: shader.uniforms.map((uniform) => ({ ...uniform, minSize: uniform.size })),
    samplingPairs: [],
    privates: shader.privates,
    workgroupVariables: [],
    workgroupBytes: 0,
    workgroupSize: [1, 1, 1],
  };
  const layout: BindingLayout = ({ variable }) => ({
    offset: 4 * shader.uniforms.findIndex((uniform) => uniform.variable === variable),
    traits: undefined,
  });
  // A function that is passed a handle finds its own by the variable.
  const handles = (table: Expr) => {
    const { textures, samplers } = resourcesAt(table);
    return new Map<Variable, object>([
      ...shader.textures.map(({ variable }, i) => [variable, { ...textures[i], variable }] as const),
      ...shader.samplers.map(({ variable }, i) => [variable, { ...samplers[i], variable }] as const),
    ]);
  };
  return lowerWebGpuStage({ ...site, stage, layout, handles, input });
}
