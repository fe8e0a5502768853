import { create } from 'tercet/soft-webgpu';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { useTab } from '../browser/use-tab.ts';
import { runDispatch } from './dispatch.ts';
import { randomCompute } from './random/compute.ts';
import { print, shrink } from './random/text.ts';

const PROGRAMS = Number(process.env.TERCET_PROGRAMS ?? 20);
const THREADS = [0, 1, 3];
const NEGATIVE_ZERO = 0x80000000;

const tab = useTab('swiftshader', new URL('./dispatch.page.ts', import.meta.url));
const devices = [];
beforeAll(async () => {
  for (const threads of THREADS)
    devices.push(await (await create([`threads=${threads}`]).requestAdapter()).requestDevice());
});
afterAll(() => {
  for (const device of devices) device.destroy();
});

async function onDawn(dispatch) {
  try {
    return await tab.call('run', dispatch);
  } finally {
    // Warnings about unreachable code. An error is thrown.
    tab.problems.length = 0;
  }
}

/** WGSL leaves the sign of a zero open. Integers are also hashed, so one that differs in its top bit still shows. */
const sameButForZeros = (a, b) => a === b || (a | b) >>> 0 === NEGATIVE_ZERO;

function firstDifference(found, wanted, same) {
  for (const [binding, words] of found.entries()) {
    const at = words.findIndex((word, i) => !same(word, wanted[binding][i]));
    if (at >= 0) return `word ${at} of binding ${binding} is ${words[at]}, not ${wanted[binding][at]}`;
  }
  return undefined;
}

async function faultOf(dispatch, reference) {
  const results = [];
  for (const [i, device] of devices.entries()) {
    results.push(await runDispatch(device, dispatch).catch(String));
    if (typeof results[i] === 'string') return results[i];
    const fault = i
      ? firstDifference(results[i], results[0], Object.is)
      : firstDifference(results[0], reference, sameButForZeros);
    if (fault) return `with ${THREADS[i]} threads, against ${i ? 'none' : 'Dawn'}, ${fault}`;
  }
  return undefined;
}

const seeds = Array.from({ length: PROGRAMS }, (_, seed) => seed);

test.for(seeds)(
  'random compute shader %i gives what Dawn gives, on any threads',
  { timeout: 900_000 },
  async (seed) => {
    const { text, dispatch } = randomCompute(seed);
    let fault = await faultOf(dispatch(), await onDawn(dispatch()));
    if (!fault) return;
    await shrink(text, async () => {
      const reference = await onDawn(dispatch()).catch(() => undefined);
      const found = reference && (await faultOf(dispatch(), reference));
      fault = found ?? fault;
      return found !== undefined;
    });
    expect.fail(`${fault}\n${print(text).replace(/\n+/g, '\n')}`);
  },
);

test('a shader writes each of its buffers, and a changed bit or a wrong hand-over is noticed', async () => {
  const dispatch = randomCompute(1).dispatch();
  const reference = await onDawn(dispatch);
  for (const binding of [1, 2, 3]) expect(reference[binding]).not.toEqual(dispatch.buffers[binding]);
  expect(await faultOf(dispatch, reference.with(3, reference[3].with(5, reference[3][5] ^ 1)))).toMatch(
    'word 5 of binding 3',
  );
  const source = dispatch.source.replace('mine + step', 'mine + step + 1');
  expect(await faultOf({ ...dispatch, source }, reference)).toMatch('against Dawn');
});
