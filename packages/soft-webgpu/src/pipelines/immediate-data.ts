// The engine knows nothing of immediate data. It gets it as a buffer in one more bind group, after the last that a
// program can set.
import { type DataType, type SpecializedStage, scalarSlots } from '@tercet/shader/internal';
import { ADAPTER_LIMITS } from '../capabilities/limits.ts';

export const IMMEDIATE_GROUP = ADAPTER_LIMITS.maxBindGroups;

export function withImmediateGroup(stage: SpecializedStage): SpecializedStage {
  if (!stage.immediate) return stage;
  return { ...stage, bindings: [...stage.bindings, { ...stage.immediate, group: IMMEDIATE_GROUP, binding: 0 }] };
}

/** One bit for each word of immediate data that the stages can read. Padding does not count. */
export function immediateWords(stages: readonly SpecializedStage[]): number {
  return stages
    .flatMap(({ immediate }) => (immediate ? scalarSlots(immediate.variable.type as DataType) : []))
    .reduce((words, { offset }) => words | (1 << (offset / 4)), 0);
}
