import { expect, test } from 'vitest';
import { checkPicture, upright } from './pictures.ts';

/** A 20 × 20 square of many colours near the top of a 40 × 40 picture. */
function square({ left = 5, brighter = 0, color = (x, y) => [x * 5, y * 5, 90] } = {}) {
  const data = new Uint8Array(40 * 40 * 4);
  for (let y = 2; y < 22; y++) {
    for (let x = 0; x < 20; x++) data.set([...color(x, y).map((c) => c + brighter), 255], (y * 40 + left + x) * 4);
  }
  return { width: 40, height: 40, data };
}

test('the same picture passes, within the tolerance', () => {
  expect(() => checkPicture(upright(square({ brighter: 2 })), square(), { colorTolerance: 2 })).not.toThrow();
});

test.each([
  ['empty', { ...square(), data: new Uint8Array(6400) }, 'blank'],
  ['of one colour', square({ color: () => [9, 9, 9] }), 'blank'],
  ['shifted by a pixel', square({ left: 6 }), 'covers other pixels than Tercet: 9.5%'],
  ['upside down', upright({ ...square(), bottomUp: true }), 'covers other pixels'],
  ['brighter', square({ brighter: 3 }), 'by 3.0 of 255'],
  ['of another size', { ...square(), width: 80, height: 20 }, 'another size'],
])('a picture that is %s fails', (_, picture, message) => {
  expect(() => checkPicture(picture, square(), { colorTolerance: 2 })).toThrow(message);
});

test('where the light differs, a dimmer picture passes and one of other colours fails', () => {
  const check = (color) => () => checkPicture(square({ color }), square(), { colorTolerance: 2, lightDiffers: true });
  expect(check((x, y) => [x * 3, y * 3, 54])).not.toThrow();
  expect(check((x, y) => [y * 5, x * 5, 90])).toThrow('its colours differ');
  expect(check((x, y) => Array(3).fill(90 + x + y))).toThrow('its colours differ');
});
