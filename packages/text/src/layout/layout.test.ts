import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellFont, noto } from '../fonts.fixture.ts';
import { loadDefaultFont, measureText, textOutlines } from '../index.ts';
import { layOut } from './layout.ts';

const font = await cellFont('abcdefgh-日本語。「」אב');
const linesOf = (text, style = {}) =>
  measureText(text, { font, ...style }).lines.map(({ start, end }) => text.slice(start, end));
const lefts = (text, style = {}) => layOut(text, { font, ...style }).glyphs.map(({ x }) => x);

test.for([
  ['ab cd ef', 50, ['ab cd', 'ef']],
  ['ab   cd', 20, ['ab', 'cd']],
  ['ab-cd ef', 40, ['ab-', 'cd', 'ef']],
  ['a b\u00a0c', 30, ['a', 'b\u00a0c']],
  ['a bcdefgh', 30, ['a', 'bcd', 'efg', 'h']],
  ['abc', 0, ['a', 'b', 'c']],
  ['日本語。「日」', 30, ['日本', '語。', '「日」']],
  ['a\r\nb\n\nc\u2028d\re\n', Infinity, ['a', 'b', '', 'c', 'd', 'e', '']],
  ['', 10, ['']],
])('%j wraps at %d', ([text, wrapWidth, expected]) => {
  expect(linesOf(text, { wrapWidth })).toEqual(expected);
});

test('a soft hyphen shows only where the line breaks, and must fit', () => {
  const widths = (wrapWidth) => measureText('a bc\u00adde', { font, wrapWidth }).lines.map(({ width }) => width);
  expect([60, 50, 40].map(widths)).toEqual([[60], [50, 20], [10, 40]]);
});

test.for([
  ['left', [0, 20, 40, 0, 10]],
  ['center', [5, 25, 45, 20, 30]],
  ['right', [10, 30, 50, 40, 50]],
  ['end', [10, 30, 50, 40, 50]],
  ['justify', [0, 25, 50, 0, 10]],
])('lines are aligned: %s', ([align, expected]) => {
  expect(lefts('a b c de', { wrapWidth: 60, align })).toEqual(expected);
});

test('without a width, lines align to the longest; each paragraph starts on its own side', () => {
  expect(lefts('abc\nd', { align: 'center' })).toEqual([0, 10, 20, 10]);
  expect(lefts('a\nא', { wrapWidth: 50 })).toEqual([0, 40]);
});

test('ideographs are justified between one another', () => {
  expect(lefts('日本語日', { wrapWidth: 36, align: 'justify' })).toEqual([0, 13, 26, 0]);
});

test('letter spacing goes between letters, and tabs go to stops', () => {
  expect(lefts('abc', { letterSpacing: 3 })).toEqual([0, 13, 26]);
  expect(measureText('abc', { font, letterSpacing: 3 }).width).toBe(36);
  expect(lefts('a\tbcde\tf')).toEqual([0, 40, 50, 60, 70, 120]);
});

test('runs share a baseline, and the tallest sets the height of its line', () => {
  expect(measureText(['a', { text: 'b', size: 20 }, '\nc'], { font })).toEqual({
    width: 30,
    height: 36,
    missing: [],
    lines: [
      { start: 0, end: 2, x: 0, y: 0, width: 30, height: 24, baseline: 16 },
      { start: 3, end: 4, x: 0, y: 24, width: 10, height: 12, baseline: 32 },
    ],
  });
});

test('what a line height adds is shared above and below', () => {
  const { lines, height } = measureText('a\nb', { font, lineHeight: 2 });
  expect([height, ...lines.map(({ baseline }) => baseline)]).toEqual([40, 12, 32]);
});

test('outlines lie where the text does, with holes that turn the other way', async () => {
  const style = { font: await loadDefaultFont(), size: 100 };
  const [[stem], rings] = textOutlines('I O', style);
  const ys = stem.map(([, y]) => y);
  const area = (ring) => ring.reduce((sum, [x, y], i) => sum + (ring.at(i - 1)[0] * y - ring.at(i - 1)[1] * x) / 2, 0);
  expect(stem).toHaveLength(4);
  expect(Math.max(...ys)).toBeCloseTo(measureText('I', style).lines[0].baseline, 1);
  // Inter's capitals are 1490 units of 2048.
  expect(Math.max(...ys) - Math.min(...ys)).toBeCloseTo(72.75, 1);
  expect(rings.map((ring) => Math.sign(area(ring))).sort()).toEqual([-1, 1]);
});

test.for([
  [{ font: undefined }, 'Text needs a font'],
  [{ font: Promise.resolve(font) }, 'await loadDefaultFont()'],
  [{ size: NaN }, 'size is NaN'],
  [{ wrapWidth: -1 }, 'wrapWidth is -1'],
  [{ align: 'middle' }, 'align is middle'],
  [{ features: { ligatures: true } }, 'features has "ligatures"'],
  [{ outline: { color: 'red' } }, 'outline.width is undefined'],
  [{ color: 'reddish' }, 'not a colour'],
])('a bad style is refused: %#', ([style, message]) => {
  expect(() => measureText('a', { font, ...style })).toThrow(message);
});

test('any text keeps its letters and its width when it wraps, and does not wrap at its own width', async () => {
  const fonts = [await loadDefaultFont(), await noto('arabic'), await noto('devanagari')];
  const unit = fc.constantFrom(...'AVTo.-( \t\n\u00ad\u0301\u200d\u202eعلا١कि्😀', '\ud800', 'word');
  const property = fc.property(fc.string({ unit, maxLength: 40 }), fc.nat(120), (text, wrapWidth) => {
    const { lines } = measureText(text, { font: fonts, wrapWidth: 45 + wrapWidth, align: 'justify' });
    expect(
      lines
        .map(({ start, end }) => text.slice(start, end))
        .join('')
        .replace(/\s/g, ''),
    ).toBe(text.replace(/\s/g, ''));
    for (const { width } of lines) expect(width).toBeLessThan(45 + wrapWidth + 1e-6);
    const whole = measureText(text, { font: fonts });
    expect(measureText(text, { font: fonts, wrapWidth: whole.width }).height).toBe(whole.height);
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});
