// The layout of a pipeline that is made with `layout: 'auto'`.
import type { SpecializedStage } from '@tercet/shader/internal';
import { BindGroupLayout } from '../bindings/bind-group-layout.ts';
import { type BindingLayout, describeLayout, type LayoutEntry } from '../bindings/layout-entry.ts';
import { PipelineLayout } from '../bindings/pipeline-layout.ts';
import { requireBelowLimit } from '../capabilities/limits.ts';
import type { Device } from '../device/device.ts';
import { refuse, within } from '../errors/fault.ts';
import { defaultBindingLayout, describeBinding, STAGE_FLAGS, serves } from './shader-bindings.ts';

/** Of the layouts that two stages want for one binding, the one that serves both. */
function widerOf(a: BindingLayout, b: BindingLayout): BindingLayout | undefined {
  const filtersFirst = b.kind === 'texture' && b.sampleType === 'float' ? [b, a] : [a, b];
  return filtersFirst.find((each) => serves(each, a) && serves(each, b));
}

export function defaultLayout(device: Device, stages: readonly SpecializedStage[]): PipelineLayout {
  const groups: Map<number, LayoutEntry>[] = [];
  for (const stage of stages) {
    for (const used of stage.bindings) {
      const { group, binding } = used;
      requireBelowLimit(device.limits, 'maxBindGroups', group, `the @group of '${used.name}'`);
      while (groups.length <= group) groups.push(new Map());
      const wanted = defaultBindingLayout(stage, used);
      const earlier = groups[group].get(binding) ?? { ...wanted, visibility: 0 };
      const layout =
        widerOf(earlier, wanted) ??
        refuse(`${describeBinding(used)} is ${describeLayout(wanted)}, and also ${describeLayout(earlier)}.`);
      groups[group].set(binding, { ...layout, binding, visibility: earlier.visibility | STAGE_FLAGS[stage.stage] });
    }
  }
  const pipeline = Symbol('pipeline');
  const layouts = groups.map((entries, i) =>
    within(`group ${i}`, () => new BindGroupLayout(device, '', [...entries.values()], pipeline)),
  );
  const immediateSize = Math.max(...stages.map(({ immediate }) => immediate?.minSize ?? 0));
  return new PipelineLayout(device, '', layouts, immediateSize);
}
