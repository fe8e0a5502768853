import type { FileSource, ReadOptions } from '@tercet/files';
import { openFile } from '@tercet/files/internal';
import type { Font } from '../font/font.ts';
import { loadOnce } from '../load-once.ts';

export interface FontOptions extends ReadOptions {
  /** Which font of a collection. Default 0. */
  readonly index?: number | undefined;
  /** With `false`, a colour font is drawn from its plain outlines, in the colour of the text. Default `true`. */
  readonly color?: boolean | undefined;
}

/**
 * Reads a TTF, OTF, TTC, WOFF or WOFF2 file, whichever its content says it is. The first call also loads HarfBuzz.
 *
 * @example
 * const font = [await loadFont('Lora.woff2'), await loadFont('NotoSansArabic.ttf')];
 * scene.add(new Text('Hello, عالم', { font, size: 24 }));
 */
export async function loadFont(source: FileSource, options: FontOptions = {}): Promise<Font> {
  const [file, { readFont }] = await Promise.all([openFile(source, options), import('./read-font.ts')]);
  const font = await readFont(file, options.index ?? 0, options.color);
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
