/** Tint, the WGSL compiler in Chromium and Dawn, as an independent judge of what is valid. */
import { compileShader } from '@tercet/shader';
import { expect, test } from 'vitest';
import { ACCEPTED } from '../../packages/shader/src/samples/accepted.fixture.ts';
import { mutant } from '../../packages/shader/src/samples/mutants.fixture.ts';
import { MISTAKES, NOT_PORTABLE } from '../../packages/shader/src/samples/refused.fixture.ts';
import { unmarked } from '../../packages/shader/src/samples/sample.fixture.ts';
import { useTab } from '../browser/use-tab.ts';
import { laneJob } from './lanes.ts';
import { randomProgram } from './random/program.ts';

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

/** A random program in which most values are uniform, with a derivative before one of its statements. */
function withDerivative(seed) {
  const uniform = { words: 'inputs[3]', small: 'vec3i(inputs[4].xyz)', flags: '(inputs[5].xy > vec2(3))' };
  const lines = laneJob(randomProgram(seed).lanes())
    .source.replace(/(?<!> )\b(words|small|flags)\b(?!:| = |\[2 \*|\[min\(2)/g, (name) => uniform[name])
    .split('\n');
  const places = [...lines.keys()].filter((i) => /^(?:trail =|var hash|return|if )/.test(lines[i]));
  return lines.toSpliced(places[seed % places.length], 0, '_ = dpdx(1.0);').join('\n');
}

test('we agree on where in a random program a derivative may stand', async () => {
  const sources = Array.from({ length: 300 }, (_, seed) => withDerivative(seed));
  const valid = new Set(
    sources.filter((source) => {
      try {
        return compileShader(source);
      } catch (error) {
        if (error.code !== 'uniformity') throw error;
        return false;
      }
    }),
  );
  expect(valid.size).toBeGreaterThan(60);
  expect(valid.size).toBeLessThan(240);
  expect(await disagreements(sources, (source) => valid.has(source))).toEqual([]);
});
