import { expect, test } from 'vitest';
import { timeline } from './timeline.ts';

const times = (...args) => timeline(...args).moments.map(({ time }) => time);

test('a still is one moment', () => {
  expect(timeline({ time: 1.5 }, false, { duration: 3 }).moments).toEqual([{ time: 1.5, turn: 0 }]);
});

test('frames span the animation and stop a step short of its end', () => {
  expect(times({ frames: 4 }, false, { duration: 2 })).toEqual([0, 0.5, 1, 1.5]);
  expect(timeline({ frames: 4 }, true, { duration: 2 }).fps).toBe(2);
});

test('frames follow the rate where one is given or there is no animation', () => {
  expect(times({ frames: 3, fps: 4, time: 1 }, false, { duration: 2 })).toEqual([1, 1.25, 1.5]);
  expect(times({ frames: 3 }, false, { duration: 0 })).toEqual([0, 0.04, 0.08]);
});

test('a GIF holds the whole animation', () => {
  expect(times({}, true, { duration: 2 })).toHaveLength(50);
  expect(times({ fps: 10 }, true, { duration: 2 })).toHaveLength(20);
  expect(times({}, true, { duration: 0 })).toHaveLength(1);
  expect(times({}, true, { duration: 1e12 })).toHaveLength(10_000);
});

test('a turntable goes round once', () => {
  expect(timeline({ turntable: true, frames: 4 }, false, { duration: 0 }).moments.map(({ turn }) => turn)).toEqual([
    0, 0.25, 0.5, 0.75,
  ]);
  expect(times({ turntable: true }, false, { duration: 0 })).toHaveLength(60);
});

test('a steady turntable takes the same time whatever the animation, which is fitted in if it is short enough', () => {
  const steady = (duration) => timeline({ turntable: true }, true, { duration, steadyTurntable: true });
  expect([0, 1, 35].map((duration) => steady(duration).fps)).toEqual([25, 25, 25]);
  expect(steady(1).moments[30].time).toBeCloseTo(1, 9);
  expect(steady(35).moments[30].time).toBeCloseTo(1.2, 9);
  expect(timeline({ turntable: true }, true, { duration: 30 }).fps).toBe(2);
});
