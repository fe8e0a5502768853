import { expect, test } from 'vitest';
import { BlendFilter, ColorMatrixFilter, Node2D, Scene2D } from '../../index.ts';
import { box, easel } from '../picture.fixture.ts';

const { art, pixels } = await easel({ samples: 4 });
const blended = (mode, ...others) => ({ filters: [new BlendFilter({ mode }), ...others] });
const near = (values) => values.map((value) => expect.closeTo(255 * value, -0.5));

// Worked out from the specification, for (0.8, 0.4, 0.2) over (0.2, 0.6, 1).
test.each([
  ['multiply', [0.16, 0.24, 0.2]],
  ['screen', [0.84, 0.76, 1]],
  ['overlay', [0.32, 0.52, 1]],
  ['darken', [0.2, 0.4, 0.2]],
  ['lighten', [0.8, 0.6, 1]],
  ['color-dodge', [1, 1, 1]],
  ['color-burn', [0, 0, 1]],
  ['hard-light', [0.68, 0.48, 0.4]],
  ['soft-light', [0.3488, 0.552, 1]],
  ['difference', [0.6, 0.2, 0.8]],
  ['exclusion', [0.68, 0.52, 0.8]],
  ['hue', [0.9267, 0.3933, 0.1267]],
  ['saturation', [0.281, 0.581, 0.881]],
  ['color', [0.826, 0.426, 0.226]],
  ['luminosity', [0.174, 0.574, 0.974]],
])('%s mixes with the backdrop, and leaves the colour alone where there is none', async (mode, expected) => {
  const scene = new Scene2D().add(box([0.2, 0.6, 1], 1, 0, 1, 1), box([0.8, 0.4, 0.2], 1, 0, 2, 1, blended(mode)));
  expect([...(await pixels(scene, 3, 1)).data]).toEqual(near([0, 0, 0, 0, ...expected, 1, 0.8, 0.4, 0.2, 1]));
});

test('a faded node mixes with a translucent backdrop by the shares of both', async () => {
  const scene = new Scene2D().add(
    box('#ff000080', 0, 0, 1, 1),
    box('lime', 0, 0, 1, 1, { alpha: 0.5, ...blended('multiply') }),
  );
  expect([...(await pixels(scene, 1, 1)).data]).toEqual(near([0.25, 0.25, 0, 0.75]));
});

test('each mixes with all before it in its own group, and spoils no picture that is drawn later', async () => {
  const later = box('blue', 4, 0, 1, 1, { isolated: true });
  const group = new Node2D({ x: 2, mask: box('white', 0, 0, 3, 1) }).add(
    box('red', 0, 0, 1, 1),
    box('lime', 0, 0, 2, 1, blended('difference', new ColorMatrixFilter())),
    box('blue', 2, 0, 1, 1, { isolated: true }),
  );
  const scene = new Scene2D().add(
    box('white', 0, 0, 4, 1),
    box('lime', 0, 0, 2, 1, blended('difference')),
    box('blue', 1, 0, 1, 1, blended('difference')),
    group,
    later,
  );
  expect(await art(scene, 6, 1)).toBe('mrygb.');
  expect(() => new BlendFilter({ mode: 'burn' })).toThrow(/color-burn/);
});
