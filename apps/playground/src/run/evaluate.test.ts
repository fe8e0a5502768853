import { expect, onTestFinished, test, vi } from 'vitest';
import { LOOP_LIMITS } from '../loops/limits.ts';
import { evaluate } from './evaluate.ts';
import { mistakeOf } from './mistake.ts';

const environment = {
  packages: { numbers: async () => ({ two: 2 }) },
  globals: {},
  assets: new Map(),
  limits: LOOP_LIMITS[0],
};
const run = (main, others) => evaluate({ 'main.ts': main, ...others }, environment);

/** Makes each look at the clock take a second. */
function hurryClock() {
  let now = 0;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 1000));
  onTestFinished(() => clock.mockRestore());
}

test('modules import packages, each other and text, and may await at their top level', async () => {
  const main = `import { two } from 'numbers'; import text from './a.wgsl?raw'; import type { T } from 'nowhere';
    import { three } from './b.ts'; export const all: T = [two, three, text, (await import('./b.js')).three];`;
  const others = { 'a.wgsl': 'fn', 'b.ts': 'export const three = await Promise.resolve(3);' };
  expect((await run(main, others)).all).toEqual([2, 3, 'fn', 3]);
});

test('guarded loops keep their meaning, whatever their shape', async () => {
  const { n } = await run(`export let n = 0
    outer: inner: for (const a of [1, 2]) for (const b in [0, 0, 0]) { if (b > 1) continue outer; n += a }
    if (n) while (n < 10) n++; else n = -1
    do n++; while (n < 20)
    for (var i = 0; i < 5; i++);n += i;for(;;)break`);
  expect(n).toBe(25);
});

test.for([
  'for (;;);',
  'while (true) { continue }',
  'do {} while (1)',
  'for (;;) await 0;',
  '[...(function* () { for (;;) yield })()]',
])('an endless loop is stopped at its line: %s', async (loop) => {
  hurryClock();
  await expect(run(`type A = 1;\n${loop}`)).rejects.toThrow('main.ts:2: this loop ran for over 3 seconds');
});

test('a loop that gives the page its turns may run for any time', async () => {
  hurryClock();
  const { turns } = await run('export let turns = 0; while (++turns < 70) await new Promise((go) => setTimeout(go));');
  expect(turns).toBe(70);
});

test('a guarded function needs nothing from outside itself, so a worker can run its source', async () => {
  const { sum } = await run('export const sum = (n: number) => { let all = 0; while (n) all += n--; return all; };');
  expect(new Function(`return ${sum}`)()(100)).toBe(5050);
});

test.for([
  ['\nlet a = ;', { line: 2, column: 9 }],
  ['let a;\n\nlet a;', { line: 3, column: 5 }],
  ['interface A {\n}\nnull.a;', { line: 3 }],
  ["\nimport './b.ts';", { file: 'b.ts', line: 1 }],
])('the mistake in %j is found', async ([main, place]) => {
  const files = { 'main.ts': main, 'b.ts': 'missing();' };
  const error = await evaluate(files, environment).catch((thrown) => thrown);
  expect(mistakeOf(error, files)).toMatchObject({ file: 'main.ts', ...place });
});
