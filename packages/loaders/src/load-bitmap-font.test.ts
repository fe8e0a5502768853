import { FileError } from '@tercet/files';
import { createImage, encodePng } from '@tercet/image';
import { measureText } from '@tercet/text';
import { layOut } from '@tercet/text/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadBitmapFont } from './index.ts';

function png(width, height, colorAt) {
  const image = createImage(width, height);
  for (let i = 0; i < width * height; i++) image.data.set(colorAt(i % width, Math.floor(i / width)), 4 * i);
  return encodePng(image);
}

const files = {
  'first page.png': await png(4, 4, (x, y) => [255, 255, 255, x === y ? 255 : 0]),
  'a&b.png': await png(4, 4, (x) => [200, 100, 0, x === 1 ? 255 : 0]),
};
const TEXT = `info face="Two Pages" size=-4 charset= padding=0,0,0,0
common lineHeight=6 base=5 pages=2 packed=0
page id=0 file="first page.png"
page id=1 file="a&b.png"
chars count=2
char id=34 char=""" x=1 y=1 width=2 height=2 xoffset=1 yoffset=2 xadvance=4 page=0 chnl=15
char id=128512 char=">" x=0 y=3 width=2 height=1 xoffset=0 yoffset=0 xadvance=3 page=1 chnl=15
kerning first=34 second=128512 amount=-1
`;
const records = TEXT.trim()
  .split('\n')
  .map((line) => ({
    tag: line.split(' ')[0],
    values: [...line.matchAll(/(\w+)=(?:"("|[^"]*)"|(\S*))/g)].map(([, key, quoted, plain]) => [key, quoted ?? plain]),
  }));
const elements = records.map(
  ({ tag, values }) => `<${tag} ${values.map(([key, value]) => `${key}="${value.replace('&', '&amp;')}"`).join(' ')}/>`,
);
const XML = `<?xml version="1.0"?>\n<font>\n<!-- <char id="9"/> -->\n${elements.join('\n')}\n</font>`;
const objects = (name) =>
  records
    .filter(({ tag }) => tag === name)
    .map(({ values }) => Object.fromEntries(values.map(([key, value]) => [key, Number(value) || value])));
const [[info], [common], chars, kernings] = ['info', 'common', 'char', 'kerning'].map(objects);
const JSON_FORM = JSON.stringify({ info, common, pages: Object.keys(files), chars, kernings });

const load = (content, options = {}) => loadBitmapFont(Buffer.from(content), { name: 'font.fnt', files, ...options });

/** Where each glyph's ink starts, in texels, and its texels without their border. */
function glyphsOf(font, text) {
  return layOut(text, { font }).glyphs.map(({ x, y, glyph: { left, top, bitmap } }) => {
    const { width, height, data, range } = bitmap.image(font.defaultSize);
    const rows = Array.from({ length: height - 2 }, (_, row) => [
      ...data.subarray(4 * ((row + 1) * width + 1), 4 * ((row + 2) * width - 1)),
    ]);
    return { at: [x + left * font.defaultSize, y + top * font.defaultSize], encoding: bitmap.encoding, range, rows };
  });
}

const SAVED = {
  plain: (text) => text,
  'a BOM and CRLF': (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'tabs and blank lines': (text) => `\n${text.replace(/ (?=\w+=)/g, '\t').replaceAll('\n', ' \n\n')}`,
};

test.for(Object.entries({ TEXT, XML, JSON_FORM }))('%s reads the same however it is saved', async ([, text]) => {
  for (const save of Object.values(SAVED)) {
    const font = await load(save(text));
    expect(font).toMatchObject({ name: 'Two Pages', defaultSize: 4, ascent: 5 / 4, descent: 1 / 4 });
    expect(measureText('"😀"', { font })).toMatchObject({ width: 10, height: 6 });
    expect(glyphsOf(font, '"😀')).toMatchObject([
      {
        at: [1, 2],
        encoding: 'picture',
        rows: [
          [255, 255, 255, 255, 0, 0, 0, 0],
          [0, 0, 0, 0, 255, 255, 255, 255],
        ],
      },
      { at: [3, 0], rows: [[0, 0, 0, 0, 200, 100, 0, 255]] },
    ]);
  }
});

/** A font of one glyph, 12 texels on a side. */
async function oneGlyph(colorAt, { common = '', char = '', more = '', ...options } = {}) {
  const text = `info size=12\ncommon lineHeight=12 base=12 ${common}\npage id=0 file=p.png\n${more}
char id=65 x=0 y=0 width=12 height=12 xoffset=0 yoffset=0 xadvance=12 ${char}`;
  return glyphsOf(await load(text, { files: { 'p.png': await png(12, 12, colorAt) }, ...options }), 'A')[0];
}
const field = (x) => Math.min(255, Math.max(0, Math.round(127.5 + (255 / 5) * (x - 6))));
const solid = (x) => (x > 5 ? 255 : 0);

test.for([
  ['white on black', (x) => [solid(x), solid(x), solid(x), 255], {}, 'picture'],
  ['one of four channels', (x) => [9, solid(x), 9, 9], { common: 'packed=1', char: 'chnl=2' }, 'picture'],
  ['a field in alpha', (x) => [255, 255, 255, field(x)], {}, 'sdf'],
  ['a grey field', (x) => [field(x), field(x), field(x), 255], {}, 'sdf'],
  ['three fields', (x) => [field(x), field(x), 0, 255], {}, 'msdf'],
  ['three inverted fields', (x) => [255 - field(x), 255 - field(x), 0, 255], {}, 'msdf'],
  ['a field that is said to be none', (x) => [255, 255, 255, field(x)], { field: 'none' }, 'picture'],
])('pages that hold %s are recognised', async ([, colorAt, options, encoding]) => {
  const glyph = await oneGlyph(colorAt, options);
  expect([glyph.encoding, glyph.rows[5][3], glyph.rows[5][47]]).toEqual([encoding, 0, 255]);
  if (encoding !== 'picture') expect(glyph.range).toBeCloseTo(5, 1);
});

test('what the file says of its field counts, and the options before that', async () => {
  const more = 'distanceField fieldType=mtsdf distanceRange=7';
  const colorAt = (x) => [field(x), 0, field(x), field(x)];
  expect(await oneGlyph(colorAt, { more })).toMatchObject({ encoding: 'msdf', range: 7 });
  expect(await oneGlyph(colorAt, { more, field: 'sdf', distanceRange: 3 })).toMatchObject({
    encoding: 'sdf',
    range: 3,
  });
});

test.for([
  ['', 'empty font.fnt: the file is empty'],
  ['BMF\x03', 'unsupported font.fnt: is a binary BMFont file'],
  ['Dear reader', 'unsupported font.fnt: is not a BMFont file'],
  [JSON_FORM.slice(0, 99), 'corrupt font.fnt: is not valid JSON'],
  [XML.slice(0, -20), 'truncated font.fnt: ends before </font>'],
  [TEXT.slice(0, TEXT.indexOf('xadvance=3')), 'corrupt font.fnt:7: "xadvance" of a char is missing'],
  [TEXT.replace('x=1', 'x=one'), 'corrupt font.fnt:6: "x" of a char is "one", not a number'],
  [TEXT.replace('x=1', 'x=3'), 'corrupt font.fnt:6: character 34 lies outside "first page.png", which is 4×4'],
  [TEXT.replace('page=1', 'page=2'), 'corrupt font.fnt:7: character 128512 is on page 2, which is not listed'],
  [TEXT.replace('a&b', 'gone'), 'not-found font.fnt: refers to "gone.png"'],
  [TEXT.replace('a&b', 'https://example.invalid/a'), 'forbidden font.fnt: refers to the URL'],
])('a broken font is refused: %#', async ([text, message]) => {
  expect(await load(text).catch((error) => `${error.code} ${error.message}`)).toContain(message);
});

test('its pages together stay within the limit', async () => {
  await expect(load(TEXT, { limits: { fontBytes: 100 } })).rejects.toThrow(
    '128 decoded bytes of font is over the limit',
  );
});

test('a file that is changed at random is refused or can be used', async () => {
  const piece = fc.constantFrom('', '-', '9999999', '"', '\n', '=', '<', '0', '.5', 'null', '1e999', '{', ' ');
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), piece), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(fc.constantFrom(TEXT, XML, JSON_FORM), edits, async (original, changes) => {
    const text = changes.reduce(
      (so, [at, cut, put]) => so.slice(0, at % so.length) + put + so.slice((at % so.length) + cut),
      original,
    );
    const font = await load(text).catch((error) => void expect(error).toBeInstanceOf(FileError));
    if (!font) return;
    const { width, height, glyphs } = layOut('"😀 ', { font, wrapWidth: 5 });
    expect([width, height, ...glyphs.flatMap(({ glyph }) => glyph.outline().flat(2))].every(Number.isFinite)).toBe(
      true,
    );
  });
  await fc.assert(property, { seed: 6, numRuns: 300 });
});
