import { expect, test } from 'vitest';
import { seeded } from '../samples/random.fixture.ts';
import { elementaryFunctions } from './elementary-functions.ts';

const functions = elementaryFunctions();
const HOST = { exp2: (a) => 2 ** a, pow: (a, b) => (a < 0 ? Number.NaN : a ** b) };

test.each(Object.keys(functions))('%s is within two last places of the host, over every magnitude', (name) => {
  const random = seeded(7);
  const draw = (range) => (random.below(2 ** 30) / 2 ** 29 - 1) * 2 ** (random.below(2 * range) - range);
  for (let i = 0; i < 150; i++) {
    const range = [2, 12, 60, 1023][i % 4];
    const [a, b] = [draw(range), draw(range)];
    const wanted = (HOST[name] ?? Math[name])(a, b);
    const found = functions[name](a, b);
    if (!Number.isFinite(wanted)) expect(found, `${a}, ${b}`).toBe(wanted);
    else expect(Math.abs(found - wanted), `${a}, ${b}`).toBeLessThanOrEqual(Math.abs(wanted) * 2 ** -51 + 5e-324);
  }
});

test('results that a double holds are exact, and others are the nearest double', () => {
  const { pow, log, log2, exp, exp2, sin, cos, acos, asin, acosh, atan2, tanh } = functions;
  expect([pow(2, 3), pow(10, 22), pow(81, 0.5), pow(0, 2), log2(2 ** -1074)]).toEqual([8, 1e22, 9, 0, -1074]);
  expect([exp2(-1074), exp2(1023), exp(0), log(1), cos(0), tanh(1e300)]).toEqual([5e-324, 2 ** 1023, 1, 0, 1, 1]);
  expect([acos(1), acosh(1), acos(-1), asin(1), atan2(0, -1)]).toEqual([0, 0, Math.PI, Math.PI / 2, Math.PI]);
  expect([exp(1), log(2), log(10), sin(1e22)]).toEqual([Math.E, Math.LN2, Math.LN10, -0.8522008497671888]);
});
