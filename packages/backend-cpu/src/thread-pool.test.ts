import { execFileSync } from 'node:child_process';
import os from 'node:os';
import workerThreads from 'node:worker_threads';
import { afterEach, expect, test, vi } from 'vitest';
import { openCanvas, painter } from './canvas.fixture.ts';
import { cpu } from './index.ts';

const PIXEL = { width: 1, height: 1 };
const RED = { vertices: [-1, -1, 3, -1, -1, 3].flatMap((value, i) => (i & 1 ? [value, 0.5, 1, 1, 0, 0, 1] : [value])) };
const ENDLESS = { ...RED, source: painter('var x = v.color.r; while x > 0 { x += 1; } return vec4f(x);') };

afterEach(() => vi.restoreAllMocks());

function watchWorkers(start = (Worker, ...args) => new Worker(...args)) {
  const { Worker } = workerThreads;
  const workers = [];
  vi.spyOn(workerThreads, 'Worker').mockImplementation(function startWorker(...args) {
    workers.push(start(Worker, ...args));
    return workers.at(-1);
  });
  return workers;
}

test.each([-1, 1.5, 65, Number.NaN, '2'])('%s threads are refused', (threads) => {
  expect(() => cpu({ threads })).toThrow(/threads is .* from 0 to 64/);
});

test('disposing ends the workers, even in an endless loop', async () => {
  const workers = watchWorkers();
  const { device, draw } = await openCanvas(2);
  const ended = workers.map((worker) => new Promise((resolve) => worker.once('exit', resolve)));
  const pixels = draw(PIXEL, ENDLESS);
  await new Promise((resolve) => setTimeout(resolve, 100));
  device.dispose();
  await expect(pixels).rejects.toMatchObject({ code: 'disposed' });
  expect(await Promise.all(ended)).toHaveLength(2);
});

test('a worker that dies in a frame is an error, and the next frame is drawn', async () => {
  const workers = watchWorkers();
  const { device, draw } = await openCanvas(2);
  const pixels = draw(PIXEL, ENDLESS);
  workers[0].terminate();
  await expect(pixels).rejects.toMatchObject({ code: 'driver-error' });
  await device.ready();
  expect([...(await draw(PIXEL, RED))]).toEqual([255, 0, 0, 255]);
  device.dispose();
});

test.each([
  ['are refused', () => JSON.parse('refused')],
  ['fail as they start', (Worker) => new Worker('throw new Error("no")', { eval: true })],
])('where workers %s, the calling thread draws', async (_, start) => {
  watchWorkers(start);
  const { device, draw } = await openCanvas(2);
  expect([...(await draw(PIXEL, RED))]).toEqual([255, 0, 0, 255]);
  device.dispose();
});

test('with many cores, eight workers start at once and the rest join later', async () => {
  vi.spyOn(os, 'availableParallelism').mockReturnValue(9);
  const workers = watchWorkers();
  const { device, draw } = await openCanvas('default');
  expect(workers).toHaveLength(8);
  const target = { width: 400, height: 400 };
  const before = await draw(target, RED);
  await vi.waitUntil(() => workers[8], 60_000);
  const posts = vi.spyOn(workers[8], 'postMessage');
  const hasDrawn = () => posts.mock.calls.some(([{ slot }]) => slot !== undefined);
  while (!hasDrawn()) expect(Buffer.from(await draw(target, RED)).equals(before)).toBe(true);
  device.dispose();
});

test('a process waits for its frames, and then ends without disposing', () => {
  const program = `
    import { openCanvas } from ${JSON.stringify(new URL('./canvas.fixture.ts', import.meta.url).href)};
    const { draw } = await openCanvas(2);
    for (let i = 0; i < 8; i++) draw({ width: 500, height: 500 }, ${JSON.stringify(RED)}).then((p) => console.log(p[0]));`;
  const flags = ['--conditions=@tercet/source', '--import=tsx', '--input-type=module'];
  expect(execFileSync(process.execPath, [...flags, '-e', program], { timeout: 120_000 }).toString()).toMatch(
    /^(\S*255\S*\n){8}$/,
  );
});
