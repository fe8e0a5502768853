import { expect, test, vi } from 'vitest';
import { BOX } from '../font/glyph.ts';
import { bytesOf, glyphsOf, noto, SOURCE_SANS } from '../fonts.fixture.ts';
import { loadDefaultFont, loadFont, measureText, textOutlines } from '../index.ts';
import { layOut } from './layout.ts';

const latin = await loadFont(bytesOf(SOURCE_SANS.ttf));
const font = [latin, await noto('arabic'), await noto('hebrew'), await noto('devanagari')];
const glyphs = (text, style = {}) => glyphsOf(text, { font, ...style });
const width = (text, style = {}) => measureText(text, { font, size: 1000, ...style }).width;

/** The characters of a text as they stand from left to right, for scripts in which each has one glyph. */
function seen(text, style = {}) {
  const characters = new Map([...`${text}()`].map((each) => [glyphs(each, { direction: 'ltr' })[0], each]));
  return glyphs(text, style)
    .map((glyph) => characters.get(glyph))
    .join('');
}

test('pairs are kerned, also across a change of colour, unless that is turned off', () => {
  const apart = width('A') + width('V');
  expect(width('AV')).toBeLessThan(apart - 10);
  expect(width(['A', { text: 'V', color: 'red' }])).toBe(width('AV'));
  expect(width('AV', { features: { kern: false } })).toBeCloseTo(apart, 9);
});

test('ligatures form, but not with letter spacing', () => {
  const counts = [{}, { features: { liga: false } }, { letterSpacing: 1 }].map((style) => glyphs('ff', style).length);
  expect(counts).toEqual([1, 2, 2]);
});

test('marks take no room, and stack over the middle of their letter', async () => {
  const [letter, first, second] = layOut('x\u0303\u030c', { font: await loadDefaultFont(), size: 1 }).glyphs;
  const middle = ({ x, glyph }) => x + (glyph.left + glyph.right) / 2;
  const top = ({ y, glyph }) => y + glyph.top;
  expect(width('x\u0303\u030c')).toBe(width('x'));
  expect(Math.abs(middle(first) - middle(letter))).toBeLessThan(0.02);
  expect(top(first)).toBeLessThan(top(letter) - 0.1);
  expect(top(second)).toBeLessThan(top(first) - 0.1);
});

test('Arabic letters take their final, medial and initial forms, whatever their colour or spacing', () => {
  expect(glyphs('ععع')).toEqual(['\ufeca', '\ufecc', '\ufecb'].flatMap((form) => glyphs(form)));
  expect(new Set([...glyphs('ععع'), ...glyphs('ع')]).size).toBe(4);
  expect(glyphs(['ع', { text: 'ع', size: 30 }, { text: 'ع', color: 'red' }])).toEqual(glyphs('ععع'));
  expect(width('ععع', { letterSpacing: 50 })).toBe(width('ععع'));
});

test('the Devanagari vowel sign i moves before its consonant, and a conjunct is one glyph', () => {
  expect(glyphs('कि').indexOf(glyphs('क')[0])).toBe(1);
  expect(glyphs('क्ष')).toHaveLength(1);
  expect(glyphs('abc कि').slice(3)).toEqual(glyphs('कि'));
});

test.for([
  ['אבג 123', {}, '123גבא'],
  ['ab אב 12 גד cd', {}, 'abדג12באcd'],
  ['אב (xy) גד.', {}, '.דג(xy)בא'],
  ['אב(ג)', {}, '(ג)בא'],
  ['ab אב!', { direction: 'rtl' }, '!באab'],
  ['אב ab!', { direction: 'ltr' }, 'באab!'],
  ['אב גד הו', { size: 10, wrapWidth: 28 }, 'דגבאוה'],
  ['\u202eabc\u202cd', {}, 'cbad'],
])('%s is ordered by the bidirectional algorithm', ([text, style, expected]) => {
  expect(seen(text, style)).toBe(expected);
});

test('a neutral character beyond the BMP does not turn the text round it', () => {
  expect(glyphs('א😀ב', { direction: 'ltr' })).toEqual([...glyphs('ב'), BOX, ...glyphs('א')]);
});

test('each character comes from the first font that has it with its marks', async () => {
  const inter = await loadDefaultFont();
  expect(glyphs('aש')).toEqual([...glyphsOf('a', { font: latin }), ...glyphsOf('ש', { font: font[2] })]);
  expect(glyphs('a', { font: [inter, latin] })[0]).not.toBe(glyphs('a')[0]);
  expect(glyphs('שָׁ')).not.toContain(BOX);
});

test('a character that no font has is a box, with one warning; invisible ones are neither', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect(glyphs('漢\u200d\ufe0f\u00ad\0\u2009')).toEqual([BOX]);
  expect(measureText('a漢b漢😀', { font }).missing).toEqual(['漢', '😀']);
  expect(warn).not.toHaveBeenCalled();
  for (const text of ['a漢b漢', '漢']) textOutlines(text, { font });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('no font has "漢" (U+6F22). Boxes')]]);
  warn.mockRestore();
});
