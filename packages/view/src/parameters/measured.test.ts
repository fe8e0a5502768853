import { expect, test } from 'vitest';
import { settleMeasured } from './measured.ts';
import { isMeasured } from './spec.ts';

test.each([
  [{}, true, true],
  [{ value: 0 }, true, true],
  [{ value: 4 }, false, true],
  [{ value: 800, min: 1, max: 4096 }, false, true],
  [{ value: 0.5 }, false, false],
  [{ value: 3, min: 1, max: 10 }, false, false],
  [{ value: 4, measured: true }, true, true],
  [{ measured: false }, false, false],
])('a width with %j is filled in: %s for a scene, %s for pixels', (given, ...expected) => {
  const settled = [false, true].map((perPixel) => settleMeasured('width', { type: 'float', ...given }, perPixel));
  expect(settled.map((spec) => isMeasured('width', spec))).toEqual(expected);
});
