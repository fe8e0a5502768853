// A thumbnailer under a long run of mixed requests, with bad files among them.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { pathToFileURL } from 'node:url';
import { root } from '../../../scripts/setup/tools.js';
import type { RunOptions } from '../measure.ts';

const built = (entry: string) => import(pathToFileURL(join(root, 'dist', 'node', `${entry}.js`)).href);

/** Memory is read after each tenth of the run. */
const READINGS = 10;
const FORMATS = ['png', 'webp', 'jpeg'] as const;

/** The resident memory of this process's children. */
function mebibytesOfChildren(): number {
  const rows = execFileSync('ps', ['-A', '-o', 'ppid=,rss='], { encoding: 'utf8' }).trim().split('\n');
  const sizes = rows.map((row) => row.trim().split(/\s+/).map(Number)).filter(([parent]) => parent === process.pid);
  return Math.round(sizes.reduce((sum, [, kibibytes]) => sum + kibibytes, 0) / 1024);
}

/** Seven good files and three bad ones: cut short, of no known format, and over a limit. */
async function uploads(): Promise<Uint8Array[]> {
  const tercet: typeof import('tercet') = await built('index');
  const { encodeGlb, encodeObj, encodeStl } = tercet;
  const [knot, ball, cube] = [tercet.torusKnotGeometry(), tercet.sphereGeometry(), tercet.boxGeometry()];
  const cloud = Array.from({ length: 5000 }, (_, i) => `v ${Math.sin(i)} ${Math.cos(i)} ${Math.sin(i / 99)}\n`);
  const text = (content: string) => new TextEncoder().encode(content);
  return [
    ...[encodeGlb(knot), encodeStl(knot), encodeObj(ball), encodeGlb(cube), encodeStl(ball), encodeObj(cube)],
    text(cloud.join('')),
    encodeGlb(knot).subarray(0, 2000),
    text('not a model'),
    text(`v 0 0 0\nv 1 0 0\nv 0 1 0\n${'f 1 2 3\n'.repeat(50_001)}`),
  ];
}

/** Keeps twice as many requests open as there are workers. Pictures are from `side` to twice that many pixels wide. */
export async function runMixedRequests(count: number, concurrency: number, side: number) {
  const { createThumbnailer }: typeof import('tercet/thumbnail') = await built('thumbnail');
  const files = await uploads();
  const others = mebibytesOfChildren();
  const thumbnailer = createThumbnailer({ concurrency, limits: { triangles: 50_000 } });
  const outcomes: Record<string, number> = {};
  const mebibytes: number[] = [];
  const delays = monitorEventLoopDelay();
  let next = 0;
  async function call(until: number): Promise<void> {
    while (next < until) {
      const i = next++;
      const options = { width: side + ((7 * i) % side), format: FORMATS[i % FORMATS.length], yaw: i % 360 };
      const made = thumbnailer.thumbnail(files[i % files.length], options);
      const outcome = await made.then(() => 'drawn').catch(({ code, message }) => code ?? message);
      outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    }
  }
  try {
    for (let reading = 1; reading <= READINGS; reading++) {
      delays.enable();
      await Promise.all(Array.from({ length: 2 * concurrency }, () => call((count * reading) / READINGS)));
      delays.disable();
      mebibytes.push(mebibytesOfChildren() - others);
    }
  } finally {
    await thumbnailer.close();
  }
  return { outcomes, mebibytes, delayMs: delays.percentile(99) / 1e6 };
}

export async function thumbnailer({ quick }: RunOptions): Promise<void> {
  const count = quick ? 10 : 2000;
  const { outcomes, mebibytes, delayMs } = await runMixedRequests(count, 2, 128);
  console.log(`thumbnailer: ${count} requests on two workers (aim: level memory)`);
  console.log(`  outcomes: ${JSON.stringify(outcomes)}`);
  console.log(`  MiB in the workers after each tenth: ${mebibytes.join(' ')}`);
  console.log(`  MiB in the caller at the end: ${Math.round(process.memoryUsage.rss() / 2 ** 20)}`);
  console.log(`  99% of the caller's 10 ms timers fired within ${delayMs.toFixed(0)} ms`);
}
