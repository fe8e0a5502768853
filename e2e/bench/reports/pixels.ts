// The work that runs on the pool of plain JavaScript workers: per-pixel functions and stitching.
import { createImage, type PixelFunction, type Pixmap, renderPixels, stitch, stitchParallel } from 'tercet';
import type { RunOptions } from '../measure.ts';
import { race } from './race.ts';

/** The picture of the `shader` workload. */
const mandelbrot: PixelFunction = (x, y, _, { width, height }) => {
  const cr = (x - width / 2) / 300 - 0.5;
  const ci = (y - height / 2) / 300;
  let n = 0;
  for (let r = 0, i = 0; n < 256 && r * r + i * i < 4; n++) {
    const next = r * r - i * i + cr;
    i = 2 * r * i + ci;
    r = next;
  }
  return [n / 256, n / 64, n / 16];
};

function inSharedMemory({ width, height, data }: Pixmap<Uint8Array>): Pixmap {
  const shared = new Uint8Array(new SharedArrayBuffer(data.length));
  shared.set(data);
  return { width, height, data: shared };
}

export async function pixels({ quick }: RunOptions): Promise<void> {
  const [shrink, rounds] = quick ? [16, 1] : [1, 15];
  const picture = createImage(1280 / shrink, 720 / shrink);
  const render = (workers: number) => () => renderPixels(picture, mandelbrot, { workers });
  console.log('pixels: a Mandelbrot set through renderPixels (aim: 1.8×)');
  await race({ '1 worker': render(1), '2 workers': render(2) }, rounds);

  const [target, source] = [4096, 2048].map((side) =>
    createImage(side / shrink, side / shrink, { fill: [1, 0, 0, 0.5] }),
  );
  const [sharedTarget, sharedSource] = [target, source].map(inSharedMemory);
  console.log('pixels: 2048² translucent pixels stitched onto a larger picture');
  const ways = {
    'this thread': () => stitch(target, source),
    '2 workers': () => stitchParallel(target, source, { workers: 2 }),
    '2 workers, shared memory': () => stitchParallel(sharedTarget, sharedSource, { workers: 2 }),
  };
  await race(ways, rounds);
}
