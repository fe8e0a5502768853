// The rule that no stage may see two writable bindings of the same memory.
import type { BoundGroups } from '@tercet/cpu-engine/internal';
import type { BindGroup } from '../bindings/bind-group.ts';
import { isWritable } from '../bindings/layout-entry.ts';
import { refuse } from '../errors/fault.ts';

function findPair<T>(items: readonly T[], alias: (a: T, b: T) => boolean): T | undefined {
  return items.find((a, i) => items.some((b, j) => j < i && alias(a, b)));
}

/**
 * `groups` are those that the pipeline uses, by index. A writable binding that overlaps a read-only one is not looked
 * for, because the usage scope refuses it.
 */
export function validateAliasing(groups: readonly (BindGroup | undefined)[], bound: BoundGroups): void {
  const ranges = groups.flatMap((group, index) =>
    (group?.buffers ?? [])
      .filter(({ entry }) => isWritable(entry))
      .map(({ entry, buffer, span, dynamic }) => {
        const start = span.address + (dynamic === undefined ? 0 : (bound[index]?.offsets[dynamic] ?? 0));
        return { stages: entry.visibility, buffer, start, end: start + span.size };
      }),
  );
  const range = findPair(
    ranges,
    (a, b) => (a.stages & b.stages) !== 0 && a.buffer === b.buffer && a.start < b.end && b.start < a.end,
  );
  if (range) refuse(`two writable bindings overlap in ${range.buffer}.`);

  const views = groups.flatMap((group) => group?.views.filter(({ entry }) => isWritable(entry)) ?? []);
  const image = findPair(views, (a, b) => (a.entry.visibility & b.entry.visibility) !== 0 && a.view.overlaps(b.view));
  if (image) refuse(`two writable bindings overlap in ${image.view.texture}.`);
}
