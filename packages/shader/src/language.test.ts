import { describe, expect, test } from 'vitest';
import { compileShader, ShaderError } from './index.ts';
import { ACCEPTED } from './samples/accepted.fixture.ts';
import { mutant } from './samples/mutants.fixture.ts';
import { MISTAKES, NOT_PORTABLE } from './samples/refused.fixture.ts';
import { MARK, unmarked } from './samples/sample.fixture.ts';

function errorOf(source) {
  try {
    compileShader(source);
  } catch (error) {
    return error;
  }
}

test.each(Object.entries(ACCEPTED))('accepts %s', (_, samples) => {
  for (const sample of samples) expect(errorOf(sample)?.message).toBeUndefined();
});

describe.each([
  ['a mistake', MISTAKES],
  ['what not every backend runs', NOT_PORTABLE],
])('refuses %s', (_, byCode) => {
  test.each(Object.entries(byCode))('with the code %s, at the right place', (code, samples) => {
    for (const sample of samples) {
      const before = sample.slice(0, sample.indexOf(MARK)).split('\n');
      const place = { line: before.length, column: before.at(-1).length + 1 };
      expect(errorOf(unmarked(sample)), sample).toMatchObject({ code, ...place });
    }
  });
});

test('a damaged shader compiles or gets a ShaderError, and nothing else happens', () => {
  let compiled = 0;
  for (let seed = 0; seed < 5000; seed++) {
    const whole = mutant(seed);
    const source = seed % 10 ? whole : whole.slice(0, seed % whole.length);
    const error = errorOf(source);
    if (!error) compiled++;
    else if (!(error instanceof ShaderError && error.line > 0)) throw new Error(source, { cause: error });
  }
  expect(compiled).toBeGreaterThan(200);
});
