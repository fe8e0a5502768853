/**
 * An SVG file is read in three stages, as in resvg:
 *
 * 1. `document` parses the XML, applies the style sheets, and loads the images and fonts.
 * 2. `resolve` turns inheritance, units, `use` and all other references into the small typed `tree`.
 * 3. `nodes` makes 2D nodes from that tree, and knows nothing of XML.
 *
 * It draws still pictures. It runs no scripts, plays no animations and reads no external entities.
 */
import type { Rgba } from '@tercet/math';
import type { Font } from '@tercet/text';
import type { Reading } from '../reading/reading.ts';
import { loadDocument } from './document/load-document.ts';
import { NodeBuilder } from './nodes/node-builder.ts';
import { Svg } from './nodes/svg.ts';
import { resolveDocument } from './resolve/resolve-document.ts';

interface Settings {
  readonly color: Rgba;
  readonly fonts: Readonly<Record<string, Font>>;
}

export async function readSvg(reading: Reading, { color, fonts }: Settings): Promise<Svg> {
  const { width, height, content } = resolveDocument(await loadDocument(reading, fonts), color);
  const builder = new NodeBuilder();
  const root = builder.build(content);
  return new Svg({ width, height }, reading.warnings, builder.textures).add(root);
}
