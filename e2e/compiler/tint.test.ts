/** Tint, the WGSL compiler in Chromium and Dawn, as an independent judge of what is valid. */
import { compileShader } from '@tercet/shader';
import { expect, test } from 'vitest';
import { ACCEPTED } from '../../packages/shader/src/samples/accepted.fixture.ts';
import { mutant } from '../../packages/shader/src/samples/mutants.fixture.ts';
import { MISTAKES, NOT_PORTABLE } from '../../packages/shader/src/samples/refused.fixture.ts';
import { unmarked } from '../../packages/shader/src/samples/sample.fixture.ts';
import { useTab } from '../browser/use-tab.ts';

const tab = useTab('swiftshader', new URL('./tint.page.ts', import.meta.url));

/** The sources that Tint does not judge as `isValid` does, each with its first error. */
async function disagreements(sources, isValid) {
  const errors = await tab.call('firstErrors', sources);
  // Warnings about the samples.
  tab.problems.length = 0;
  return sources.flatMap((source, i) => (!errors[i] === isValid(source) ? [] : `${errors[i]}\n${source}`));
}

const all = (groups) => Object.values(groups).flat().map(unmarked);

test('Tint accepts what we accept, and what we refuse as not portable', async () => {
  expect(await disagreements([...all(ACCEPTED), ...all(NOT_PORTABLE)], () => true)).toEqual([]);
});

test('Tint refuses what we call a mistake', async () => {
  expect(await disagreements(all(MISTAKES), () => false)).toEqual([]);
});

test('we agree on samples that were changed at random', async () => {
  const verdicts = new Map();
  for (let seed = 0; seed < 5000; seed++) {
    const source = mutant(seed);
    try {
      verdicts.set(compileShader(source).explicitSource, true);
    } catch ({ code, message }) {
      // These are where we are stricter on purpose.
      if (!['unsupported', 'layout', 'limit'].includes(code) && !/ must be from 0 to/.test(message))
        verdicts.set(source, false);
    }
  }
  expect(await disagreements([...verdicts.keys()], (source) => verdicts.get(source))).toEqual([]);
});
