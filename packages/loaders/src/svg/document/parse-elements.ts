import { parseXml, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import type { Reading } from '../../reading/reading.ts';
import type { Element } from './element.ts';
import { expandEntities } from './entities.ts';
import { parsePlainXml, type XmlTag } from './plain-xml.ts';

const SVG = 'http://www.w3.org/2000/svg';
const XLINK = 'http://www.w3.org/1999/xlink';
/** Markup that is cut from a web page often leaves these undeclared. */
const USUAL_NAMESPACES: Namespaces = { prefixes: new Map(Object.entries({ '': SVG, xlink: XLINK })) };

interface Namespaces {
  readonly prefixes: ReadonlyMap<string, string>;
  readonly outer?: Namespaces;
}

const namespaceOf = (prefix: string, { prefixes, outer }: Namespaces): string | undefined =>
  prefixes.get(prefix) ?? (outer && namespaceOf(prefix, outer));

function countTags(text: string): number {
  let count = 0;
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) if (text[at + 1] !== '/') count++;
  return count;
}

const tagOf = ({ name, attributes, children }: XmlElement): XmlTag => ({
  name,
  attributes,
  children: children.flatMap<XmlTag | string>((child) =>
    child instanceof XmlElement ? tagOf(child) : child instanceof XmlText ? child.text : [],
  ),
});

export function parseAnyXml(text: string): XmlTag {
  const { root } = parseXml(text, { resolveUndefinedEntity: (name) => (name === '&nbsp;' ? '\xa0' : undefined) });
  return tagOf(root as XmlElement);
}

function parseRoot(source: string, reading: Reading): XmlTag {
  if (!source.trim()) throw reading.fault('empty', 'the file is empty');
  if (!/^\s*</.test(source)) throw reading.fault('unsupported', 'is not an SVG file');
  // XML allows nothing before its declaration, which says only what `decodeText` has already found.
  const text = expandEntities(source.replace(/^(\s*)<\?xml\s[^>]*>/, '$1'), reading);
  reading.checkLimit('nodes', countTags(text));
  try {
    return parsePlainXml(text) ?? parseAnyXml(text);
  } catch (error) {
    // The parser calls itself for each level, so the stack overflows long after the limit is passed.
    if (error instanceof RangeError) throw reading.fault('limit', 'its elements nest too deeply (limits.nestingDepth)');
    if (!(error instanceof XmlError)) throw error;
    if (!/<(\w+:)?svg/.test(text)) throw reading.fault('unsupported', 'is not an SVG file');
    if (!/<\/(\w+:)?svg\s*>|\/>\s*$/.test(text)) throw reading.truncated('<svg> is not closed');
    throw reading.corrupt(`the XML is malformed: ${error.message.split(' (line')[0]}`, error.line);
  }
}

/** The SVG elements of a file in their order, with the root first. Those of other namespaces, such as an editor's, are dropped. */
export function parseElements(text: string, reading: Reading): Element[] {
  const elements: Element[] = [];
  const add = (node: XmlTag, parent: Element | undefined, outer: Namespaces, depth: number) => {
    reading.checkLimit('nestingDepth', depth);
    const { attributes } = node;
    let prefixes: Map<string, string> | undefined;
    let link: string | undefined;
    for (const key in attributes) {
      if (key.startsWith('xmlns')) prefixes = (prefixes ?? new Map()).set(key.slice(6), attributes[key]);
      else if (key.endsWith(':href')) link = key;
    }
    const namespaces = prefixes ? { prefixes, outer } : outer;
    const colon = node.name.indexOf(':');
    if (namespaceOf(node.name.slice(0, Math.max(0, colon)), namespaces) !== SVG) return;
    if (link && namespaceOf(link.slice(0, -5), namespaces) === XLINK) attributes.href ??= attributes[link];
    const [name, index] = [node.name.slice(colon + 1), parent?.children.length ?? 0];
    const element: Element = { name, parent, index, children: [], content: [], attributes, properties: attributes };
    elements.push(element);
    parent?.children.push(element);
    parent?.content.push(element);
    for (const child of node.children) {
      if (typeof child === 'string') element.content.push(child);
      else add(child, element, namespaces, depth + 1);
    }
  };
  const root = parseRoot(text, reading);
  add(root, undefined, USUAL_NAMESPACES, 1);
  if (elements[0]?.name !== 'svg') throw reading.fault('unsupported', `is not an SVG file: its root is <${root.name}>`);
  return elements;
}
