import { afterAll, expect, test } from 'vitest';
import { BACKENDS, backends } from './backends.ts';
import { bitsToFloat, floatToBits, laneJob, laneResults } from './lanes.ts';
import { differences, reproduction } from './random/compare.ts';
import { randomProgram } from './random/program.ts';
import { print, shrink } from './random/text.ts';

const PROGRAMS = Number(process.env.TERCET_PROGRAMS ?? 100);
const BATCH = 50;
const names = BACKENDS.filter((name) => name !== 'webgpu');
const { run, close } = backends();
afterAll(close);

for (let first = 0; first < PROGRAMS; first += BATCH) {
  const end = Math.min(first + BATCH, PROGRAMS);
  test(`random programs ${first} to ${end - 1} give what WebGPU gives`, { timeout: 900_000 }, async () => {
    for (let seed = first; seed < end; seed++) {
      const faults = await differences(run, randomProgram(seed), names);
      const wrong = names.find((_, i) => faults[i]);
      if (wrong) expect.fail(await reproduction(run, seed, wrong));
    }
  });
}

test('the lanes of a program differ, and a changed bit or a lost lane is noticed', async () => {
  const program = randomProgram(1);
  const results = laneResults(program.lanes(), await run('webgpu', laneJob(program.lanes())));
  expect(new Set(results.map((words) => String(words?.slice(0, 3)))).size).toBeGreaterThan(8);
  const words = results.find(Boolean);
  expect(program.difference(words, words)).toBeUndefined();
  expect(program.difference(undefined, words)).toMatch('a discard');
  expect(program.difference(words.with(1, words[1] ^ 1), words)).toBeDefined();
  expect(program.difference(words.with(7, floatToBits(bitsToFloat(words[7]) + 0.01)), words)).toMatch(
    'should be within',
  );
});

test('a program shrinks to what makes it fail', async () => {
  const { text } = randomProgram(5);
  const fails = () => /^if /m.test(print(text));
  const before = print(text).length;
  expect(fails()).toBe(true);
  await shrink(text, async () => fails());
  expect(fails()).toBe(true);
  expect(print(text).length).toBeLessThan(before / 3);
});
