import type { Sampled } from '../check/context.ts';
import { roundUp, sizeOf } from '../ir/layout.ts';
import type { ModuleBinding, SpecializedStage } from '../ir/module.ts';
import type { EntryPoint } from '../ir/shader.ts';
import type { DataType, Type } from '../ir/types.ts';
import type { Analysis, AnalyzedFunction } from '../rules/analysis.ts';
import { NO_GROUP } from './immediates.ts';
import type { WorkgroupSize } from './workgroup-size.ts';

/** Bytes. WebGPU rounds the size of each workgroup variable up to this. */
const WORKGROUP_GRANULE = 16;

/** The bytes of a type, with one element in an array that has no size. */
function minSizeOf(type: Type): number {
  if (type.kind === 'texture' || type.kind === 'sampler' || type.kind === 'pointer') return 0;
  if (type.kind === 'array') return Math.max(type.count, 1) * type.stride;
  if (type.kind !== 'struct') return sizeOf(type);
  const last = type.members[type.members.length - 1];
  return Math.max(type.size, roundUp(type.align, last.offset + minSizeOf(last.type)));
}

export function reflectStage(
  { context, functions }: Analysis,
  entry: EntryPoint,
  sampled: Sampled,
  workgroupSize: WorkgroupSize,
): SpecializedStage {
  const { globals } = (functions.get(entry.definition) as AnalyzedFunction).effects;
  const used = [...context.bindings]
    .filter(([, { variable }]) => globals.has(variable))
    .sort(([a], [b]) => a.at - b.at)
    .map(([, binding]): ModuleBinding => ({ ...binding, minSize: minSizeOf(binding.variable.type) }));
  const bindings = used.filter(({ group }) => group !== NO_GROUP);
  const immediate = used.find(({ group }) => group === NO_GROUP);
  const byVariable = new Map(bindings.map((binding) => [binding.variable, binding]));
  const samplingPairs = bindings.flatMap((texture) =>
    [...(sampled.get(texture.variable) ?? [])].map((each) => ({
      texture,
      sampler: byVariable.get(each) as ModuleBinding,
    })),
  );
  const privates = context.privates.filter(({ variable }) => globals.has(variable));
  const workgroupVariables = [...globals].filter(({ kind }) => kind === 'workgroup');
  const workgroupBytes = workgroupVariables.reduce(
    (sum, { type }) => sum + roundUp(WORKGROUP_GRANULE, sizeOf(type as DataType)),
    0,
  );
  return { ...entry, bindings, immediate, samplingPairs, privates, workgroupVariables, workgroupBytes, workgroupSize };
}
