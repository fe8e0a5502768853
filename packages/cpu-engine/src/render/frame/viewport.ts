import type { Heap } from '../../host/heap.ts';
import { GUARD_BAND, STATE } from '../../layout/records.ts';

export type Viewport = readonly [
  x: number,
  y: number,
  width: number,
  height: number,
  minDepth: number,
  maxDepth: number,
];

/** Writes the fields of a `STATE` that depend on the viewport. `near` and `far` are where depth is clipped. */
export function writeViewport(
  { floats }: Heap,
  address: number,
  viewport: Viewport,
  gridBits: number,
  [near, far] = [0, 1],
): void {
  const [left, top, width, height, minDepth, maxDepth] = viewport;
  const half = 2 ** gridBits / 2;
  const [x, y] = [width, height].map((side) => 1 + (2 * GUARD_BAND) / side);
  const write = (field: number, ...values: number[]) => floats.set(values, (address + field) / 4);
  write(STATE.scale, half * width, -half * height, maxDepth - minDepth);
  write(STATE.offset, half * (2 * left + width - 1), half * (2 * top + height - 1), minDepth);
  write(STATE.guard, x, y, far, near);
  write(STATE.depthRange, minDepth, maxDepth);
  write(STATE.planes, 0, 0, -1, far, 0, 0, 1, 0 - near);
  write(STATE.planes + 32, -1, 0, 0, x, 1, 0, 0, x);
  write(STATE.planes + 64, 0, -1, 0, y, 0, 1, 0, y);
}
