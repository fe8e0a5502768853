import type { FunctionTable } from '../../host/function-table.ts';
import type { Heap } from '../../host/heap.ts';
import { type AttachmentTraits, attachmentKernel } from '../../kernels/attachments/attachment-kernel.ts';
import { PASS, type SampleCount, STEP, SURFACE, sampleReachOn, TILE_SIZE } from '../../layout/records.ts';
import type { Surface } from '../../textures/mip-chain.ts';
import type { PassPlan, PassSize } from './pass-plan.ts';

/** The fields of `STEP`. Those that are left out are zeros. */
export interface Step {
  readonly slot: number;
  readonly surface: Surface;
  readonly offset?: number;
  readonly sampleBytes?: number;
  readonly clear?: ArrayLike<number>;
}

/**
 * What a pass does with its attachments. A tile that is drawn in takes the steps of `open` before its first triangle, and
 * those of `close` after its last. Any other takes those of `untouched`. After the last tile, one thread takes those of
 * `finish`, whose kernels are given only the step.
 */
export type TileSteps = readonly [open: Step[], close: Step[], untouched: Step[], finish: Step[]];

export interface PassTargets extends PassSize {
  readonly samples: SampleCount;
  readonly gridBits: number;
  /** Where depth starts in a tile. */
  readonly colorBytes: number;
  readonly steps: TileSteps;
}

export interface PlannedPass {
  readonly targets: PassTargets;
  readonly plan: PassPlan;
  /** The fields of `PASS` with these names. */
  readonly work: { readonly draws: number; readonly drawCount: number; readonly triangles: number };
}

/** Tells kernels of attachments apart faster than their traits would. */
export const attachmentKey = ({ format, samples, resolves }: AttachmentTraits): string =>
  format.name + samples + resolves;

/** The slots of `clearTile`, `loadTile` and `storeTile`. */
export const attachmentSlots = (table: FunctionTable, traits: AttachmentTraits): readonly number[] =>
  table.fixed(attachmentKernel, traits, ['clearTile', 'loadTile', 'storeTile'], attachmentKey(traits));

export const stepBytes = ({ steps }: PassTargets): number =>
  steps.reduce((sum, list) => sum + list.length * STEP.bytes, 0);

/** Writes a `PASS` for each band at `address`, and the steps that they share at `stepAddress`. */
export function writePass(
  heap: Heap,
  { targets, plan, work }: PlannedPass,
  address: number,
  stepAddress: number,
): void {
  const { steps, width, height, samples, gridBits, colorBytes, tileBytes } = targets;
  const { jobTriangles, jobCount, tilesAcross, bands, bandRows } = plan;
  const lists = [stepAddress];
  let at = stepAddress;
  for (const list of steps) {
    for (const { slot, surface, offset, sampleBytes, clear = [0, 0, 0, 0] } of list) {
      heap.write(at, STEP, { slot, offset, sampleBytes });
      heap.write(at + STEP.surface, SURFACE, surface);
      heap.words.set(clear, (at + STEP.clear) / 4);
      at += STEP.bytes;
    }
    lists.push(at);
  }
  for (let band = 0; band < bands; band++) {
    const pass = address + band * PASS.bytes;
    const top = band * bandRows * TILE_SIZE;
    const bottom = Math.min(top + bandRows * TILE_SIZE, height) - 1;
    const tileCount = tilesAcross * Math.ceil((bottom + 1 - top) / TILE_SIZE);
    const sampleReach = sampleReachOn(gridBits, samples);
    heap.write(pass, PASS, work);
    heap.write(pass, PASS, { jobTriangles, jobCount, width, top, bottom, tilesAcross, tileCount });
    heap.write(pass, PASS, { colorBytes, tileBytes, gridBits, sampleReach });
    heap.words.set(lists, (pass + PASS.open) / 4);
  }
}
