import { expect, test } from 'vitest';
import { bytesOf, glyphsOf, notoEmoji } from '../fonts.fixture.ts';
import { loadDefaultFont, loadFont, measureText } from '../index.ts';

const inter = await loadDefaultFont();
const twemoji = await loadFont(bytesOf('twemoji-colr-font/twemoji.woff2'));
const parts = await Promise.all([9, 8, 7, 6, 5, 4, 3, 2, 1, 0].map((part) => notoEmoji(part)));
/** A c for each glyph in colour, and a t for each other. */
const kindsOf = (text, font, style) =>
  glyphsOf(text, { font, ...style })
    .map(({ bitmap }) => (bitmap ? 'c' : 't'))
    .join('');

const SEQUENCES = [
  ['a skin tone', '👍🏽'],
  ['a skin tone on a character that the text font has', '☝🏿'],
  ['a joined family', '👩\u200d👩\u200d👧\u200d👦'],
  ['a joined job with a skin tone', '🧑🏿\u200d🚀'],
  ['a joined flag', '🏳\ufe0f\u200d🌈'],
  ['a flag', '🇧🇷'],
  ['a flag of tags', '🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}'],
  ['a keycap', '1\ufe0f\u20e3'],
  ['a heart as emoji', '❤\ufe0f'],
];

test.for(SEQUENCES)('%s is one colour glyph, from one font or from many parts, in either direction', ([, emoji]) => {
  for (const font of [
    [inter, twemoji],
    [inter, ...parts],
  ]) {
    expect(kindsOf(`a${emoji}${emoji}b`, font)).toBe('tcct');
    expect(glyphsOf(emoji, { font, direction: 'rtl' })).toEqual(glyphsOf(emoji, { font }));
  }
});

test('a line never breaks or is cut short within a sequence', () => {
  const emoji = SEQUENCES.map(([, each]) => each);
  const [text, font] = [emoji.join(''), [inter, twemoji]];
  expect(measureText(text, { font, wrapWidth: 1 }).lines.map(({ start, end }) => text.slice(start, end))).toEqual(
    emoji,
  );
  for (let count = 1; count < emoji.length - 1; count++) {
    const { lines } = measureText(text, { font, size: 10, wrapWidth: 10 * count + 9.9, maxLines: 1 });
    expect(text.slice(0, lines[0].end)).toBe(emoji.slice(0, count).join(''));
  }
});

test('a selector chooses between text and colour, and without one the order of the fonts does', () => {
  expect(kindsOf('❤❤\ufe0e❤\ufe0f1', [inter, twemoji])).toBe('ttct');
  expect(kindsOf('❤❤\ufe0e❤\ufe0f', [twemoji, inter])).toBe('ctc');
});

test('a sequence that no font joins is shown as its parts, even from different fonts', () => {
  const style = { font: [inter, ...parts] };
  expect(glyphsOf('🦊\u200d🍕', style)).toEqual(glyphsOf('🦊🍕', style));
  expect(measureText('🦊\u200d🍕', style).missing).toEqual([]);
});
