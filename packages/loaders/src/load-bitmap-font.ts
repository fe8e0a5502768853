import { checkChoice } from '@tercet/commands/internal';
import type { FileSource } from '@tercet/files';
import { openFile } from '@tercet/files/internal';
import type { Font } from '@tercet/text';
import type { BitmapFontOptions } from './bmfont/options.ts';

/**
 * Reads a BMFont file as text, XML or JSON, whichever its content says it is, with its pages. It does not load HarfBuzz.
 *
 * @example
 * scene.add(new Text('GAME OVER', { font: await loadBitmapFont('arcade.fnt'), scale: 2 }));
 */
export async function loadBitmapFont(source: FileSource, options: BitmapFontOptions = {}): Promise<Font> {
  const { field, distanceRange = 1 } = options;
  if (field !== undefined) checkChoice('field', field, ['none', 'sdf', 'msdf']);
  if (!(distanceRange > 0 && distanceRange < Infinity))
    throw new RangeError(`distanceRange must be over 0, not ${distanceRange}`);
  const [file, { readBmfont }] = await Promise.all([openFile(source, options), import('./bmfont/read-bmfont.ts')]);
  return readBmfont(file, options);
}
