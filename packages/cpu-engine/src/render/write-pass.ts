import type { Pass, TargetFormat } from '@tercet/commands';
import { fromHalf, toHalf } from '@tercet/math/internal';
import type { FunctionTable } from '../host/function-table.ts';
import type { Heap } from '../host/heap.ts';
import { targetKernel } from '../kernels/tiles/target-kernel.ts';
import { GUARD_BAND, PASS, SAMPLE_REACH, SUBPIXELS, SURFACE, TILE_SIZE } from '../layout/records.ts';
import type { Surface } from '../textures/mip-chain.ts';
import type { PassPlan } from './pass-plan.ts';

function writeClear(heap: Heap, address: number, format: TargetFormat, clear: readonly number[]): void {
  const toByte = (value: number) => Math.round(Math.min(Math.max(value, 0), 1) * 255);
  if (format === 'rgba8unorm') heap.bytes.set(clear.map(toByte), address);
  else heap.floats.set(format === 'rgba16float' ? clear.map((value) => fromHalf(toHalf(value))) : clear, address / 4);
}

function writeViewport({ floats }: Heap, address: number, { width, height }: Surface): void {
  const half = SUBPIXELS / 2;
  const [x, y] = [width, height].map((side) => 1 + (2 * GUARD_BAND) / side);
  floats.set([half * width, -half * height], (address + PASS.scale) / 4);
  floats.set([half * (width - 1), half * (height - 1)], (address + PASS.offset) / 4);
  floats.set([x, y], (address + PASS.guard) / 4);
  const planes = [
    [0, 0, -1, 1],
    [0, 0, 1, 0],
    [-1, 0, 0, x],
    [1, 0, 0, x],
    [0, -1, 0, y],
    [0, 1, 0, y],
  ];
  floats.set(planes.flat(), (address + PASS.planes) / 4);
}

export interface PlannedPass {
  readonly pass: Pass;
  readonly plan: PassPlan;
  readonly target: Surface;
  /** The address of its first `DRAW`. */
  readonly draws: number;
}

/** Writes a `PASS` for each band. */
export function writePass(heap: Heap, table: FunctionTable, address: number, planned: PlannedPass): void {
  const { pass, target, draws } = planned;
  const { bandRows, bands, ...plan } = planned.plan;
  const { samples, clear } = pass;
  const format = pass.target.format as TargetFormat;
  const [beginSlot, endSlot] = table.fixed(targetKernel, { format, samples }, ['beginTile', 'endTile']);
  for (let band = 0; band < bands; band++) {
    const at = address + band * PASS.bytes;
    const top = band * bandRows * TILE_SIZE;
    const bottom = Math.min(top + bandRows * TILE_SIZE, target.height) - 1;
    const tileCount = plan.tilesAcross * Math.ceil((bottom + 1 - top) / TILE_SIZE);
    heap.write(at, PASS, plan);
    heap.write(at, PASS, { draws, top, bottom, tileCount, beginSlot, endSlot });
    heap.write(at, PASS, { sampleReach: SAMPLE_REACH[samples], clears: clear ? 1 : 0 });
    heap.write(at + PASS.target, SURFACE, target);
    if (clear) writeClear(heap, at + PASS.clear, format, clear);
    writeViewport(heap, at, target);
  }
}
