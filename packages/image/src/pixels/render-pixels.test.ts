import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { expectSame, toArt } from '../image.fixture.ts';
import { createImage, PixelError, renderPixels, setPixel } from '../index.ts';
import { closeIdleWorkers } from '../internal.ts';

const folder = mkdtempSync(join(tmpdir(), 'tercet pixels #'));
afterAll(() => rmSync(folder, { recursive: true }));

function moduleOf(name, source) {
  writeFileSync(join(folder, name), source);
  return join(folder, name);
}

const ripple = (x, y, { phase }, { width, height }) => [Math.sin(x * y + phase) * 1.2, x / width, y / height, 0.5];

test.each([
  [8, 1],
  [8, 5],
  [16, 2],
  ['float', 2],
])('fills depth %s on %i workers as a plain loop does', async (depth, workers) => {
  const [image, expected, data] = [createImage(37, 131, { depth }), createImage(37, 131, { depth }), { phase: 2 }];
  for (let y = 0; y < 131; y++) for (let x = 0; x < 37; x++) setPixel(expected, x, y, ripple(x, y, data, expected));
  expect(await renderPixels(image, ripple, { data, workers })).toBe(image);
  expectSame(image, expected);
});

test('takes any way of writing a function, and alpha is 1 unless given', async () => {
  const object = {
    shade(x) {
      return Float32Array.of(x, 0, 0);
    },
  };
  function declared(x) {
    const inner = () => x;
    return [inner(), 0, 0];
  }
  for (const shade of [object.shade, declared])
    expect(toArt(await renderPixels(createImage(2, 1), shade))).toEqual(['kr']);
});

test('takes a module that imports another, by path or URL, and reads it afresh in new workers', async () => {
  moduleOf('ink.mjs', 'export const ink = [0, 1, 0];');
  const path = moduleOf(
    'main.mjs',
    "import { ink } from './ink.mjs'; export default (x, y, at) => x === at ? ink : [0, 0, 0];",
  );
  for (const module of [path, pathToFileURL(path)]) {
    expect(toArt(await renderPixels(createImage(3, 1), module, { data: 1 }))).toEqual(['kgk']);
  }
  moduleOf('ink.mjs', 'export const ink = [0, 0, 1];');
  closeIdleWorkers();
  expect(toArt(await renderPixels(createImage(3, 1), path, { data: 0 }))).toEqual(['bkk']);
});

/** The threads that a render runs on. Each holds its first row until all have come. */
async function threadsOf(count, options) {
  const meet = (_x, _y, { arrived, count }) => {
    if (globalThis.met !== arrived) Atomics.add(arrived, 0, 1);
    globalThis.met = arrived;
    while (Atomics.load(arrived, 0) < count) Atomics.wait(arrived, 1, 0, 5);
    return [process.getBuiltinModule('node:worker_threads').threadId, 0, 0];
  };
  const data = { arrived: new Int32Array(new SharedArrayBuffer(8)), count };
  const image = await renderPixels(createImage(1, 1024, { depth: 'float' }), meet, { ...options, data });
  return new Set(image.data.filter((_, i) => i % 4 === 0));
}

test('uses a worker for each core unless told otherwise, and uses them again', async () => {
  closeIdleWorkers();
  const first = await threadsOf(availableParallelism(), {});
  expect(first.size).toBe(availableParallelism());
  expect(await threadsOf(first.size, {})).toEqual(first);
  expect((await threadsOf(3, { workers: 3 })).size).toBe(3);
  await expect(threadsOf(1, { workers: 0 })).rejects.toThrow('workers must be a whole number');
});

test('renders that overlap keep their own functions and data', async () => {
  const inks = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [1, 1, 1],
  ];
  const images = await Promise.all(
    inks.map((data) => renderPixels(createImage(1, 50), (_x, _y, ink) => ink, { data })),
  );
  expect(images.map((image) => toArt(image).join(''))).toEqual([...'rgb#'].map((ink) => ink.repeat(50)));
});

test('progress names each row once, when the picture holds it', async () => {
  const [image, expected, events] = [createImage(2, 60), Array(60).fill('..'), []];
  const onProgress = (event) => {
    events.push(event);
    expect(expected.splice(event.top, event.rows, ...Array(event.rows).fill('##'))).not.toContain('##');
    expect(toArt(image)).toEqual(expected);
    expect(event).toMatchObject({ done: expected.filter((row) => row === '##').length, total: 60 });
  };
  await renderPixels(image, () => [1, 1, 1], { onProgress });
  expect(events.length).toBeGreaterThan(5);
  expect(events.at(-1).done).toBe(60);
});

async function expectNextRenderToWork() {
  expect(toArt(await renderPixels(createImage(1, 2), (_, y) => [y, 0, 0]))).toEqual(['k', 'r']);
}

test('a signal stops an endless loop, and leaves the partial picture', async () => {
  const [image, controller] = [createImage(1, 4), new AbortController()];
  const endless = (_, y) => {
    while (y > 0);
    return [1, 1, 1];
  };
  const options = { signal: controller.signal, onProgress: () => controller.abort('enough') };
  await expect(renderPixels(image, endless, options)).rejects.toBe('enough');
  await expect(renderPixels(image, endless, options)).rejects.toBe('enough');
  expect(toArt(image)).toEqual(['#', '.', '.', '.']);
  await expectNextRenderToWork();
});

describe('fails', () => {
  async function failure(pixel, options) {
    const error = await renderPixels(createImage(8, 8), pixel, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(PixelError);
    await expectNextRenderToWork();
    return error;
  }

  test('with the pixel and the stack of an exception', async () => {
    const source = `function deep() {\n throw new RangeError('too far'); }
      export default (x, y) => (x === 3 && y === 5 ? deep() : [0, 0, 0]);`;
    const error = await failure(moduleOf('throws.mjs', source));
    expect(error).toMatchObject({ code: 'exception', pixel: { x: 3, y: 5 }, cause: { name: 'RangeError' } });
    expect(error.message).toBe('The pixel function failed at (3, 5): too far');
    for (const { stack } of [error, error.cause]) expect(stack).toMatch(/at deep .*throws\.mjs:2/);
  });

  test('with how to pass data, for an outer variable', async () => {
    const zoom = Math.random();
    const error = await failure((x) => [x * zoom, 0, 0]);
    expect(error.code).toBe('closure');
    expect(error.message).toMatch(/uses "zoom" from outside itself.*\{ data \}/);
  });

  test('for an outer variable that has the name of a global too', async () => {
    const origin = [0, 0, 0];
    expect((await failure((x) => [origin[x], 0, 0])).message).toContain('uses "origin" from outside');
  });

  test.each([
    ['a bound function', ripple.bind(null), {}, 'closure', 'bound'],
    ['no colour', () => 0.5, {}, 'exception', 'expected [r, g, b] or [r, g, b, a], not 0.5'],
    ['a promise', async () => [0, 0, 0], {}, 'exception', 'Promise'],
    [
      'a thrown string',
      () => {
        throw 'plain';
      },
      {},
      'exception',
      '(0, 0): plain',
    ],
    ['a function in the data', ripple, { data: { phase() {} } }, 'data', 'cannot be copied'],
    ['a missing module', join(folder, 'none.mjs'), {}, 'module', 'could not be loaded'],
    ['a module without a function', moduleOf('empty.mjs', 'export default 1'), {}, 'module', 'not a function'],
    ['a worker that exits', () => process.exit(3), {}, 'worker', 'status 3'],
  ])('for %s', async (_, pixel, options, code, cause) => {
    expect(await failure(pixel, { workers: 1, ...options })).toMatchObject({
      code,
      message: expect.stringContaining(cause),
    });
  });

  test('with the error of onProgress', async () => {
    const onProgress = () => JSON.parse('{');
    await expect(renderPixels(createImage(1, 9), () => [0, 0, 0], { onProgress })).rejects.toThrow(SyntaxError);
    await expectNextRenderToWork();
  });
});
