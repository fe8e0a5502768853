import { expect, test } from 'vitest';
import { fromHalf, nearestHalf, toHalf } from './half-float.ts';

test.each([
  [0x3c00, 1],
  [0xc100, -2.5],
  [0x7bff, 65504],
  [0x0400, 2 ** -14],
  [0x0001, 2 ** -24],
  [0x8000, -0],
  [0xfc00, -Infinity],
  [0x7e00, Number.NaN],
])('the bits %i are %d', (bits, value) => {
  expect([fromHalf(bits), toHalf(value)]).toEqual([value, bits]);
});

test('a number goes to the nearest half, a tie to the even one, and 65520 to infinity', () => {
  const wrong = [];
  for (let bits = 0; bits < 0x7c00; bits++) {
    const [low, high] = [fromHalf(bits), Math.min(fromHalf(bits + 1), 65536)];
    const got = [0.49, 0.5, 0.51].map((share) => toHalf(low + (high - low) * share) - bits);
    if (got.join() !== `0,${bits & 1},1`) wrong.push(bits);
  }
  expect(wrong).toEqual([]);
});

test('every half float survives a round trip', () => {
  const numbers = Array.from({ length: 65536 }, (_, bits) => bits).filter((bits) => (bits & 0x7fff) <= 0x7c00);
  expect(numbers.filter((bits) => toHalf(fromHalf(bits)) !== bits)).toEqual([]);
});

test('nearestHalf rounds as toHalf does', () => {
  const values = [Number.NaN, Infinity, 1e39, 1e-50];
  for (let bits = 0; bits < 0x7c00; bits++) {
    const [low, high] = [fromHalf(bits), Math.min(fromHalf(bits + 1), 65536)];
    values.push(...[0, 0.49, 0.5, 0.500000001, 0.51].map((share) => low + (high - low) * share));
  }
  const differs = (value) => !Object.is(nearestHalf(value), fromHalf(toHalf(value)));
  expect(values.filter((value) => differs(value) || differs(-value))).toEqual([]);
});
