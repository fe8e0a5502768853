import { gradientColor, resolveGradient } from '@tercet/vector/internal';
import { expect, test } from 'vitest';
import { Graphics, Scene2D } from '../../index.ts';
import { easel, textureOf } from '../picture.fixture.ts';

const { art, pixels } = await easel();
const transform = { a: 0.8, b: 0.3, c: -0.4, d: 1.1, x: 2, y: -1 };
const stops = ['red', { offset: 0.3, color: '#00f4' }, { offset: 0.6, color: 'lime' }, { offset: 0.6, color: 'white' }];
const many = Array.from({ length: 40 }, (_, i) => `hsl(${9 * i} 80% 50%)`);

test.each([
  { type: 'linear', from: [2, 3], to: [11, 7] },
  { type: 'linear', from: [2, 3], to: [11, 7], stops: many, spread: 'repeat' },
  { type: 'linear', from: [2, 3], to: [5, 7], spread: 'reflect', premultiplied: true, transform },
  { type: 'linear', from: [2, 3], to: [2, 3] },
  { type: 'radial', center: [6, 5], radius: 7 },
  { type: 'radial', center: [6, 5], radius: 5, focus: [4, 4], focusRadius: 1, spread: 'repeat', transform },
  { type: 'radial', center: [6, 5], radius: 5, focus: [3, 1] },
  { type: 'radial', center: [9, 5], radius: 1, focus: [3, 4], focusRadius: 3 },
  { type: 'conic', center: [6, 5], angle: 2 },
  { type: 'conic', center: [6, 5], sweep: -2, spread: 'reflect', transform },
])('the shader gives the colours of gradient %# that the geometry does', async (settings) => {
  const fill = { stops, ...settings };
  const { data } = await pixels(
    new Scene2D().add(new Graphics({ x: 3, scale: 2 }).rect(-9, -9, 40, 40, { fill })),
    28,
    24,
  );
  const gradient = resolveGradient(fill);
  const expected = (i) => gradientColor(gradient, (((i >> 2) % 28) - 2.5) / 2, (Math.floor(i / 112) + 0.5) / 2)[i % 4];
  // The centre of a pixel may lie all but on a sharp edge.
  expect(data.filter((value, i) => Math.abs(value - 255 * expected(i)) > 1.5).length).toBeLessThanOrEqual(8);
});

test('a gradient follows the transform of its shape, is tinted, and paints strokes', async () => {
  const color = {
    type: 'linear',
    from: [0, 0],
    to: [2, 0],
    stops: [
      { offset: 0.5, color: 'white' },
      { offset: 0.5, color: 'magenta' },
    ],
  };
  const node = new Graphics({ tint: 'yellow' }).rect(-9, 0, 20, 9, {
    stroke: { color, width: 4 },
    transform: { a: 2, b: 0, c: 0, d: 1, x: 1, y: 0 },
  });
  expect(await art(new Scene2D().add(node), 5, 1)).toBe('yyyrr');
});

test('a texture repeats, at its own size or at that of its pattern', async () => {
  const texture = textureOf('rg by');
  const filled = (fill) => art(new Scene2D().add(new Graphics().rect(0, 0, 5, 2, { fill })), 6, 2);
  expect(await filled(texture)).toBe('rgrgr. bybyb.');
  expect(await filled({ type: 'pattern', texture, width: 4 })).toBe('rrggr. bbyyb.');
  expect(await filled({ type: 'pattern', texture, transform: { a: 0, b: 1, c: 1, d: 0, x: 1, y: 0 } })).toBe(
    'brbrb. ygygy.',
  );
  expect(() => filled({ type: 'pattern', texture, width: 0 })).toThrow(/some area/);
  expect(() => filled({ texture })).toThrow(/with a `type`/);
});

test('a texture that is drawn small is averaged, and takes the alpha of its pattern', async () => {
  const fill = { type: 'pattern', texture: textureOf('rb br', {}), width: 0.3, height: 0.3, alpha: 0.5 };
  const { data } = await pixels(new Scene2D().add(new Graphics().rect(0, 0, 1, 1, { fill })), 1, 1);
  expect([...data]).toEqual([64, 0, 64, 128].map((value) => expect.closeTo(value, -0.5)));
});

test('a fill may be brighter than white before it is tinted', async () => {
  const node = new Graphics({ tint: '#808080' }).rect(0, 0, 1, 1, { fill: [2, 0, 0] });
  expect(await art(new Scene2D().add(node), 1, 1)).toBe('r');
});

test('a paint that is flattened draws nothing, and spoils no shape before it', async () => {
  const fill = { type: 'pattern', texture: textureOf('b'), transform: { a: 0, b: 0, c: 0, d: 0, x: 0, y: 0 } };
  const node = new Graphics().circle(0, 0, 9, { fill: 'red' }).circle(0, 0, 9, { fill });
  expect(await art(new Scene2D().add(node), 2, 1)).toBe('rr');
});
