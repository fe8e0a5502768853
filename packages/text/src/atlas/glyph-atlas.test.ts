import { expect, test } from 'vitest';
import { GlyphAtlas } from './glyph-atlas.ts';

const STORED = { encoding: 'bitmap', density: 1, spread: 0 };

function setUp(options) {
  const log = { made: 0, disposed: 0 };
  const atlas = new GlyphAtlas((image) => ({ image, update() {}, dispose: () => log.disposed++ }), options);
  const glyphOf = (value, width, height = width) => {
    const image = () => {
      log.made++;
      return { width, height, data: new Uint8Array(4 * width * height).fill(value) };
    };
    return { bitmap: { image } };
  };
  const frame = (number, glyphs) => {
    atlas.enterFrame(number);
    return glyphs.map((glyph) => atlas.tile(glyph, STORED));
  };
  return { atlas, log, glyphOf, frame };
}

/** The values that a tile's texels have. */
function valuesOf({ page, left, top, width, height }) {
  const { data, width: stride } = page.texture.image;
  const rowAt = (y) => [
    ...new Set(data.subarray(4 * ((top + y) * stride + left), 4 * ((top + y) * stride + left + width))),
  ];
  return [...new Set(Array.from({ length: height }, (_, y) => rowAt(y)).flat())];
}

test('a glyph is made once, and a page grows around what it holds', () => {
  const { atlas, log, glyphOf, frame } = setUp();
  const glyphs = Array.from({ length: 200 }, (_, i) => glyphOf(i + 1, 10 + ((i * 7) % 50), 10 + ((i * 13) % 40)));
  frame(1, glyphs.slice(0, 3));
  expect(atlas.pages.map(({ texture }) => texture.image.width)).toEqual([256]);
  expect(frame(2, glyphs).map(valuesOf)).toEqual(glyphs.map((_, i) => [i + 1]));
  expect([atlas.pages.length, log.made]).toEqual([1, 200]);
  // They come to some 200,000 texels.
  expect(atlas.pages[0].texture.image.data.length / 4).toBeLessThan(600_000);
});

test('the page that has gone longest unused is evicted, and its glyphs come back', () => {
  const { atlas, log, glyphOf, frame } = setUp({ pageSide: 64, pages: 2 });
  const [a, b, c] = [1, 2, 3].map((value) => glyphOf(value, 60));
  for (const [i, glyph] of [a, b, a, c, a].entries()) frame(i + 1, [glyph]);
  expect([atlas.pages.length, log]).toEqual([2, { made: 3, disposed: 1 }]);
  expect(frame(6, [a, b]).map(valuesOf)).toEqual([[1], [2]]);
  expect(log).toEqual({ made: 4, disposed: 2 });
});

test('a frame keeps all that it needs, for as long as it needs it', () => {
  const { atlas, log, glyphOf, frame } = setUp({ pageSide: 64, pages: 2 });
  const glyphs = [1, 2, 3, 4].map((value) => glyphOf(value, 60));
  frame(1, glyphs);
  expect(frame(2, glyphs).map(valuesOf)).toEqual([[1], [2], [3], [4]]);
  for (const number of [3, 4]) frame(number, glyphs.slice(3));
  expect([atlas.pages.length, log]).toEqual([2, { made: 4, disposed: 2 }]);
});
