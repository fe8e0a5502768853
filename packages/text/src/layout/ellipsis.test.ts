import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellFont, noto } from '../fonts.fixture.ts';
import { loadDefaultFont, measureText } from '../index.ts';
import { layOut } from './layout.ts';

const LETTERS = 'abcdefgh-.אבגד';
const font = await cellFont(`${LETTERS}…`);

/** Each line as it is seen from the left, with a space for each empty cell. */
function seen(text, style) {
  const fonts = style.font ?? font;
  const letterOf = new Map([...`${LETTERS}…`].map((each) => [layOut(each, { font: fonts }).glyphs[0].glyph, each]));
  const { glyphs, lines } = layOut(text, { font, ...style });
  return lines.map(({ baseline }) => {
    const cells = [];
    for (const { glyph, x, y } of glyphs) if (y === baseline) cells[Math.round(x / 10)] = letterOf.get(glyph);
    return Array.from(cells, (cell) => cell ?? ' ').join('');
  });
}

test.for([
  ['ab cd ef', { wrapWidth: 50, maxLines: 2 }, ['ab cd', 'ef'], false],
  ['ab cd ef', { wrapWidth: 50, maxLines: 1 }, ['ab c…'], true],
  ['abc defgh', { wrapWidth: 50, maxLines: 1 }, ['abc…'], true],
  ['ab cd ef abcdefgh', { wrapWidth: 60, maxLines: 2 }, ['ab cd', 'ef ab…'], true],
  ['ab\ncd\nef', { maxLines: 2 }, ['ab', 'cd…'], true],
  ['ab\n\ncd', { maxLines: 2 }, ['ab', '…'], true],
  ['ab\n \n', { maxLines: 1 }, ['ab'], false],
  ['abc\u00addefg', { wrapWidth: 40, maxLines: 1 }, ['abc…'], true],
  ['abcdefgh', { wrapWidth: 50, maxLines: 1, ellipsis: '' }, ['abcde'], true],
  ['abcdefgh', { wrapWidth: 50, maxLines: 1, ellipsis: ' -h' }, ['ab -h'], true],
  ['abcdefgh', { wrapWidth: 5, maxLines: 1 }, ['…'], true],
  ['a b c d e f', { wrapWidth: 70, maxLines: 1, align: 'justify' }, ['a b c…'], true],
  ['אבגד אבגד', { wrapWidth: 70, maxLines: 1 }, ['…א דגבא'], true],
  ['אב\nגד', { wrapWidth: 50, maxLines: 1 }, ['  …בא'], true],
  ['א abcdefgh', { wrapWidth: 50, maxLines: 1 }, ['…ab א'], true],
  ['a אבגד אבגד', { wrapWidth: 50, maxLines: 1 }, ['a בא…'], true],
])('%j with %j', ([text, style, lines, truncated]) => {
  expect(seen(text, style)).toEqual(lines);
  expect(measureText(text, { font, ...style }).truncated).toBe(truncated);
});

test('three full stops stand in where no font has the ellipsis', async () => {
  const style = { font: await cellFont(LETTERS), wrapWidth: 50, maxLines: 1 };
  expect(seen('abcdefgh', style)).toEqual(['ab...']);
  expect(measureText('abcdefgh', style)).toMatchObject({ missing: [], lines: [{ start: 0, end: 2, width: 50 }] });
});

test('the ellipsis has the style of the last letter that is shown', () => {
  const { glyphs } = layOut(['a', { text: 'b', size: 20 }, 'cdefgh'], { font, wrapWidth: 50, maxLines: 1 });
  expect(glyphs.map(({ style }) => style.size)).toEqual([10, 20, 10, 10]);
  const shorter = layOut(['a', { text: 'bcd', size: 20 }], { font, wrapWidth: 50, maxLines: 1 });
  expect(shorter.glyphs.map(({ style }) => style.size)).toEqual([10, 20, 20]);
});

test('any text keeps within its lines and its width, and is never cut before a mark', async () => {
  const fonts = [await loadDefaultFont(), await noto('arabic')];
  const text = fc.array(fc.constantFrom('AV', 'fi', 'x\u0323', ' ', '\n', '\t', 'عَر', 'لا', '12'), { maxLength: 30 });
  fc.assert(
    fc.property(
      text,
      fc.integer({ min: 20, max: 90 }),
      fc.integer({ min: 1, max: 3 }),
      (parts, wrapWidth, maxLines) => {
        const whole = parts.join('');
        const { lines, width } = measureText(whole, { font: fonts, size: 12, wrapWidth, maxLines });
        expect(lines.length).toBeLessThanOrEqual(maxLines);
        expect(width).toBeLessThanOrEqual(wrapWidth + 1e-6);
        expect(whole.slice(lines.at(-1).end)).not.toMatch(/^\p{M}/u);
      },
    ),
  );
});

test.for([{ maxLines: 0 }, { maxLines: 1.5 }, { ellipsis: true }, { wordBreak: 'all' }])('%j is refused', (style) => {
  expect(() => measureText('a', { font, ...style })).toThrow(Object.keys(style)[0]);
});
