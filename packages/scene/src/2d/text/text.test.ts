import { loadDefaultFont, measureText, textOutlines } from '@tercet/text';
import { GlyphAtlas } from '@tercet/text/internal';
import { expect, test, vi } from 'vitest';
import { inkOf, pixelFont } from '../../glyphs/text.fixture.ts';
import { Node2D, Scene2D, Text } from '../../index.ts';
import { easel } from '../picture.fixture.ts';

const font = await loadDefaultFont();
const [plain, multisampled, unused, dense] = await Promise.all([{}, { samples: 4 }, {}, { pixelRatio: 2 }].map(easel));
const { renderer, pixels, art } = plain;
const sceneOf = (...nodes) => new Scene2D().add(...nodes);
const bytesOf = async (...args) => Buffer.from((await pixels(...args)).data);

function areaOf(text, style) {
  const rings = textOutlines(text, style, { tolerance: 1e-4 }).flat();
  return (
    rings
      .flatMap((ring) => ring.map(([x, y], i) => ring.at(i - 1)[0] * y - ring.at(i - 1)[1] * x))
      .reduce((a, b) => a + b) / 2
  );
}

test.for([1, 4])('a bitmap font is exact at whole scales, wherever it stands, with %d samples', async (samples) => {
  const { art } = samples === 1 ? plain : multisampled;
  const drawnAt = (options, ...size) => art(sceneOf(new Text('LI', { font: pixelFont, ...options })), ...size);
  expect(await drawnAt({ x: 0.3, y: -0.4 }, 5, 2)).toBe('w..r. ww.g.');
  expect(await drawnAt({ scale: 2, x: 0.5 }, 9, 4)).toBe('.ww....rr .ww....rr .wwww..gg .wwww..gg');
  expect(await drawnAt({ size: 4, color: 'red' }, 8, 4)).toBe('rr....rr rr....rr rrrr..kk rrrr..kk');
  expect(await drawnAt({ rotation: Math.PI / 2, x: 2 }, 2, 4)).toBe('ww w. .. gr');
  expect(await drawnAt({ shadow: { x: 1, y: 1, color: 'blue' } }, 5, 3)).toBe('w..r. ww.gb .bb.b');
});

test.for([
  [6, {}],
  [10, {}],
  [10, { weight: 100 }],
  [13.4, {}],
  [10, { rotation: 0.05 }],
  [8, { rotation: Math.PI / 180 }],
  [6, { rotation: Math.PI / 180 }],
  [8, { rotation: Math.PI / 180, weight: 100 }],
  [16, { rotation: Math.PI / 180, weight: 100 }],
  [40, {}],
  [60, {}],
])('text of %d pixels has the ink of its outlines, and keeps it as it moves: %j', async ([size, options]) => {
  const text = new Text('ill Hen', { font, size, ...options });
  const area = areaOf(text.text, text.style);
  const steps = [];
  for (let i = 0; i < 8; i++) {
    Object.assign(text, { x: 2 + i / 8, y: i / 16 });
    steps.push(inkOf(await pixels(sceneOf(text), Math.ceil(4 * size), Math.ceil(1.5 * size))));
  }
  for (const [i, { ink, x }] of steps.entries()) {
    expect(Math.abs(ink / area - 1)).toBeLessThan(0.02);
    // The centre of a stem within one pixel is that pixel's, so this is not exact. Snapping would be off by a half.
    expect(Math.abs(x - steps[0].x - i / 8)).toBeLessThan(0.2);
  }
});

test('a corner of 400 pixels is square with several channels, and round with one', async () => {
  const cornerOf = async (field) => {
    const text = new Text('I', { font, size: 1600, field, scale: 0.25 });
    const points = textOutlines('I', text.style)[0][0];
    [text.pivotX, text.pivotY] = [0, 1].map((axis) => Math.min(...points.map((point) => point[axis])));
    const { data } = await pixels(sceneOf(Object.assign(text, { x: 1, y: 1 })), 3, 3);
    return [...data.filter((_, i) => i % 4 === 3)].map((alpha) => Math.round(alpha / 51));
  };
  expect(await cornerOf('msdf')).toEqual([0, 0, 0, 0, 5, 5, 0, 5, 5]);
  expect((await cornerOf('sdf'))[4]).toBeLessThan(4);
});

/** The colours along the middle of an I, from `count` pixels before its left edge to that edge. */
async function approach(style, count) {
  const left = Math.min(...textOutlines('I', { font, size: 100 })[0][0].map(([x]) => x));
  const { data } = await pixels(
    sceneOf(new Text('I', { font, size: 100, x: count - left, y: -60, ...style })),
    count + 3,
    1,
  );
  return Array.from({ length: count + 3 }, (_, x) => [...data.subarray(4 * x, 4 * x + 4)]);
}
const near = (...colors) => colors.map((color) => color.map((value) => expect.closeTo(value, -1.3)));
const [CLEAR, RED, WHITE] = [
  [0, 0, 0, 0],
  [255, 0, 0, 255],
  [255, 255, 255, 255],
];

test('an outline has its width, and is a ring round a letter that is clear', async () => {
  const outline = { width: 2, color: 'red' };
  expect(await approach({ outline }, 3)).toEqual(near(CLEAR, RED, RED, WHITE, WHITE, WHITE));
  expect(await approach({ outline, color: 'transparent' }, 3)).toEqual(near(CLEAR, RED, RED, CLEAR, CLEAR, CLEAR));
});

test('a glow fades over its radius, and a shadow over its blur on either side of its edge', async () => {
  const alphas = async (style) => (await approach(style, 12)).slice(0, 12).map(([, , , alpha]) => alpha);
  const glow = await alphas({ glow: { radius: 10 } });
  expect(glow.map(Math.sign)).toEqual([0, 0, ...Array(10).fill(1)]);
  expect(glow).toEqual(glow.toSorted((a, b) => a - b));
  const shadow = await alphas({ shadow: { x: -6.5, blur: 3 } });
  expect([[shadow[1], shadow[5], shadow[9]]]).toEqual(near([0, 128, 255]));
});

test("one letter's outline never covers another", async () => {
  const countWhite = async (outline) => {
    const { data } = await pixels(sceneOf(new Text('HH', { font, size: 40, outline })), 70, 50);
    return data.filter((value, i) => i % 4 === 0 && value === 255).length;
  };
  expect(await countWhite({ width: 12 })).toBe(await countWhite(null));
});

test('it has the bounds of its lines about its anchor, and is hit there', () => {
  const text = new Text('LL\nI', { font: pixelFont, x: 10, y: 10, anchor: 0.5 });
  expect(text.layout).toEqual(measureText('LL\nI', { font: pixelFont }));
  expect(text.getBounds()).toEqual({ x: 7, y: 8, width: 6, height: 4 });
  expect([text.hitTest(12, 11), text.hitTest(14, 11)]).toEqual([text, undefined]);
});

test('it is laid out only when its text or style is set, and a refused change leaves it as it was', async () => {
  const shape = vi.spyOn(pixelFont, 'shape');
  const text = new Text('L', { font: pixelFont });
  const scene = sceneOf(new Node2D({ cache: 'texture' }).add(text));
  Object.assign(text, { text: 'L', x: 1, tint: 'yellow' });
  expect(await art(scene, 3, 2)).toBe('.y. .yy');
  expect(shape).toHaveBeenCalledTimes(1);
  text.text = 'I';
  expect(await art(scene, 3, 2)).toBe('.r. .g.');
  text.style = { ...text.style, color: 'lime' };
  expect(() => Object.assign(text, { style: { ...text.style, size: -1 } })).toThrow('size is -1');
  expect(() => Object.assign(text.style, { size: 9 })).toThrow(TypeError);
  expect(await art(scene, 3, 2)).toBe('.k. .g.');
  expect(shape).toHaveBeenCalledTimes(3);
  shape.mockRestore();
});

test('a text that has been drawn before looks as a new one does, after any change', async () => {
  const make = () => new Text('Moving', { font, size: 14, outline: { width: 1 } });
  const [old, changes] = [make(), {}];
  for (const change of [{ x: -20 }, { x: 3.3 }, { y: 1.7 }, { alpha: 0.5 }, { scale: 1.1 }, { anchorY: 0.1 }]) {
    Object.assign(changes, change);
    const expected = await bytesOf(sceneOf(Object.assign(make(), changes)), 64, 24);
    expect(expected.equals(await bytesOf(sceneOf(Object.assign(old, change)), 64, 24))).toBe(true);
  }
});

test('a picture does not depend on what the atlas held before', async () => {
  const scene = sceneOf(
    ...[11, 24, 70].map((size) => new Text('Qg', { font, size, x: 0.37, rotation: size === 24 ? 0.1 : 0 })),
  );
  const fresh = await unused.pixels(scene, 100, 90);
  await pixels(sceneOf(...[300, 200, 140].map((size) => new Text('WM@', { font, size, weight: size }))), 600, 300);
  expect((await bytesOf(scene, 100, 90)).equals(fresh.data)).toBe(true);
});

test('texts of any size and style share a draw, and only glyphs in view are made', async () => {
  const texts = [8, 40, 90].map((size) => new Text('a', { font, size, glow: { radius: 2 } }));
  await pixels(sceneOf(...texts, new Text('L', { font: pixelFont })), 90, 90);
  expect(renderer.stats).toMatchObject({ draws: 1, triangles: 14 });
  const tile = vi.spyOn(GlyphAtlas.prototype, 'tile');
  await pixels(sceneOf(new Text('a\nb\nc\nd\ne', { font, size: 20, y: -48 })), 20, 22);
  expect(tile).toHaveBeenCalledTimes(1);
});

test('it is drawn at the pixel ratio, and a flat or absurd transform draws nothing', async () => {
  const doubled = await dense.pixels(sceneOf(new Text('a', { font, size: 10 })), 10, 14);
  expect((await bytesOf(sceneOf(new Text('a', { font, size: 10, scale: 2 })), 20, 28)).equals(doubled.data)).toBe(true);
  for (const options of [{ scaleY: 0 }, { scale: 1e-30 }, { scale: 1e30 }, { x: NaN }, { size: 0 }]) {
    const text = new Text('a', { font, outline: { width: 1 }, ...options });
    expect(await art(sceneOf(text), 2, 2)).toBe('.. ..');
  }
});

test('a text that two nodes paint is drawn at the size of each', async () => {
  const shared = new Text('L', { font: pixelFont });
  class Stamp extends Node2D {
    paint(painter) {
      shared.paint(painter);
    }
  }
  expect(await art(sceneOf(new Stamp(), new Stamp({ x: 3, scale: 2 })), 7, 4)).toBe('w..ww.. ww.ww.. ...wwww ...wwww');
});
