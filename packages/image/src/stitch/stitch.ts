import type { Rectangle } from '@tercet/math';
import { copyImage, copyRect } from '../copy.ts';
import { clip } from '../draw.ts';
import { atDepth, blankImage, checkImage, depthOf, fullScale, type Pixmap } from '../pixmap.ts';
import { onWorkers, type ParallelOptions, workerCount } from '../workers/pool.ts';
import type { Thread } from '../workers/thread.ts';

export interface StitchOptions {
  /** Where the top left pixel of the source goes, in whole pixels. It may lie outside the target. */
  readonly x?: number;
  readonly y?: number;
  /** Multiplies the source's alpha, from 0 to 1. */
  readonly alpha?: number;
}

/** A checked stitch: `area` of the target takes the source, of the same depth, placed at (`x`, `y`). */
export interface Stitch extends Required<StitchOptions> {
  readonly target: Pixmap;
  readonly source: Pixmap;
  readonly area: Rectangle;
  readonly scale: number;
}

/**
 * Porter and Duff's over operator, on straight alpha. It also runs as a worker's task, so it returns the target for the
 * worker to send back.
 */
function over({ target, source, area, x, y, alpha, scale }: Stitch): Pixmap {
  const below = target.data;
  const above = source.data;
  const half = scale === 1 ? 0 : 0.5;
  for (let row = area.y; row < area.y + area.height; row++) {
    let to = (row * target.width + area.x) * 4;
    let from = ((row - y) * source.width + area.x - x) * 4;
    for (const end = to + area.width * 4; to < end; to += 4, from += 4) {
      const front = above[from + 3] * alpha;
      if (!(front > 0)) continue;
      const total = front + below[to + 3] * (1 - front / scale);
      const share = front / total;
      below[to] = above[from] * share + below[to] * (1 - share) + half;
      below[to + 1] = above[from + 1] * share + below[to + 1] * (1 - share) + half;
      below[to + 2] = above[from + 2] * share + below[to + 2] * (1 - share) + half;
      below[to + 3] = total + half;
    }
  }
  return target;
}

/** Checks the arguments and clips. Nothing is returned if the images do not overlap. */
export function planStitch(target: Pixmap, given: Pixmap, options: StitchOptions): Stitch | undefined {
  const { x = 0, y = 0, alpha = 1 } = options;
  checkImage(target);
  if (!Number.isInteger(x) || !Number.isInteger(y))
    throw new RangeError(`The offset must be whole pixels, not (${x}, ${y})`);
  if (!(alpha >= 0 && alpha <= 1)) throw new RangeError(`alpha must be from 0 to 1, not ${alpha}`);
  const source = atDepth(given.data.buffer === target.data.buffer ? copyImage(given) : given, depthOf(target));
  const area = clip({ x, y, width: source.width, height: source.height }, target);
  return area && { target, source, area, x, y, alpha, scale: fullScale(target) };
}

/**
 * Lays `source` over `target`, in place and clipped to it, and returns the target. Their depths may differ.
 *
 * @example
 * stitch(poster, logo, { x: 16, y: 16, alpha: 0.8 });
 */
export function stitch<Image extends Pixmap>(target: Image, source: Pixmap, options: StitchOptions = {}): Image {
  const plan = planStitch(target, source, options);
  if (plan) over(plan);
  return target;
}

const BAND_PIXELS = 1 << 17;

/** `stitch` on worker threads, with exactly the same result. Images in shared memory are not copied to them. */
export async function stitchParallel<Image extends Pixmap>(
  target: Image,
  source: Pixmap,
  options: StitchOptions & ParallelOptions = {},
): Promise<Image> {
  const [plan, workers] = [planStitch(target, source, options), workerCount(options)];
  options.signal?.throwIfAborted();
  if (!plan) return target;
  const { area } = plan;
  const rows = Math.ceil(Math.min(BAND_PIXELS / area.width, area.height / workers));
  const shared = [target, plan.source].every(({ data }) => data.buffer[Symbol.toStringTag] === 'SharedArrayBuffer');
  const bottom = area.y + area.height;
  let next = area.y;

  const takeBands = async (thread: Thread) => {
    // Goes to the worker and back with each band: the target's rows in its upper half, the source's in its lower.
    let carrier: Pixmap | undefined;
    while (next < bottom) {
      const band = { ...area, y: next, height: Math.min(rows, bottom - next) };
      next += rows;
      if (shared) {
        await thread.run(over, { ...plan, target: bare(target), source: bare(plan.source), area: band });
        continue;
      }
      carrier ??= blankImage(plan.target, area.width, rows * 2);
      copyRect(target, band, carrier, 0, 0);
      copyRect(plan.source, { ...band, x: band.x - plan.x, y: band.y - plan.y }, carrier, 0, rows);
      const upper = { ...band, x: 0, y: 0 };
      const task: Stitch = { ...plan, target: carrier, source: carrier, area: upper, x: 0, y: -rows };
      carrier = await thread.run(over, task, [carrier.data.buffer as ArrayBuffer]);
      copyRect(carrier, upper, target, band.x, band.y);
    }
  };
  await onWorkers(Math.min(workers, area.height), options.signal, async (thread) => {
    await Promise.all([takeBands(thread), takeBands(thread)]);
  });
  return target;
}

/** Copies only the fields of an image, because the caller's object may hold others that cannot be sent to a worker. */
function bare({ width, height, data }: Pixmap): Pixmap {
  return { width, height, data };
}
