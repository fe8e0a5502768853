import type { FileSource, ReadOptions } from '@tercet/files';
import { openFile } from '@tercet/files/internal';
import type { Font } from '../font/font.ts';
import { loadOnce } from '../load-once.ts';
import type { LoadSvgParser } from './read-font.ts';

export interface FontOptions extends ReadOptions {
  /** Which font of a collection. Default 0. */
  readonly index?: number | undefined;
  /** With `false`, a colour font is drawn from its plain outlines, in the colour of the text. Default `true`. */
  readonly color?: boolean | undefined;
}

/** Reads a font as the `loadFont` of `tercet` does, except for OpenType SVG glyphs, which need `@tercet/loaders`. */
export function loadFont(source: FileSource, options: FontOptions = {}): Promise<Font> {
  return loadFontWith(source, options);
}

/**
 * The SVG reader stands above this package, so the `loadFont` of `@tercet/loaders` calls this with a way to load it.
 */
export async function loadFontWith(
  source: FileSource,
  options: FontOptions,
  loadSvgParser?: LoadSvgParser,
): Promise<Font> {
  const [file, { readFont }] = await Promise.all([openFile(source, options), import('./read-font.ts')]);
  const font = await readFont(file, options.index ?? 0, options.color, loadSvgParser);
  options.signal?.throwIfAborted();
  return font;
}

/**
 * Inter, by Rasmus Andersson, under the SIL Open Font License: Latin, Greek and Cyrillic in weights from 100 to 900. It
 * is installed with Tercet, and read once.
 */
export const loadDefaultFont: () => Promise<Font> = /* @__PURE__ */ loadOnce(async () =>
  (await import('./read-font.ts')).readDefaultFont(),
);
