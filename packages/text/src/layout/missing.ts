import { printable } from '@tercet/files/internal';
import type { Font } from '../font/font.ts';
import { codePointOf } from '../unicode/characters.ts';
import type { Layout } from './layout.ts';

const MOST_NAMED = 8;
/** By the first font of a text. */
const warned = /* @__PURE__ */ new WeakMap<Font, Set<string>>();

/** Says on the console which characters no font has, but never twice for one. */
export function warnOfMissing({ missing, styles }: Layout): void {
  const { fonts } = styles[0];
  const known = warned.get(fonts[0]) ?? new Set();
  const fresh = missing.filter((character) => !known.has(character));
  if (fresh.length === 0) return;
  for (const character of fresh) known.add(character);
  warned.set(fonts[0], known);
  const named = fresh
    .slice(0, MOST_NAMED)
    .map((each) => `"${each}" (U+${codePointOf(each).toString(16).toUpperCase().padStart(4, '0')})`);
  if (fresh.length > MOST_NAMED) named.push(`and ${fresh.length - MOST_NAMED} more`);
  const tried = [...new Set(fonts.map(({ name }) => name))].join(', ');
  console.warn(printable(`Tercet: no font has ${named.join(', ')}. Boxes are drawn. Add a font after ${tried}.`));
}
