import type { FileSource, ReadOptions } from '@tercet/files';
import { openFile } from '@tercet/files/internal';
import { type Color, parseColor } from '@tercet/math';
import type { Font } from '@tercet/text';
import { Reading } from '../reading/reading.ts';
import type { Svg } from './nodes/svg.ts';

export interface SvgOptions extends ReadOptions {
  /** What `currentColor` stands for, as in most icon sets. Default black. */
  readonly color?: Color | undefined;
  /** Fonts by the names that `font-family` uses. Text in any other family is set in the default font. */
  readonly fonts?: Readonly<Record<string, Font>> | undefined;
}

/**
 * Reads an SVG or SVGZ file into a 2D node that is sharp at any zoom. A string that starts with `<` is the markup itself.
 *
 * @example
 * const logo = await loadSvg('logo.svg');
 * logo.scale = 200 / logo.width;
 * scene.add(logo);
 */
export async function loadSvg(source: FileSource, options: SvgOptions = {}): Promise<Svg> {
  const { signal, color = 'black', fonts = {} } = options;
  const settings = { color: parseColor(color), fonts };
  const content = typeof source === 'string' && /^\s*</.test(source) ? new TextEncoder().encode(source) : source;
  const [file, { readSvg }] = await Promise.all([openFile(content, options), import('./read-svg.ts')]);
  const svg = await readSvg(new Reading(file, signal), settings);
  signal?.throwIfAborted();
  return svg;
}
