/** Reads the documents of OpenType SVG fonts. In those a unit is one of the font's, and the baseline is at y = 0. */
import type { SvgParser } from '@tercet/text/internal';
import { IDENTITY } from '@tercet/vector/internal';
import { Reading } from '../../reading/reading.ts';
import { parseDocument } from '../document/document.ts';
import { resolveElement } from '../resolve/resolve-document.ts';
import { Scope } from '../resolve/scope.ts';
import { fillViewport } from '../resolve/viewports.ts';
import { layersOf, unsupported } from './layers.ts';

/** A glyph is resolved during layout, so one of more elements than this is refused, each `use` of one counted. */
const MAX_ELEMENTS = 50_000;

export const parseGlyphs: SvgParser = (text, file, unitsPerEm) => {
  const document = parseDocument(text, new Reading(file));
  const { root, byId } = document;
  const em = { x: 0, y: 0, width: unitsPerEm, height: unitsPerEm };
  const limits = { ...file.limits, nodes: Math.min(file.limits.nodes, MAX_ELEMENTS) };
  const unread = document.elements.filter(({ name }) => name === 'image' || name === 'text');
  return (id, [red, green, blue]) => {
    const element = byId.get(id);
    if (!element) return undefined;
    const reading = new Reading({ ...file, limits });
    if (unread.length > 0) throw unsupported(reading, `<${unread[0].name}>`);
    const scope = Scope.of({ ...document, reading }, resolveElement, em, [red, green, blue, 1]).enter(root);
    // The glyph is drawn as if it were the root's only child. The root's view box applies, and does not clip.
    const content = fillViewport(element === root ? root : { ...root, children: [element] }, em, scope);
    return layersOf([content], { ...IDENTITY, a: 1 / unitsPerEm, d: 1 / unitsPerEm }, reading);
  };
};
