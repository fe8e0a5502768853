import { type LimitName, type Limits, requireWithinLimit } from '../capabilities/limits.ts';
import { GPUShaderStage } from '../idl/flags.ts';
import type { LayoutEntry } from './layout-entry.ts';

/** The limits that an entry counts towards in each stage that sees it, once for each slot that it takes. */
function stageSlots(entry: LayoutEntry): LimitName[] {
  switch (entry.kind) {
    case 'buffer':
      return [entry.type === 'uniform' ? 'maxUniformBuffersPerShaderStage' : 'maxStorageBuffersPerShaderStage'];
    case 'sampler':
      return ['maxSamplersPerShaderStage'];
    case 'texture':
      return ['maxSampledTexturesPerShaderStage'];
    case 'storageTexture':
      return ['maxStorageTexturesPerShaderStage'];
    case 'externalTexture': {
      const planes = Array<LimitName>(4).fill('maxSampledTexturesPerShaderStage');
      return [...planes, 'maxSamplersPerShaderStage', 'maxUniformBuffersPerShaderStage'];
    }
  }
}

function dynamicSlots(entry: LayoutEntry): LimitName[] {
  if (entry.kind !== 'buffer' || !entry.hasDynamicOffset) return [];
  return [`maxDynamic${entry.type === 'uniform' ? 'Uniform' : 'Storage'}BuffersPerPipelineLayout`];
}

/** Refuses entries that "exceed the binding slot limits". */
export function validateSlotLimits(limits: Limits, entries: readonly LayoutEntry[]): void {
  const count = (slots: LimitName[], what: string) => {
    for (const name of new Set(slots)) {
      requireWithinLimit(limits, name, slots.filter((slot) => slot === name).length, what);
    }
  };
  count(entries.flatMap(dynamicSlots), 'the number of dynamic offsets');
  for (const [stage, flag] of Object.entries(GPUShaderStage)) {
    const visible = entries.filter(({ visibility }) => visibility & flag);
    count(visible.flatMap(stageSlots), `the number of bindings of one kind in the ${stage.toLowerCase()} stage`);
  }
}
