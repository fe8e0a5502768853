import { afterEach, expect, test, vi } from 'vitest';
import { cellFont, noto } from '../fonts.fixture.ts';
import { measureText } from '../index.ts';

const THAI = 'วัน|นี้|อากาศ|ดี|มาก|พวก|เรา|จึง|เดิน|ไป|ซื้อ|ผล|ไม้|ที่|ตลาด|ใกล้|โรงเรียน';
const thai = THAI.replaceAll('|', '');
const font = await noto('thai');
const linesOf = (text, style) => measureText(text, style).lines.map(({ start, end }) => text.slice(start, end));

afterEach(() => vi.unstubAllGlobals());

test.for([
  ['Thai', THAI],
  ['Thai with signs that start no line', 'เด็กๆ|ไป|กรุงเทพฯ|วัน|นี้'],
  ['Lao', 'ມື້ນີ້|ອາກາດ|ດີ|ຫຼາຍ|ພວກ|ເຮົາ|ໄປ|ຕະຫຼາດ'],
  ['Khmer', 'ថ្ងៃនេះ|អាកាសធាតុ|ល្អ|ណាស់|យើង|ទៅ|ផ្សារ។'],
  ['Thai that is longer than a window of the segmenter', Array(40).fill(THAI).join('|')],
])('%s wraps between words', async ([, marked]) => {
  const text = marked.replaceAll('|', '');
  const cells = await cellFont(new Set(text));
  for (const wrapWidth of [90, 110, 130]) {
    const expected = [''];
    for (const word of marked.split('|')) {
      if (10 * (expected.at(-1) + word).length > wrapWidth) expected.push('');
      expected[expected.length - 1] += word;
    }
    expect(linesOf(text, { font: cells, wrapWidth })).toEqual(expected);
  }
});

test('so it does in a real font, where lines used to end inside มาก and โรงเรียน', () => {
  const lines = linesOf(thai, { font, size: 20, wrapWidth: 120 });
  expect(lines).toEqual(['วันนี้อากาศดี', 'มากพวกเราจึง', 'เดินไปซื้อผลไม้', 'ที่ตลาดใกล้', 'โรงเรียน']);
});

test('with manual breaks, or with no segmenter, only U+200B divides words', () => {
  const [marked, style] = [thai.replace('อากาศ', '\u200bอากาศ'), { font, size: 20, wrapWidth: 120 }];
  const manual = linesOf(marked, { ...style, wordBreak: 'manual' });
  expect(manual[0]).toBe('วันนี้');
  vi.stubGlobal('Intl', {});
  expect(linesOf(marked, style)).toEqual(manual);
});
