import { brotliCompressSync, constants } from 'node:zlib';
import { FileError } from '@tercet/files';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { glyphField } from '../field/glyph-field.ts';
import { bytesOf, glyphsOf, SOURCE_SANS } from '../fonts.fixture.ts';
import { loadDefaultFont, loadFont, measureText } from '../index.ts';
import { readSfnt, writeSfnt } from './sfnt.ts';

afterEach(() => vi.restoreAllMocks());

const SAMPLE = 'Hamburgefonstiv ÅéñŞ ½ @&';
const ttf = bytesOf(SOURCE_SANS.ttf);
const limits = { fontBytes: Infinity };
const outlinesOf = (font, style = {}) => glyphsOf(SAMPLE, { font, ...style }).map((glyph) => glyph.outline());
const refusal = (bytes, options = {}) =>
  loadFont(bytes, { name: 'bad.ttf', ...options }).then(
    () => 'loaded',
    (error) => `${error.code} ${error.message}`,
  );

/** The TTF with one table changed, or gone. */
function withTable(tag, change) {
  const tables = readSfnt({ bytes: ttf.slice(), name: '' });
  const changed = change(tables.get(tag));
  if (changed) tables.set(tag, changed);
  else tables.delete(tag);
  return writeSfnt(tables, { limits });
}

test('a font has its name, its metrics and its characters', async () => {
  const font = await loadFont(ttf);
  expect(font).toMatchObject({ name: 'Source Sans 3', ascent: 1, descent: 0.326, lineGap: 0, axes: {} });
  expect([font.has(0x41), font.has(0x4e00)]).toEqual([true, false]);
});

test.for([
  ['woff', 'ttf'],
  ['woff2', 'ttf'],
  ['otfWoff2', 'otf'],
])('%s gives the outlines of %s', async ([packed, plain]) => {
  const [one, other] = await Promise.all([packed, plain].map((form) => loadFont(bytesOf(SOURCE_SANS[form]))));
  const expected = outlinesOf(other);
  expect(expected.flat().length).toBeGreaterThan(SAMPLE.length);
  expect(outlinesOf(one)).toEqual(expected);
  expect(measureText(SAMPLE, { font: one })).toEqual(measureText(SAMPLE, { font: other }));
});

test("WOFF2 reads the same without Node's Brotli", async () => {
  const expected = outlinesOf(await loadFont(ttf));
  const bytes = bytesOf(SOURCE_SANS.woff2);
  vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
  // This font failed in an earlier version of the decoder, and made every later one fail too.
  expect((await loadFont(bytesOf('twemoji-colr-font/twemoji.woff2'))).has(0x1f600)).toBe(true);
  expect(outlinesOf(await loadFont(bytes))).toEqual(expected);
});

test('a font of a collection is chosen by its index', async () => {
  const fonts = [ttf, bytesOf(SOURCE_SANS.otf)];
  const bytes = Buffer.concat([Buffer.from('ttcf\0\x01\0\0\0\0\0\x02'), Buffer.alloc(8), ...fonts]);
  for (const [i, start] of [20, 20 + ttf.length].entries()) {
    bytes.writeUInt32BE(start, 12 + 4 * i);
    for (let at = start + 20, left = bytes.readUInt16BE(start + 4); left > 0; left--, at += 16) {
      bytes.writeUInt32BE(bytes.readUInt32BE(at) + start, at);
    }
  }
  expect(outlinesOf(await loadFont(bytes, { index: 1 }))).toEqual(outlinesOf(await loadFont(fonts[1])));
  expect(await refusal(bytes, { index: 2 })).toBe('not-found bad.ttf: has 2 fonts, counted from 0, and no font 2');
});

test.for(['variable', 'variableOtf'])('%s has the widths of the static fonts at their weights', async (form) => {
  const font = await loadFont(bytesOf(SOURCE_SANS[form]));
  expect(font.axes).toEqual({ wght: { min: 200, default: 200, max: 900 } });
  for (const [name, weight] of [
    ['Regular', undefined],
    ['Bold', 700],
    ['Black', 2000],
  ]) {
    const fixed = await loadFont(bytesOf(SOURCE_SANS.ttf.replace('Regular', name)));
    expect(measureText(SAMPLE, { font, weight }).width / measureText(SAMPLE, { font: fixed }).width).toBeCloseTo(1, 2);
  }
});

test('the default font is read once, and its optical size follows the size unless it is set', async () => {
  const font = await loadDefaultFont();
  expect(await loadDefaultFont()).toBe(font);
  const ems = (size, variations) => measureText(SAMPLE, { font, size, variations }).width / size;
  expect(ems(32)).toBeLessThan(0.96 * ems(14));
  expect(ems(32, { opsz: 14 })).toBeCloseTo(ems(14), 9);
});

test.for([
  [new Uint8Array(0), 'empty bad.ttf: the file is empty'],
  [Buffer.from('<!doctype html>'), 'unsupported bad.ttf: is not a TTF, OTF, WOFF or WOFF2 font'],
  [Buffer.from('info face="A"'), 'a BMFont file is for loadBitmapFont'],
  [ttf.slice(0, 40), 'truncated bad.ttf: the '],
  [ttf.slice(0, ttf.length / 2), 'ends too soon'],
  [withTable('cmap', () => undefined), 'corrupt bad.ttf: the table "cmap" is missing'],
  [withTable('cmap', (table) => table.fill(0xee)), 'corrupt bad.ttf: the table "cmap" is damaged'],
  [withTable('head', (table) => table.fill(0)), 'corrupt bad.ttf: the table "head" is damaged'],
  [withTable('loca', (table) => table.fill(0xff)), 'corrupt bad.ttf: the table "loca" is damaged'],
  [withTable('hmtx', (table) => table.slice(0, 8)), 'truncated bad.ttf: the table "hmtx" ends too soon'],
  [withTable('glyf', (table) => table.fill(0x7f)), 'corrupt bad.ttf: its outlines are damaged'],
  [bytesOf(SOURCE_SANS.otf).fill(0, 2000, 150000), 'corrupt bad.ttf: '],
  [bytesOf(SOURCE_SANS.woff2).slice(0, 9000), 'truncated bad.ttf: the file ends too soon'],
  [bytesOf(SOURCE_SANS.woff2).fill(0xff, 300, 9000), 'corrupt bad.ttf: the compressed data is damaged'],
  [bytesOf(SOURCE_SANS.woff).fill(0xff, 2000, 9000), 'bad.ttf: the compressed data'],
])('a broken font is refused: %#', async ([bytes, message]) => {
  expect(await refusal(bytes)).toContain(message);
});

test('a font cannot grow past its limit, nor past the size that it states', async () => {
  for (const form of ['ttf', 'woff', 'woff2']) {
    expect(await refusal(bytesOf(SOURCE_SANS[form]), { limits: { fontBytes: 50_000 } })).toMatch(/^limit .*fontBytes/);
  }
  const stream = brotliCompressSync(Buffer.alloc(2 ** 24), { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } });
  const header = Buffer.alloc(48);
  header.write('wOF2');
  header.writeUInt16BE(1, 12);
  header.writeUInt32BE(stream.length, 20);
  const bomb = Buffer.concat([header, Buffer.of(0, 100), stream]);
  expect(await refusal(bomb)).toMatch(/^corrupt .*compressed data/);
  vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
  expect(await refusal(bomb)).toMatch(/^corrupt /);
});

test('a font with bytes changed at random is refused or can be used', async () => {
  const small = bytesOf('@fontsource-variable/noto-sans-hebrew/files/noto-sans-hebrew-hebrew-wght-normal.woff2');
  const { readWoff2 } = await import('./woff2.ts');
  const plain = writeSfnt(await readWoff2({ bytes: small, name: '', limits }), { limits });
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255), fc.boolean()), { minLength: 1, maxLength: 200, size: 'max' });
  const property = fc.asyncProperty(fc.constantFrom(plain, plain, small), edits, async (original, changes) => {
    const bytes = original.slice();
    for (const [at, byte, isEarly] of changes.slice(0, original === small ? 1 : undefined)) {
      bytes[at % (isEarly && changes.length < 20 ? 400 : bytes.length)] = byte;
    }
    const font = await loadFont(bytes).catch((error) => void expect(error).toBeInstanceOf(FileError));
    for (const glyph of font ? glyphsOf('שָׁלוֹם אבגד', { font, weight: 600 }) : []) {
      expect(glyphField(glyph, { encoding: 'msdf', density: 16, spread: 3 }).width).toBeGreaterThan(0);
    }
  });
  await fc.assert(property, { seed: 6, numRuns: 80 });
});
