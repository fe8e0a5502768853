import { printable } from '@tercet/files/internal';
import { codePointOf } from '../unicode/characters.ts';
import type { Layout } from './layout.ts';

const MAX_NAMED = 8;

/** Says on the console which characters no font has, but never twice for one. */
export function warnOfMissing({ missing, styles }: Layout): void {
  const { fonts } = styles[0];
  const known = fonts[0].reportedMissing;
  const fresh = missing.filter((character) => !known.has(character));
  if (fresh.length === 0) return;
  for (const character of fresh) known.add(character);
  const named = fresh
    .slice(0, MAX_NAMED)
    .map((each) => `"${each}" (U+${codePointOf(each).toString(16).toUpperCase().padStart(4, '0')})`);
  if (fresh.length > MAX_NAMED) named.push(`and ${fresh.length - MAX_NAMED} more`);
  const tried = [...new Set(fonts.map(({ name }) => name))].join(', ');
  console.warn(printable(`Tercet: no font has ${named.join(', ')}. Boxes are drawn. Add a font after ${tried}.`));
}
