// These start processes, so they use the built package.
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { FileError } from '../../dist/node/index.js';
import { createThumbnailer, thumbnail } from '../../dist/node/thumbnail.js';
import { root } from '../../scripts/setup/tools.js';
import { runMixedRequests } from '../bench/reports/thumbnailer.ts';
import { folderWith, SUCCESS, start } from '../command/command.fixture.ts';
import { pyramidGlb, pyramidObj } from '../command/samples.fixture.ts';

const glb = await pyramidGlb();
const SMALL = { width: 24, look: 'plain' };
const ENDLESS = { width: 160, turntable: true, frames: 10_000, supersample: 8, format: 'gif' };

function open(options) {
  const thumbnailer = createThumbnailer(options);
  onTestFinished(() => thumbnailer.close());
  return thumbnailer;
}

test('the function, a thumbnailer and the command give the same bytes', async () => {
  const { tercet, read, path } = folderWith({ 'a.glb': glb });
  const flags = '--size 48x32 --views front,top --color f80 --up -z --animation none';
  const options = { width: 48, height: 32, views: ['front', 'top'], color: '#f80', up: '-z', animation: 'none' };
  const results = await Promise.all([
    tercet(`thumbnail a.glb -o a.webp ${flags}`),
    tercet(`render a.glb -o b.webp --look studio ${flags}`),
    thumbnail(join(path, 'a.glb'), { ...options, format: 'webp' }),
    thumbnail(new Blob([glb]), { ...options, format: 'webp', timeout: 100 }),
  ]);
  expect(results.slice(0, 2)).toEqual([SUCCESS, SUCCESS]);
  for (const bytes of [read('b.webp'), results[2].bytes, results[3].bytes])
    expect(read('a.webp').equals(bytes)).toBe(true);
});

test('a request that passes its time or its memory, or is aborted, fails alone', async () => {
  const thumbnailer = open({ concurrency: 1, memory: 300 * 2 ** 20 });
  const ask = (options, source = glb) => thumbnailer.thumbnail(source, { name: 'up.glb', ...options }).catch((e) => e);
  const [first, slow, greedy, aborted, broken, last] = await Promise.all([
    ask(SMALL),
    ask({ ...ENDLESS, timeout: 0.2 }),
    ask({ width: 4096, bitDepth: 16 }),
    ask({ ...ENDLESS, signal: AbortSignal.timeout(1) }),
    ask(SMALL, glb.subarray(0, 100)),
    ask(SMALL),
  ]);
  expect(slow).toMatchObject({ name: 'ThumbnailError', code: 'timeout', message: 'up.glb: timed out after 0.2 s' });
  expect(greedy).toMatchObject({ code: 'memory', message: 'up.glb: needs more than 300 MiB of memory' });
  expect(aborted.name).toBe('TimeoutError');
  expect([broken instanceof FileError, broken.code, broken.file]).toEqual([true, 'truncated', 'up.glb']);
  expect([first.mediaType, last.bytes]).toEqual(['image/png', first.bytes]);
});

test('the queue is bounded, limits and side files reach the worker, and closing finishes what was taken', async () => {
  const thumbnailer = open({ concurrency: 1, queueLength: 1, limits: { triangles: 6 } });
  const obj = new Blob([`mtllib a.mtl\nusemtl m\n${pyramidObj()}`]);
  const requests = [
    thumbnailer.thumbnail(obj, { ...SMALL, files: [new File(['newmtl m\nKd 0 1 0'], 'a.mtl')] }),
    thumbnailer.thumbnail(new Blob([obj, 'f 1 2 5\n']), SMALL),
    thumbnailer.thumbnail(glb, SMALL),
  ];
  void thumbnailer.close();
  const outcomes = await Promise.allSettled([...requests, thumbnailer.thumbnail(glb)]);
  expect(outcomes.map(({ value, reason }) => value?.warnings ?? reason.code)).toEqual([[], 'limit', 'busy', 'closed']);
});

test('memory stays level over mixed requests', async () => {
  const { outcomes, mebibytes } = await runMixedRequests(200, 1, 16);
  expect(outcomes).toEqual({ drawn: 140, truncated: 20, unsupported: 20, limit: 20 });
  expect(mebibytes.at(-1) - mebibytes[4]).toBeLessThan(48);
});

test('a time-out stops the work, and an idle thumbnailer lets the program end', async () => {
  const { path } = folderWith({ 'a.glb': glb });
  const program = `
    const { createThumbnailer, thumbnail } = await import(${JSON.stringify(join(root, 'dist/node/thumbnail.js'))});
    createThumbnailer({ concurrency: 1 });
    await thumbnail('a.glb', { ...${JSON.stringify(ENDLESS)}, timeout: 0.2 }).catch(({ message }) => console.log(message));`;
  const { ended } = start(process.execPath, ['--input-type=module', '-e', program], { cwd: path });
  expect(await ended).toEqual({ ...SUCCESS, stdout: 'a.glb: timed out after 0.2 s\n' });
});
