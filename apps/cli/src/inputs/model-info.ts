import type { ReadOptions } from '@tercet/files';
import { printable } from '@tercet/files/internal';
import { loadModel } from '@tercet/loaders';
import { box } from '@tercet/math';

/** Rounds to as many digits as a file's 32-bit numbers hold. */
const rounded = (value: number) => Number(value.toPrecision(7));

/** Describes what a model file holds. Bounds are those of the rest pose, in the file's own axes and units. */
export async function describeModel(input: string, read: ReadOptions) {
  const model = await loadModel(input, { ...read, up: 'y' });
  const bounds = model.getBounds();
  const [min, max, size] = [bounds.min, bounds.max, box.size(bounds)].map((corner) => corner.map(rounded));
  return {
    file: input,
    format: model.format,
    counts: model.counts,
    bounds: box.isEmpty(bounds) ? null : { min, max, size },
    materials: model.materials.map(({ name }) => ({ name })),
    animations: model.animations.map(({ name, duration }) => ({ name, duration: rounded(duration) })),
    cameras: model.cameras.map(({ name }) => ({ name })),
    scenes: model.scenes,
    variants: model.variants,
    warnings: model.warnings,
    warningDetails: model.warningDetails,
  };
}

export function modelLines(facts: Awaited<ReturnType<typeof describeModel>>): string[] {
  const { bounds } = facts;
  const row = (label: string, value: string | number) => printable(`${label.padEnd(12)}${value}`);
  const list = (label: string, items: readonly { name: string; duration?: number }[]) => [
    row(label, items.length),
    ...items.map(({ name, duration }, index) =>
      row(`  ${index}`, `${name || '(no name)'}${duration === undefined ? '' : `, ${+duration.toFixed(3)} s`}`),
    ),
  ];
  return [
    row('file', facts.file),
    row('format', facts.format),
    ...Object.entries(facts.counts).map(([name, count]) => row(name, count)),
    row('bounds', bounds ? `[${bounds.min.join(', ')}] to [${bounds.max.join(', ')}]` : 'none'),
    row('size', bounds ? bounds.size.join(' × ') : 'none'),
    ...list('materials', facts.materials),
    ...list('animations', facts.animations),
    ...list('cameras', facts.cameras),
    ...list('scenes', facts.scenes),
    ...list('variants', facts.variants),
  ];
}
