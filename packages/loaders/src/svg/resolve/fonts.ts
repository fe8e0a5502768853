import type { Font } from '@tercet/text';
import { unquoted } from '../values/functions.ts';
import type { Scope } from './scope.ts';

/** The families that the default font stands for without a warning. */
const DEFAULT_FAMILIES = /^(inter|sans|(ui-)?sans-serif|system-ui)$/;

/** The fonts for a style, from the best match to the last fallback, and whether their glyphs have to be slanted. */
export function chooseFonts({ style, shared, reading }: Scope): { fonts: Font[]; isSlanted: boolean } {
  const known = shared.document.fonts;
  const families = style['font-family'].split(',').map((family) => unquoted(family).toLowerCase());
  const bold = style['font-weight'] >= 600 ? ' bold' : '';
  const italic = style['font-style'] === 'normal' ? '' : ' italic';
  const names = families.flatMap((family) => [bold + italic, italic, bold, ''].map((face) => family + face));
  const found = names.filter((name) => known.has(name));
  if (found.length === 0 && !families.some((family) => DEFAULT_FAMILIES.test(family))) {
    reading.warn('missing-font', `text in ${style['font-family']} is set in the default font`);
  }
  const fonts = [...new Set([...found, '', ...known.keys()])].flatMap((name) => known.get(name) ?? []);
  return { fonts, isSlanted: italic !== '' && !found[0]?.endsWith(italic) };
}
