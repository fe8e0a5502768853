import workerThreads from 'node:worker_threads';
import { createRenderer, PixelShader, RenderTexture, renderImage } from 'tercet';
import { cpu } from 'tercet/cpu';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';

const shaderOf = (body) =>
  new PixelShader({ shader: `@fragment fn main(@builtin(position) p: vec4f) -> @location(0) vec4f { ${body} }` });
const endless = shaderOf('var x = p.x; while x > 0 { x += 1; } return vec4f(x);');
const green = shaderOf('return vec4f(0, 1, 0, 1);');

let renderer = null;
let workers = [];
beforeEach(async () => {
  const { Worker } = workerThreads;
  workers = [];
  vi.spyOn(workerThreads, 'Worker').mockImplementation(function startWorker(...args) {
    workers.push(new Worker(...args));
    return workers.at(-1);
  });
  renderer = await createRenderer({ backend: cpu({ threads: 1 }), width: 1, height: 1 });
});
afterEach(() => {
  renderer.dispose();
  vi.restoreAllMocks();
});

async function expectNextFrame(target) {
  renderer.render(green, undefined, { target });
  expect([...(await renderer.readPixels({ target })).data]).toEqual([0, 255, 0, 255]);
}

const targets = [
  ['the picture', () => undefined],
  ['a render texture', () => new RenderTexture({ width: 1, height: 1 })],
];

test.each(targets)('a signal stops an endless shader in %s, and the next frame is drawn', async (_, targetOf) => {
  const target = targetOf();
  renderer.render(endless, undefined, { target });
  await expect(renderer.readPixels({ target, signal: AbortSignal.timeout(20) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
  await expectNextFrame(target);
  renderer.render(endless, undefined, { target });
  await expect(renderer.readPixels({ target, signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
  await expectNextFrame(target);
});

test.each(targets)('a crashed thread fails the frame in %s, and the next is drawn', async (_, targetOf) => {
  const target = targetOf();
  renderer.render(endless, undefined, { target });
  const read = renderer.readPixels({ target });
  workers[0].terminate();
  await expect(read).rejects.toMatchObject({ code: 'driver-error', message: expect.stringMatching(/thread failed/) });
  await expectNextFrame(target);
});

const LOST = { code: 'device-lost' };

test.each(targets)('a frame behind one that times out in %s is not read as blank', async (_, targetOf) => {
  const target = targetOf();
  renderer.render(endless);
  const first = renderer.readPixels({ signal: AbortSignal.timeout(20) });
  renderer.render(green, undefined, { target });
  await Promise.all([
    expect(first).rejects.toMatchObject({ name: 'TimeoutError' }),
    expect(renderer.readPixels({ target })).rejects.toMatchObject(LOST),
  ]);
  await expect(renderer.readPixels({ target })).rejects.toMatchObject(LOST);
  await expectNextFrame(target);
});

test('of frames that are drawn during a restart, the last comes out and the others reject', async () => {
  renderer.render(endless);
  const reads = [renderer.readPixels({ signal: AbortSignal.abort('enough') })];
  for (const shader of [shaderOf('return vec4f(1);'), green]) {
    renderer.render(shader);
    reads.push(renderer.readPixels());
  }
  const results = await Promise.allSettled(reads);
  expect(results).toMatchObject([
    { reason: 'enough' },
    { reason: LOST },
    { value: { data: Uint8Array.of(0, 255, 0, 255) } },
  ]);
});

test('a signal stops renderImage within a tile, and the picture of the renderer stays', async () => {
  renderer.render(green);
  const image = renderImage(renderer, { scene: endless }, { signal: AbortSignal.timeout(20) });
  await expect(image).rejects.toMatchObject({ name: 'TimeoutError' });
  expect([...(await renderer.readPixels()).data]).toEqual([0, 255, 0, 255]);
});

test('a signal that fires after its read leaves the renderer alone', async () => {
  const controller = new AbortController();
  renderer.render(green);
  await renderer.readPixels({ signal: controller.signal });
  controller.abort();
  await expectNextFrame();
  expect(workers).toHaveLength(1);
});

test('a frame that exhausts memory is refused, and the next is drawn', async () => {
  const huge = [0, 1].map(() => new RenderTexture({ width: 16384, height: 16384, format: 'rgba16float' }));
  expect(() => huge.map((target) => renderer.render(green, undefined, { target }))).toThrow(/out of memory/);
  await expectNextFrame();
});
