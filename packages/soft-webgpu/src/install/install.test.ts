import { afterEach, describe, expect, test, vi } from 'vitest';
import { Gpu } from '../behaviour/device.fixture.ts';
import { create, type Installation, install } from '../index.ts';

const installations: Installation[] = [];
const installed = (options?) => installations[installations.push(install(options)) - 1];
afterEach(() => {
  for (const { uninstall } of installations.splice(0).reverse()) uninstall();
  vi.unstubAllGlobals();
});

/** Reading a lazy global of Node turns it into a plain one, so values are compared, and not descriptors. */
const allGlobals = () => new Map(Object.getOwnPropertyNames(globalThis).map((name) => [name, globalThis[name]]));

test('uninstall puts every global back', () => {
  const [before, now] = [allGlobals(), [Date.now, performance.now]];
  const { uninstall } = installed({ replace: true, root: '.', virtualTime: true });
  expect(navigator.gpu).toBeInstanceOf(GPU);
  uninstall();
  const after = allGlobals();
  expect([...before.keys(), ...after.keys()].filter((name) => !Object.is(before.get(name), after.get(name)))).toEqual(
    [],
  );
  expect([Date.now, performance.now]).toEqual(now);
  expect(globalThis.navigator?.gpu).toBeUndefined();
});

test('nothing that exists is replaced, unless that is asked for', () => {
  const [theirs, ours] = [{}, create()];
  vi.stubGlobal('navigator', { gpu: theirs });
  vi.stubGlobal('OffscreenCanvas', theirs);
  const before = allGlobals();
  installed();
  expect(navigator.gpu).toBe(theirs);
  expect([...before.keys()].filter((name) => !Object.is(before.get(name), globalThis[name]))).toEqual([]);
  const { uninstall } = installed({ replace: true, gpu: ours });
  expect(navigator.gpu).toBe(ours);
  expect(new OffscreenCanvas(3, 2).width).toBe(3);
  uninstall();
  expect(navigator.gpu).toBe(theirs);
});

test('a root that is no folder is refused, and nothing stays installed', () => {
  expect(() => install({ root: 'no-such-folder' })).toThrow('root is no-such-folder, which is not a folder');
  expect('document' in globalThis).toBe(false);
});

test('libraries are not told that they are in a page', () => {
  installed();
  expect(['window', 'location', 'WorkerGlobalScope'].filter((name) => name in globalThis)).toEqual([]);
});

test('a listener that captures can be removed', () => {
  installed();
  const listener = vi.fn();
  document.addEventListener('mousemove', listener, true);
  document.dispatchEvent(new MouseEvent('mousemove'));
  document.removeEventListener('mousemove', listener, true);
  document.dispatchEvent(new MouseEvent('mousemove'));
  expect(listener).toHaveBeenCalledOnce();
});

describe('animation frames', () => {
  test('come only with a step, which any installation can take', async () => {
    const [first, second] = [installed(), installed()];
    const times = [];
    const loop = (time) => times.push(time) && requestAnimationFrame(loop);
    requestAnimationFrame(loop);
    await new Promise((resolve) => setTimeout(resolve, 30));
    expect(times).toEqual([]);
    await first.step(10);
    await second.step();
    expect(times).toEqual([10, 10 + 1000 / 60]);
    await expect(first.step(-1)).rejects.toThrow(RangeError);
  });

  test('can be cancelled during the step, and an error stops no other', async () => {
    const { step } = installed();
    const [cancelled, last] = [vi.fn(), vi.fn()];
    requestAnimationFrame(() => {
      cancelAnimationFrame(id);
      throw new Error('broken');
    });
    const id = requestAnimationFrame(cancelled);
    requestAnimationFrame(last);
    await expect(step()).rejects.toThrow('broken');
    expect([cancelled.mock.calls.length, last.mock.calls.length]).toEqual([0, 1]);
  });

  test('in virtual time, a pass that never ends still loses its device', async () => {
    installed({ virtualTime: true, gpu: create(['threads=0', 'timeout=0.1']) });
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const gpu = new Gpu(await (await navigator.gpu.requestAdapter()).requestDevice());
    const code = `@group(0) @binding(0) var<storage, read_write> count: u32;
      @compute @workgroup_size(1) fn spin() { while (count != 1) { count += 2; } }`;
    gpu.compute(code, [{ buffer: gpu.buffer(4) }]);
    expect((await gpu.device.lost).reason).toBe('unknown');
    warn.mockRestore();
  });

  test('move virtual time', async () => {
    const { step } = installed({ virtualTime: true });
    const start = Date.now();
    await step(5000);
    expect([performance.now(), Date.now() - start]).toEqual([5000, 5000]);
  });
});
