import { examples } from '@tercet/examples';
import { flipImage } from 'tercet';
import { afterAll, expect, test } from 'vitest';
import { leavesOutLavapipe, NO_LAVAPIPE } from '../browser/system.js';
import { goldenNames, readGolden } from './goldens.ts';
import { emptyShare, judge, MOST_LOOSE, STANDARDS } from './judge.ts';
import { Report } from './report.ts';
import { closeTargets, targets } from './targets.ts';

const report = new Report();

afterAll(async () => {
  await closeTargets();
  if (!process.env.TERCET_TARGETS && leavesOutLavapipe()) console.log(`webgpu-lavapipe was left out. ${NO_LAVAPIPE}`);
  console.log(`The parity report is ${report.write()}`);
});

test.for([...examples])('%s', async ([name, example]) => {
  const golden = await readGolden(name);
  const results = await Promise.all(
    targets
      .filter(({ only }) => !only || only.has(name))
      .map(async (target) => {
        const picture = await target.paint(name).catch((error) => new Error(error.message));
        const standard = target.standard(example);
        return { target: target.name, standard, picture, ...judge(picture, golden, standard) };
      }),
  );
  await report.add(name, example, golden, results);
  expect(results.flatMap(({ target, fault }) => (fault ? `${target} ${fault}` : [])).join('\n')).toBe('');

  // A scene that is symmetric or nearly empty would pass on a backend that is wrong.
  for (const axis of ['vertical', 'horizontal'] as const)
    expect(judge(flipImage(golden, axis), golden, STANDARDS.llvmpipe).fault, `a ${axis} flip shows`).toBeDefined();
  expect(emptyShare(golden), 'the share of the picture in one colour').toBeLessThan(0.75);
});

test('at most one scene in five is held to the loose standard', () => {
  const loose = [...examples.values()].filter((example) => example.loose);
  expect(loose.length).toBeLessThanOrEqual(examples.size * MOST_LOOSE);
});

test('every golden has its scene', () => {
  expect(goldenNames().filter((name) => !examples.has(name))).toEqual([]);
});
