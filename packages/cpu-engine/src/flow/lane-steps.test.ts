import { boundsOf, i32x4, intLanes, ints, LOCAL, trailingZeros, unique, v128 } from '@tercet/wasm/internal';
import { expect, test } from 'vitest';
import { seeded } from '../../../shader/src/samples/random.fixture.ts';
import { reachable } from './graph.ts';
import { findLaneSteps } from './lane-steps.ts';

const OPERATIONS = [
  [i32x4.add, (a, b) => a + b],
  [i32x4.sub, (a, b) => a - b],
  [i32x4.mul, Math.imul],
  [i32x4.minU, Math.min],
  [v128.and, (a, b) => a & b],
];
const SHIFTS = [
  [i32x4.shl, (a, b) => a << b],
  [i32x4.shrU, (a, b) => a >>> b],
];

/** A random expression, and its four lanes as worked out here. */
function randomValue(random, depth) {
  const roll = random.below(depth > 0 ? 12 : 3);
  const word = random.pick([random.below(9), 4 * random.below(99), random.word(), -1]) >>> 0;
  if (roll === 0) return [ints(word), [word, word, word, word]];
  if (roll === 1) return [intLanes(0, 1, 2, 3), [0, 1, 2, 3]];
  if (roll === 2) return [i32x4.splat(unique(LOCAL.i32, [], [0])), [word, word, word, word]];
  const [a, left] = randomValue(random, depth - 1);
  const amount = random.below(32);
  const [b, right] = roll < 5 ? [amount, left.map(() => amount)] : randomValue(random, depth - 1);
  const [build, compute] = random.pick(roll < 5 ? SHIFTS : OPERATIONS);
  return [build(a, b), left.map((x, i) => compute(x, right[i]) >>> 0)];
}

// Clamps are dropped, and loads merged, on the strength of these.
test('the bounds, the low zeros and the lane steps that are found for an integer are true', () => {
  const random = seeded(1);
  const found = { bounds: 0, steps: 0 };
  for (let i = 0; i < 20_000; i++) {
    const [value, lanes] = randomValue(random, 1 + (i % 4));
    const [low, high] = boundsOf(value);
    const step = findLaneSteps(reachable([value]))(value);
    const isTrue =
      lanes.every((x) => x >= low && x <= high) &&
      lanes[0] % 2 ** trailingZeros(value) === 0 &&
      (Number.isNaN(step) || lanes.every((x, lane) => x === (lanes[0] + lane * step) >>> 0));
    if (!isTrue) expect.fail(`value ${i}: ${lanes}, in ${low} to ${high}, step ${step}`);
    found.bounds += Number(high < 2 ** 31);
    found.steps += Number(Math.abs(step) > 0);
  }
  expect(Math.min(found.bounds, found.steps)).toBeGreaterThan(2000);
});
