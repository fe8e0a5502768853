import { gzipSync } from 'node:zlib';
import { FileError } from '@tercet/files';
import { measureText } from '@tercet/text';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytesOf, glyphsOf } from '../../text/src/fonts.fixture.ts';
import { colorAt, svgTable, tinyFont } from '../../text/src/opentype/tiny-font.fixture.ts';
import { loadFont } from './index.ts';

const documentOf = (content, attributes = '') =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`);
const fontOf = (bytes) => loadFont(tinyFont(svgTable(bytes)), { name: 'a.ttf' });
const [CLEAR, RED, BLUE, GREEN] = [
  [0, 0, 0, 0],
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 255, 0, 255],
];
const square = (attributes) => `<rect y="-100" width="100" height="100" ${attributes}/>`;
const LEFT = '<rect y="-100" width="50" height="100" fill="blue"/>';
const GRADIENT = '<linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>';

// Each glyph is sampled at a quarter and at three quarters of its width.
test.for([
  ['layers', `<g id="glyph1">${square('fill="red"')}${LEFT}</g>`, '', [BLUE, RED]],
  ['only its own element', `<g id="glyph2">${square('fill="red"')}</g><g id="glyph1">${LEFT}</g>`, '', [BLUE, CLEAR]],
  [
    'the root as the glyph, with a view box',
    '<rect y="-10" width="5" height="10" fill="red"/>',
    'id="glyph1" viewBox="0 0 10 10"',
    [RED, CLEAR],
  ],
  ['use', `<defs><g id="a">${LEFT}</g></defs><use id="glyph1" href="#a" x="50"/>`, '', [CLEAR, BLUE]],
  [
    'a gradient',
    GRADIENT + square('id="glyph1" fill="url(#g)"'),
    '',
    [
      [190, 0, 65, 255],
      [62, 0, 193, 255],
    ],
  ],
  ['a stroke', '<path id="glyph1" d="M60 0V-100" stroke="red" stroke-width="40"/>', '', [CLEAR, RED]],
  [
    'a clip',
    `<clipPath id="c">${LEFT}</clipPath>${square('id="glyph1" fill="red" clip-path="url(#c)"')}`,
    '',
    [RED, CLEAR],
  ],
  [
    'group opacity',
    `<g id="glyph1" opacity="0.2">${square('fill="red"')}${LEFT}</g>`,
    '',
    [
      [0, 0, 51, 51],
      [51, 0, 0, 51],
    ],
  ],
  ['the colour of the text', `<g id="glyph1">${square('fill="currentColor"')}${LEFT}</g>`, '', [BLUE, GREEN]],
  ["a palette variable's fallback", square('id="glyph1" fill="var(--color0, red)"'), '', [RED, RED]],
])('an SVG glyph has %s', async ([, content, attributes, colors]) => {
  const bytes = documentOf(content, attributes);
  for (const stored of [bytes, gzipSync(bytes)]) {
    const [glyph] = glyphsOf('A', { font: await fontOf(stored), color: 'lime' });
    expect([25.5, 75.5].map((x) => colorAt(glyph, x, 50))).toEqual(
      colors.map((color) => color.map((value) => expect.closeTo(value, -0.5))),
    );
  }
});

test("Noto's SVG glyphs look as its COLR glyphs do", async () => {
  const [colr, svg] = await Promise.all(
    ['woff', 'woff2'].map((format) =>
      loadFont(bytesOf(`@fontsource/noto-color-emoji/files/noto-color-emoji-9-400-normal.${format}`)),
    ),
  );
  for (const emoji of '😀🤯🥶🤖🔥') {
    const [one, other] = [colr, svg].map((font) => glyphsOf(emoji, { font })[0].bitmap.image(48));
    expect([other.x, other.y, other.width, other.height]).toEqual([one.x, one.y, one.width, one.height]);
    expect(one.data.reduce((sum, value, i) => sum + Math.abs(value - other.data[i]), 0) / one.data.length).toBeLessThan(
      1,
    );
  }
});

test('a glyph with a filter is reported as missing, and a font with nothing else is refused', async () => {
  const blurred = `<filter id="f"><feGaussianBlur stdDeviation="2"/></filter>${square('id="glyph1" filter="url(#f)"')}`;
  expect(measureText('AB', { font: await fontOf(documentOf(blurred + square('id="glyph2"'))) }).missing).toEqual(['A']);
  const alone = loadFont(tinyFont(svgTable(documentOf(blurred)), { outlines: false }), { name: 'a.ttf' });
  await expect(alone).rejects.toThrow('a.ttf: its SVG glyphs use <filter>');
});

test('damaged copies of an SVG table are refused or drawn', async () => {
  const table = svgTable(
    documentOf(`${GRADIENT}<g id="glyph1" opacity=".5">${square('fill="url(#g)" stroke="red"')}</g>`),
  )['SVG '];
  const check = async (changes) => {
    const damaged = [...table];
    for (const [at, byte] of changes) damaged[at] = byte;
    const font = await loadFont(tinyFont({ 'SVG ': damaged })).catch(
      (error) => expect(error).toBeInstanceOf(FileError) && undefined,
    );
    const image = font && glyphsOf('A', { font })[0]?.bitmap?.image(4);
    if (image) expect(image.data).toHaveLength(4 * image.width * image.height);
  };
  await fc.assert(fc.asyncProperty(fc.array(fc.tuple(fc.nat(table.length - 1), fc.nat(127)), { maxLength: 2 }), check));
});
