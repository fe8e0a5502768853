import { expect, test } from 'vitest';
import { AnimatedSprite, Camera2D, FrameAnimation, Scene2D, Sprite, TextureRegion } from '../../index.ts';
import { box, easel, imageOf, textureOf } from '../picture.fixture.ts';

const { art, pixels } = await easel();
const alone = (node) => new Scene2D().add(node);
const card = textureOf('rgb wky');

test.each([
  [{ x: 1, y: 1 }, '.... .rgb .wky ....'],
  [{ x: 3, scaleX: -1 }, 'bgr. ykw. .... ....'],
  [{ x: 2, rotation: Math.PI / 2 }, 'wr.. kg.. yb.. ....'],
  [{ x: 4, y: 4, anchor: 1 }, '.... .... .rgb .wky'],
  [{ x: 2, y: 2, pivotX: 2, pivotY: 1, rotation: Math.PI }, '.... .ykw .bgr ....'],
  [{ height: 4 }, 'rgb. rgb. wky. wky.'],
  [{ tint: 'yellow' }, 'rgk. yky. .... ....'],
  [{ visible: false }, '.... .... .... ....'],
  [{ x: 0.5 }, 'rgb. wky. .... ....'],
])('a sprite with %j', async (options, expected) => {
  expect(await art(alone(new Sprite(card, options)), 4, 4)).toBe(expected);
});

test('a turned and trimmed region stands upright in its original frame', async () => {
  const trim = { x: 1, y: 1, width: 4, height: 4 };
  const region = new TextureRegion(textureOf('mwr mkg myb'), { x: 1, y: 0, width: 3, height: 2, rotated: true, trim });
  const sprite = new Sprite(region);
  expect(await art(alone(sprite), 4, 4)).toBe('.... .rgb .wky ....');
  expect(sprite.getBounds()).toEqual({ x: 0, y: 0, width: 4, height: 4 });
});

test('a region must lie in its texture', () => {
  expect(() => new TextureRegion(card, { x: 2, y: 0, width: 2, height: 1 })).toThrow(/2×1 at \(2, 0\).*3×2/);
});

test.each([0.13, 0.3, 0.77, 1, 2.6, 9.1])('no neighbour bleeds into a region at a zoom of %f', async (zoom) => {
  const rows = Array.from({ length: 32 }, (_, y) =>
    `rrrrrrrr${(y >= 8 && y < 16 ? 'g' : 'r').repeat(8)}`.padEnd(32, 'r'),
  );
  const region = new TextureRegion(textureOf(rows.join(' '), {}), { x: 8, y: 8, width: 8, height: 8 });
  const camera = new Camera2D({ x: 4.3, y: 3.9, zoom, rotation: 0.3 });
  expect(await art(alone(new Sprite(region)), 81, 81, { camera })).toMatch(/^[. ]*g[g. ]*$/);
});

test('a shrunken texture is averaged through its mip levels', async () => {
  const stripes = textureOf(Array(8).fill('wkkkwkkk').join(' '), {});
  const { data } = await pixels(alone(new Sprite(stripes, { scale: 0.25 })), 2, 2);
  expect([...data.slice(0, 4)]).toEqual([64, 64, 64, 255]);
});

test('a sprite follows the size of its texture', async () => {
  const texture = textureOf('r');
  const scene = new Scene2D({ cache: 'commands' }).add(new Sprite(texture));
  expect(await art(scene, 3, 1)).toBe('r..');
  texture.image = imageOf('gb');
  expect(await art(scene, 3, 1)).toBe('gb.');
});

test('an animation follows the time, and can end on its last frame', async () => {
  const frames = ['r', 'g', 'b'].map((letter) => textureOf(letter));
  const sprite = new AnimatedSprite(new FrameAnimation(frames, { durations: [0.1, 0.2, 0.1], repeat: 2 }), {
    start: 1,
  });
  let seen = '';
  for (const time of [0, 1, 1.1, 1.29, 1.3, 1.4, 1.5, 9]) seen += await art(alone(sprite), 1, 1, { time });
  expect(seen).toBe('rrggbrgb');
});

// The source is (0.2, 0.4, 0.6) at an alpha of 0.6, over (0.8, 0.4, 0.2) at 0.8.
test.each([
  ['normal', (s, d, sa) => s + d * (1 - sa)],
  ['add', (s, d) => Math.min(1, s + d)],
  ['multiply', (s, d, sa) => s * d + d * (1 - sa)],
  ['screen', (s, d) => s + d - s * d],
  ['erase', (_, d, sa) => d * (1 - sa)],
  ['mask', (_, d, sa) => d * sa],
  ['below', (s, d, _, da) => d + s * (1 - da)],
  ['copy', (s) => s],
])('the blend mode %s', async (blend, formula) => {
  const scene = alone(box([0.2, 0.4, 0.6, 0.6], 0, 0, 1, 1, { blend }));
  const { data } = await pixels(scene, 1, 1, { background: [0.8, 0.4, 0.2, 0.8] });
  [0.12, 0.24, 0.36, 0.6].forEach((source, i) => {
    expect(Math.abs(data[i] - 255 * formula(source, [0.64, 0.32, 0.16, 0.8][i], 0.6, 0.8))).toBeLessThan(1);
  });
});
