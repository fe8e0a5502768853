import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Node } from '../node/node.ts';
import { AnimationClip } from './animation-clip.ts';

function player(track) {
  const target = new Node();
  const clip = new AnimationClip({ tracks: [{ target, property: 'position', ...track }] });
  return (time, options?) => {
    clip.apply(time, options);
    return [...target[track.property ?? 'position']];
  };
}

const closeTo = (values) => values.map((value) => expect.closeTo(value, 9));
const KEYS = { times: [1, 2, 4], values: [10, 0, 0, 20, 0, 0, 0, 0, 8] };

test('a linear track moves between its keyframes, and waits for the first', () => {
  const at = player(KEYS);
  expect([0, 1, 1.5, 2, 3.5, 4].map((time) => at(time))).toEqual([
    [10, 0, 0],
    [10, 0, 0],
    [15, 0, 0],
    [20, 0, 0],
    [5, 0, 6],
    [0, 0, 8],
  ]);
});

test('a step track changes at each keyframe exactly', () => {
  const at = player({ ...KEYS, interpolation: 'step' });
  expect([1.999, 2, 3.999, 4].map((time) => at(time)[0])).toEqual([10, 20, 20, 0]);
});

test('time wraps in both directions, unless looping is off', () => {
  const at = player(KEYS);
  expect([at(5.5)[0], at(-2.5)[0], at(5.5, { loop: false })[0], at(-2.5, { loop: false })[0]]).toEqual([15, 15, 0, 10]);
});

test('two keyframes at one time make a jump', () => {
  const at = player({ times: [0, 1, 1, 2], values: [0, 0, 0, 1, 0, 0, 5, 0, 0, 7, 0, 0] });
  expect([0.5, 1, 1.5].map((time) => at(time)[0])).toEqual([0.5, 5, 6]);
});

test('a cubic track reproduces any cubic from its values and slopes', () => {
  const number = fc.double({ min: -3, max: 3, noNaN: true });
  const property = fc.property(
    number,
    number,
    number,
    number,
    fc.double({ min: 0, max: 3, noNaN: true }),
    (a, b, c, d, time) => {
      const value = (t) => ((a * t + b) * t + c) * t + d;
      const slope = (t) => (3 * a * t + 2 * b) * t + c;
      const times = [0, 0.5, 3];
      const values = times.flatMap((t) => [slope(t), 0, 0, value(t), 0, 0, slope(t), 0, 0]);
      expect(player({ times, values, interpolation: 'cubic' })(time)[0]).toBeCloseTo(value(time), 9);
    },
  );
  fc.assert(property, { seed: 1 });
});

test('a cubic track leaves by the outgoing slope and arrives by the incoming one', () => {
  const values = [99, 0, 0, 0, 0, 0, 4, 0, 0, 0, 8, 0, 0, 0, 0, 0, 99, 0];
  expect(player({ times: [0, 2], values, interpolation: 'cubic' })(1)).toEqual([1, -2, 0]);
});

test('a rotation turns at a steady rate, the shorter way round', () => {
  const at = player({ property: 'rotation', times: [0, 1], values: [0, 0, 0, 1, 0, -Math.sin(1), 0, -Math.cos(1)] });
  expect(at(0.25)).toEqual(closeTo([0, Math.sin(0.25), 0, Math.cos(0.25)]));
});

test('a cubic rotation stays a unit quaternion', () => {
  const still = [0, 0, 0, 0];
  const values = [still, [0, 0, 0, 1], still, still, [1, 0, 0, 0], still].flat();
  const at = player({ property: 'rotation', times: [0, 1], values, interpolation: 'cubic' });
  expect(at(0.5)).toEqual(closeTo([Math.SQRT1_2, 0, 0, Math.SQRT1_2]));
});

test("a clip moves its target's children, and lasts as long as its longest track", () => {
  const child = new Node({ position: [0, 1, 0] });
  const target = new Node().add(child);
  const tracks = [
    { target, property: 'position', ...KEYS },
    { target, property: 'scale', times: [9], values: [2, 2, 2] },
  ];
  const clip = new AnimationClip({ tracks });
  expect(child.worldMatrix.slice(12, 15)).toEqual([0, 1, 0]);
  clip.apply(2);
  expect(child.worldMatrix.slice(12, 15)).toEqual([20, 2, 0]);
  expect(clip.duration).toBe(9);
});

test.each([
  [{ times: [], values: [] }, /no keyframes/],
  [{ times: [0, 1], values: [1, 2, 3] }, /needs 6 values for 2 keyframes, not 3/],
  [{ ...KEYS, times: [1, 3, 2] }, /not in order/],
  [{ times: [0], values: [0, Number.NaN, 0] }, /the value NaN/],
  [{ ...KEYS, property: 'morphWeights' }, /cannot be animated/],
  [{ ...KEYS, interpolation: 'smooth' }, /unknown interpolation/],
])('a bad track is refused: %j', (track, message) => {
  expect(() => player(track)).toThrow(message);
});

test('a time that is not finite is refused', () => {
  expect(() => player(KEYS)(Number.NaN)).toThrow(/finite/);
});
