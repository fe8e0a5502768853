/** Font fallback: which font of a list each character is taken from. */
import type { Font } from '../font/font.ts';
import { BOX } from '../font/glyph.ts';
import { codePointOf, IGNORABLE } from '../unicode/characters.ts';
import type { Style } from './style.ts';

/** A flag, or a character with the marks, selectors and joined emoji that must come from the same font. */
const CLUSTER =
  /\p{RI}\p{RI}|.(?:[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic}?|\u200c)*/gsu;
/** One emoji of a joined sequence, with the joiner after it. */
const JOINED_PART = /[^\u200d]+\u200d*|\u200d+/gu;
/** A cluster with one of these is shown as an emoji, unless it has the selector that asks for text (UTS #51). */
const EMOJI = /\p{Emoji_Presentation}|\ufe0f/u;
const TEXT_SELECTOR = '\ufe0e';
const PLAIN_SHAPING = { rightToLeft: false, language: undefined, features: {} };

const visibleOf = (cluster: string) => [...cluster].filter((character) => !IGNORABLE.test(character)).join('');
const hasAll = (font: Font, text: string) => [...text].every((character) => font.has(codePointOf(character)));

/** Whether a font has one glyph for a whole sequence, and not just glyphs for its parts. */
function ligates(font: Font, cluster: string): boolean {
  const glyphs = font.shaper({}).shape(cluster, 0, cluster.length, PLAIN_SHAPING);
  return glyphs.length === 1 && glyphs[0].glyph !== BOX;
}

/** The pieces of a text that each come from one font, with their indices. */
export function clustersOf(text: string, styleAt: (index: number) => Style): [cluster: string, start: number][] {
  const clusters: [string, number][] = [];
  for (const { 0: cluster, index } of text.matchAll(CLUSTER)) {
    const { fonts } = styleAt(index);
    const isJoined = cluster.length > 2 && cluster.includes('\u200d') && EMOJI.test(cluster);
    // A sequence that no one font has is shown as the emoji that it is made of.
    if (isJoined && !fonts.some((font) => hasAll(font, visibleOf(cluster)))) {
      for (const part of cluster.matchAll(JOINED_PART)) clusters.push([part[0], index + part.index]);
    } else clusters.push([cluster, index]);
  }
  return clusters;
}

/**
 * The fonts in the order in which a cluster tries them: colour fonts first for an emoji, and last for its text form.
 */
function inOrderFor(cluster: string, fonts: readonly Font[]): readonly Font[] {
  const wantsText = cluster.includes(TEXT_SELECTOR);
  if (!wantsText && !EMOJI.test(cluster)) return fonts;
  return fonts.toSorted((one, other) => (Number(one.hasColor) - Number(other.hasColor)) * (wantsText ? 1 : -1));
}

export function fontFor(cluster: string, given: readonly Font[], previous: Font | undefined): Font {
  if (given.length === 1) return given[0];
  const shown = visibleOf(cluster);
  if (shown === '') return previous ?? given[0];
  const fonts = inOrderFor(cluster, given);
  const composed = shown.normalize('NFC');
  const covers = (font: Font) => hasAll(font, shown) || hasAll(font, composed);
  const isSequence = cluster.length > 2 && fonts[0].hasColor && EMOJI.test(cluster);
  return (
    (isSequence ? fonts.find((font) => font.hasColor && covers(font) && ligates(font, cluster)) : undefined) ??
    fonts.find(covers) ??
    fonts.find((font) => font.has(codePointOf(shown))) ??
    given[0]
  );
}
