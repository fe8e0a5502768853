import { FileError } from '@tercet/files';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { glyphsOf, notoEmoji } from '../fonts.fixture.ts';
import { loadFont, measureText, textOutlines } from '../index.ts';
import {
  BLUE,
  cbdt,
  colorAt,
  colr0,
  colr1,
  FOREGROUND,
  GREY,
  LEFT_HALF,
  line,
  paint,
  RED,
  SQUARE,
  sbix,
  tinyFont,
  twoTonePng,
  u16,
} from './tiny-font.fixture.ts';

const glyphOf = async (tables, text = 'A', style = {}) =>
  glyphsOf(text, { font: await loadFont(tinyFont(tables)), ...style })[0];
const near = (color) => color.map((value) => expect.closeTo(value, -0.7));
/** The colour that lies a share of the way from red to blue. */
const mix = (share) => near([255 * (1 - share), 0, 255 * share, 255]);
const square = (fill) => paint.glyph(SQUARE, fill);
const ramp = (extend, from = 0, to = 1) => line(extend, [from, RED], [to, BLUE]);

describe('COLR', () => {
  test('version 0 paints its layers in order, one of them in the colour of the text', async () => {
    const tables = colr0([SQUARE, RED], [LEFT_HALF, FOREGROUND]);
    const glyph = await glyphOf(tables, 'A', { color: '#00ff0080' });
    expect(glyph).toMatchObject({ left: 0, top: -1, right: 1 });
    expect([colorAt(glyph, 25, 50), colorAt(glyph, 75, 50)]).toEqual([
      [0, 255, 0, 255],
      [255, 0, 0, 255],
    ]);
  });

  test.for([
    [
      'a linear gradient',
      paint.linear(ramp(0), 0, 0, 100, 0, 0, 100),
      [
        [25.5, 10, 0.255],
        [80.5, 90, 0.805],
      ],
    ],
    [
      'one whose third point skews it',
      paint.linear(ramp(0), 0, 0, 100, 0, 100, 100),
      [
        [75.5, 25.5, 0.5],
        [20, 80, 0],
      ],
    ],
    [
      'one that repeats over its stops',
      paint.linear(ramp(1, 0.2, 0.7), 0, 0, 100, 0, 0, 100),
      [
        [10.5, 5, 0.81],
        [80.5, 5, 0.21],
      ],
    ],
    [
      'one that reflects',
      paint.linear(ramp(2), 0, 0, 0, 50, 50, 0),
      [
        [5, 10.5, 0.21],
        [5, 60.5, 0.79],
      ],
    ],
    ['one with stops beyond its ends', paint.linear(ramp(0, -1, 1.5), 0, 0, 100, 0, 0, 100), [[50.5, 5, 0.602]]],
    [
      'a radial gradient',
      paint.radial(ramp(0), 0, 0, 20, 0, 0, 70),
      [
        [30.5, 40.5, 0.614],
        [5, 5, 0],
        [90, 90, 1],
      ],
    ],
    [
      'a sweep, counterclockwise',
      paint.sweep(ramp(0), 50, 50, 90, 270),
      [
        [80.5, 80.5, 0],
        [19.5, 80.5, 0.25],
        [80.5, 19.5, 1],
      ],
    ],
    ['a translated gradient', paint.translate(20, 0, paint.linear(ramp(0), 0, 0, 100, 0, 0, 100)), [[45.5, 5, 0.255]]],
  ])('version 1 has %s', async ([, fill, points]) => {
    const glyph = await glyphOf(colr1(square(fill)));
    expect(points.map(([x, y]) => colorAt(glyph, x, y))).toEqual(points.map(([, , share]) => mix(share)));
  });

  // Red with half alpha on the left half, over a grey square of 0.4.
  test.for([
    ['clear', 0, [0, 0, 0, 0], [0, 0, 0, 0]],
    ['source over', 3, [178, 51, 51, 255], [102, 102, 102, 255]],
    ['source in', 5, [127, 0, 0, 127], [0, 0, 0, 0]],
    ['destination out', 8, [51, 51, 51, 128], [102, 102, 102, 255]],
    ['plus', 12, [229, 102, 102, 255], [102, 102, 102, 255]],
    ['screen', 13, [178, 102, 102, 255], [102, 102, 102, 255]],
    ['overlay', 14, [153, 51, 51, 255], [102, 102, 102, 255]],
    ['soft light', 20, [132, 71, 71, 255], [102, 102, 102, 255]],
    ['multiply', 23, [102, 51, 51, 255], [102, 102, 102, 255]],
    ['colour', 26, [178, 69, 69, 255], [102, 102, 102, 255]],
    ['luminosity', 27, [89, 89, 89, 255], [102, 102, 102, 255]],
  ])('version 1 composites by %s', async ([, mode, left, right]) => {
    const glyph = await glyphOf(
      colr1(paint.composite(paint.glyph(LEFT_HALF, paint.solid(RED, 0.5)), mode, square(paint.solid(GREY)))),
    );
    expect([colorAt(glyph, 25, 50), colorAt(glyph, 75, 50)]).toEqual([near(left), near(right)]);
  });

  test('a glyph may be made of another, within a clip, and a cycle paints nothing', async () => {
    const tables = colr1(square(paint.solid(BLUE)), paint.glyph(LEFT_HALF, paint.colrGlyph(1)), paint.colrGlyph(3));
    const glyph = await glyphOf(tables, 'B');
    expect([glyph.right, colorAt(glyph, 25, 50)]).toEqual([0.5, [0, 0, 255, 255]]);
    expect(await glyphOf(tables, 'C')).toBeUndefined();
  });

  test('a glyph of hundreds of large groups gets a smaller image', async () => {
    const doubling = Array.from({ length: 6 }, (_, i) =>
      paint.composite(paint.colrGlyph(i + 2), 3, paint.colrGlyph(i + 2)),
    );
    const [heavy, light] = await Promise.all(
      ['A', 'G'].map((text) => glyphOf(colr1(...doubling, square(paint.solid(RED))), text)),
    );
    expect([heavy.bitmap.density < 256, light.bitmap.density]).toEqual([true, 1020]);
  });

  test('the outline of a colour glyph is its silhouette, and `color: false` gives the plain glyphs', async () => {
    const bytes = tinyFont(colr0([LEFT_HALF, RED]));
    const points = textOutlines('A', { font: await loadFont(bytes), size: 100 }).flat(2);
    expect([0, 1].map((axis) => Math.max(...points.map((point) => point[axis])))).toEqual([50, 100]);
    const plain = glyphsOf('AH', { font: await loadFont(bytes, { color: false }) });
    expect(plain.map(({ bitmap, right }) => [bitmap, right])).toEqual([[undefined, 1]]);
  });
});

test('without the SVG reader, a font with only SVG glyphs is called unsupported, and not damaged', async () => {
  const reason = expect.stringContaining('is a colour font with only SVG glyphs');
  await expect(notoEmoji(9, 'woff2')).rejects.toMatchObject({ code: 'unsupported', reason });
});

describe('PNG glyphs', () => {
  const expectTwoTone = (glyph) => {
    expect(glyph).toMatchObject({ left: 0.25, top: -0.375, right: 0.75, bottom: 0.125 });
    expect([30, 0, -20].map((y) => colorAt(glyph, 50, y))).toEqual([
      [255, 0, 0, 255],
      [0, 0, 128, 128],
      [0, 0, 0, 0],
    ]);
  };

  test.for([
    [1, 17],
    [1, 18],
    [2, 19],
    [3, 17],
    [4, 18],
    [5, 19],
  ])('CBDT has the index format %d and the image format %d', async (formats) => {
    const font = await loadFont(tinyFont(cbdt(...formats), { outlines: false }));
    const glyphs = glyphsOf('ABC', { font });
    expect(glyphs).toHaveLength(1);
    expectTwoTone(glyphs[0]);
  });

  test('sbix gives the largest strike that has a glyph, and follows duplicates', async () => {
    const small = [8, [0, 0, 'png ', twoTonePng(2)], [], [2, -1, 'png ', twoTonePng(4)]];
    const tables = sbix(small, [16, [4, -2, 'png ', twoTonePng(8)], [0, 0, 'dupe', u16(1)]]);
    const glyphs = glyphsOf('ABC', { font: await loadFont(tinyFont(tables)) });
    expect(glyphs.map(({ bitmap }) => bitmap.density)).toEqual([16, 16, 8]);
    for (const glyph of glyphs) expectTwoTone(glyph);
    // At one texel, red and blue are mixed by their alphas.
    expect(colorAt(glyphs[0], 50, 10, 2)).toEqual(near([128, 0, 64, 192]));
  });

  test('one damaged picture is a box that is reported, and a font of nothing else is refused', async () => {
    const [good, bad] = [twoTonePng(4), twoTonePng(4).slice(0, 40)].map((png) => [0, 0, 'png ', png]);
    expect(measureText('AB', { font: await loadFont(tinyFont(sbix([8, good, bad]))) }).missing).toEqual(['B']);
    const load = (tables, options) => loadFont(tinyFont(tables, { outlines: false }), { name: 'a.ttf', ...options });
    await expect(load(sbix([8, bad]))).rejects.toThrow('a.ttf: the PNG file ends too soon');
    await expect(load(sbix([8, [0, 0, 'jpg ', [1]]]))).rejects.toMatchObject({ code: 'unsupported' });
    await expect(load(sbix([8, good]), { color: false })).rejects.toMatchObject({ code: 'unsupported' });
  });
});

test.for([
  ['COLR 0', colr0([SQUARE, RED], [LEFT_HALF, FOREGROUND])],
  [
    'COLR 1',
    colr1(
      paint.composite(square(paint.sweep(ramp(1), 50, 50, 0, 90)), 20, paint.colrGlyph(2)),
      paint.translate(9, 9, square(paint.radial(ramp(2), 0, 0, 9, 50, 50, 70))),
    ),
  ],
  ['CBDT', cbdt(4, 18)],
  ['sbix', sbix([8, [0, 0, 'png ', twoTonePng(4)], [0, 0, 'dupe', u16(1)]])],
])('damaged copies of a %s font are refused or drawn', async ([, tables]) => {
  const edits = fc.array(fc.tuple(fc.constantFrom(...Object.keys(tables)), fc.nat(), fc.nat(255)), {
    minLength: 1,
    maxLength: 4,
  });
  const check = async (changes) => {
    const damaged = structuredClone(tables);
    for (const [tag, at, byte] of changes) damaged[tag][at % damaged[tag].length] = byte;
    const font = await loadFont(tinyFont(damaged)).catch(
      (error) => expect(error).toBeInstanceOf(FileError) && undefined,
    );
    for (const { bitmap } of font ? glyphsOf('AB', { font }) : []) {
      const image = bitmap?.image(4);
      if (image) expect(image.data).toHaveLength(4 * image.width * image.height);
    }
  };
  await fc.assert(fc.asyncProperty(edits, check), { numRuns: 150 });
});
