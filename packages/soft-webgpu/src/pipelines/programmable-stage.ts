import { type SpecializedStage, type Stage, specialize } from '@tercet/shader/internal';
import type { Device } from '../device/device.ts';
import { refuse, within } from '../errors/fault.ts';
import { record } from '../idl/collections.ts';
import { double, optional, usvString } from '../idl/converters.ts';
import { gpuShaderModule, type ShaderModule } from '../shaders/shader-module.ts';

/** The members of `GPUProgrammableStage`, which the vertex and the fragment state extend. */
export const stageMembers = {
  module: gpuShaderModule,
  entryPoint: optional(usvString),
  constants: optional(record(double), {}),
};

interface ProgrammableStage {
  readonly module: ShaderModule;
  readonly entryPoint: string | undefined;
  readonly constants: ReadonlyMap<string, number>;
}

function entryPointName(stage: Stage, { module, entryPoint }: ProgrammableStage): string {
  const names = module.checked.entryPoints.filter((each) => each.stage === stage).map(({ name }) => name);
  if (names.length === 0) refuse(`${module} has no @${stage} function.`);
  if (entryPoint === undefined ? names.length === 1 : names.includes(entryPoint)) return entryPoint ?? names[0];
  return refuse(`entryPoint must name one of the @${stage} functions of ${module}: ${names.join(', ')}.`);
}

/** Finds the entry point, and gives it the values of its overrides. */
export function specializeStage(device: Device, stage: Stage, given: ProgrammableStage): SpecializedStage {
  return within(stage, () => {
    const { checked } = device.use(given.module);
    const name = entryPointName(stage, given);
    for (const key of given.constants.keys()) {
      if (checked.overrides.some((override) => override.key === key)) continue;
      refuse(`constants has '${key}', but ${given.module} has no such override. One with an @id goes by that number.`);
    }
    const result = specialize(checked, name, Object.fromEntries(given.constants));
    return result.stage ?? refuse(result.error);
  });
}
