import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluator } from './evaluate.fixture.ts';
import { NUMERIC } from './numeric.ts';

const F32 = { kind: 'scalar', scalar: 'f32' };
const SMALLEST_NORMAL = 2 ** -126;

const builtin = (name, kinds) =>
  evaluator(
    kinds,
    (...args) =>
      NUMERIC[name](
        args.map((x) => [x]),
        F32,
      )[0],
  );
const isNormal = (x) => Math.abs(x) >= SMALLEST_NORMAL && Number.isFinite(Math.fround(x));
const ulp = (x) => 2 ** (Math.floor(Math.log2(Math.abs(x))) - 23);

/** Normal floats of both signs, spread evenly over their bit patterns, and so over every power of two. */
const FLOATS = new Float32Array(Uint32Array.from({ length: 400_000 }, (_, i) => i * 10_737).buffer).filter(isNormal);

const ofExponential = (x, exact) => (3 + 2 * Math.abs(x)) * ulp(exact);
const ofLogarithm = (x, exact) => (x >= 0.5 && x <= 2 ? 2 ** -21 : 3 * ulp(exact));
const ofSine = (x) => (Math.abs(x) <= Math.PI ? 2 ** -11 : 2.001);

/** The largest error that WGSL allows. Where it allows any for a sine, the result should still be from −1 to 1. */
const BOUNDS = {
  exp: ofExponential,
  exp2: ofExponential,
  log: ofLogarithm,
  log2: ofLogarithm,
  sin: ofSine,
  cos: ofSine,
  atan: (_, exact) => 4096 * ulp(exact),
  acos: () => 6.77e-5,
  asin: () => 6.81e-5,
  tanh: () => 1e-5,
  inverseSqrt: (_, exact) => 2 * ulp(exact),
};
const EXACT = { exp2: (x) => 2 ** x, inverseSqrt: (x) => 1 / Math.sqrt(x) };

const beyondBound = (name, inputs) => {
  const [found, exact] = [builtin(name, 'ff'), EXACT[name] ?? Math[name]];
  return [...inputs].filter((x) => isNormal(exact(x)) && !(Math.abs(found(x) - exact(x)) <= BOUNDS[name](x, exact(x))));
};

test.for(Object.keys(BOUNDS))('%s is as accurate as WGSL asks, over all floats', (name) => {
  expect(beyondBound(name, FLOATS).slice(0, 5)).toEqual([]);
});

test.for(['exp', 'exp2'])('%s is accurate just below 0, where its bound is tightest', (name) => {
  const inputs = Float32Array.from({ length: 100_000 }, (_, i) => -(2 ** (-14 + i / 10_000)));
  expect(beyondBound(name, inputs).slice(0, 5)).toEqual([]);
});

test('exp2 is exact for whole numbers, and ends in 0 and infinity', () => {
  const exp2 = builtin('exp2', 'ff');
  for (let power = -126; power < 128; power++) expect(exp2(power)).toBe(2 ** power);
  expect(beyondBound('exp2', [127.999, 127.99999].map(Math.fround))).toEqual([]);
  expect([-127, -1e30, -Infinity].map((x) => exp2(x))).toEqual([0, 0, 0]);
  expect([128.01, 1e30, Infinity].map((x) => exp2(x))).toEqual([Infinity, Infinity, Infinity]);
});

test('ldexp is exact, or 0 for an exponent below any float’s', () => {
  const ldexp = builtin('ldexp', 'fif');
  expect(ldexp(2 ** 127, -300)).toBe(0);
  const floats = fc.nat(FLOATS.length - 1).map((i) => FLOATS[i]);
  const property = fc.property(floats, fc.integer({ min: -400, max: 400 }), (x, exponent) => {
    const [found, exact] = [ldexp(x, exponent), x * 2 ** exponent];
    if (found === 0 && exponent <= -127) return true;
    return Math.abs(exact) < SMALLEST_NORMAL ? Math.abs(found - exact) <= 2 ** -149 : found === Math.fround(exact);
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
