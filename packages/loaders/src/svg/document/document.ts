import type { Pixmap } from '@tercet/image';
import type { Font } from '@tercet/text';
import type { Reading } from '../../reading/reading.ts';
import { applyCascade } from './cascade.ts';
import type { Element } from './element.ts';
import { parseElements } from './parse-elements.ts';

/** A parsed file with all that it refers to, so that it can be resolved without waiting. */
export interface Document {
  readonly reading: Reading;
  readonly root: Element;
  readonly elements: readonly Element[];
  readonly byId: ReadonlyMap<string, Element>;
  /** By their `href`. Those that could not be read are missing. */
  readonly images: Map<string, Pixmap | Document>;
  /** By their family in lower case. The default font is last, under the empty name, if the file has any text. */
  readonly fonts: Map<string, Font>;
}

const ANIMATIONS = new Set(['animate', 'animateColor', 'animateMotion', 'animateTransform', 'set']);

/** Gives a document with no images and no fonts. */
export function parseDocument(text: string, reading: Reading): Document {
  const elements = parseElements(text, reading);
  applyCascade(elements, reading, text.includes('var('));
  if (text.includes('<?xml-stylesheet')) reading.warn('unsupported-style', 'an external style sheet is not applied');
  const byId = new Map<string, Element>();
  for (const element of elements) {
    const { name, attributes } = element;
    if (attributes.id && !byId.has(attributes.id)) byId.set(attributes.id, element);
    if (name === 'script') reading.warn('unsupported-element', '<script> is not run');
    else if (ANIMATIONS.has(name)) reading.warn('unsupported-element', `<${name}> is not played`);
  }
  return { reading, root: elements[0], elements, byId, images: new Map(), fonts: new Map() };
}
