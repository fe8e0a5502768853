import type { FunctionTable } from '../../host/function-table.ts';
import type { Heap } from '../../host/heap.ts';
import { type AttachmentTraits, attachmentKernel } from '../../kernels/attachments/attachment-kernel.ts';
import { PASS, type SampleCount, STEP, SURFACE, sampleReachOn, TILE_SIZE } from '../../layout/records.ts';
import type { PassPlan, PassSize } from './pass-plan.ts';

/** The fields of `STEP`. Those that are left out are zeros. */
export interface Step {
  readonly slot: number;
  readonly offset?: number;
  readonly surface?: Partial<Record<keyof typeof SURFACE, number>>;
  readonly sampleBytes?: number;
  readonly clear?: ArrayLike<number>;
}

/** What a pass does with its attachments. */
export interface TileSteps {
  /** For a tile that is drawn in: before its first triangle, and after its last. */
  readonly open: Step[];
  readonly close: Step[];
  /** In place of both, for a tile that no triangle touches. */
  readonly untouched: Step[];
  /** After the last tile, by one thread. Their kernels take only the step. */
  readonly finish: Step[];
}

const LISTS = ['open', 'close', 'untouched', 'finish'] as const;

export interface PassTargets extends PassSize {
  readonly samples: SampleCount;
  readonly gridBits: number;
  /** Where depth starts in a tile. */
  readonly colorBytes: number;
  readonly steps: TileSteps;
}

export interface PlannedPass extends PassTargets, PassPlan {
  /** The address of its first `DRAW`. */
  readonly draws: number;
  readonly drawCount: number;
  readonly triangles: number;
}

/** The slots of `clearTile`, `loadTile` and `storeTile`. */
export const attachmentSlots = (table: FunctionTable, traits: AttachmentTraits): readonly number[] =>
  table.fixed(attachmentKernel, traits, ['clearTile', 'loadTile', 'storeTile']);

export const stepBytes = ({ steps }: PassTargets): number =>
  LISTS.reduce((sum, list) => sum + steps[list].length * STEP.bytes, 0);

/** Writes a `PASS` for each band at `address`, and the steps that they share at `stepAddress`. */
export function writePass(heap: Heap, pass: PlannedPass, address: number, stepAddress: number): void {
  const { steps, height, samples, bands, bandRows, ...fields } = pass;
  const lists = { open: 0, close: 0, untouched: 0, finish: 0, stepsEnd: stepAddress };
  for (const list of LISTS) {
    lists[list] = lists.stepsEnd;
    for (const { surface = {}, clear = [], ...numbers } of steps[list]) {
      heap.bytes.fill(0, lists.stepsEnd, lists.stepsEnd + STEP.bytes);
      heap.write(lists.stepsEnd, STEP, numbers);
      heap.write(lists.stepsEnd + STEP.surface, SURFACE, surface);
      heap.words.set(clear, (lists.stepsEnd + STEP.clear) / 4);
      lists.stepsEnd += STEP.bytes;
    }
  }
  for (let band = 0; band < bands; band++) {
    const top = band * bandRows * TILE_SIZE;
    const bottom = Math.min(top + bandRows * TILE_SIZE, height) - 1;
    const tileCount = pass.tilesAcross * Math.ceil((bottom + 1 - top) / TILE_SIZE);
    const sampleReach = sampleReachOn(pass.gridBits, samples);
    heap.write(address + band * PASS.bytes, PASS, { ...fields, ...lists, top, bottom, tileCount, sampleReach });
  }
}
