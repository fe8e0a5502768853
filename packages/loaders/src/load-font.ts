import type { FileSource } from '@tercet/files';
import type { Font, FontOptions } from '@tercet/text';
import { loadFontWith } from '@tercet/text/internal';

/**
 * Reads a TTF, OTF, TTC, WOFF or WOFF2 file, whichever its content says it is. The first call also loads HarfBuzz, and
 * the first colour font of each kind loads the code for that kind.
 *
 * @example
 * const font = [await loadFont('Lora.woff2'), await loadFont('NotoSansArabic.ttf')];
 * scene.add(new Text('Hello, عالم', { font, size: 24 }));
 */
export function loadFont(source: FileSource, options: FontOptions = {}): Promise<Font> {
  return loadFontWith(source, options, async () => (await import('./svg/glyphs/parse-glyphs.ts')).parseGlyphs);
}
