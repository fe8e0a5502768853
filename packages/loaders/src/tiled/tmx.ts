// Turns Tiled's XML into the shape of its JSON, so that one reader serves both.
import { messageOf } from '@tercet/files/internal';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import type { Reading } from '../reading/reading.ts';
import { unescapeXml } from '../text/xml-entities.ts';

type Json = Record<string, unknown>;

interface Element {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: readonly Element[];
  readonly text: string;
}

/** Roughly what an element takes in memory once it is parsed. */
const ELEMENT_BYTES = 400;
const TEXTS = new Set([
  'name',
  'type',
  'class',
  'source',
  'template',
  'version',
  'tiledversion',
  'color',
  'fontfamily',
]);
const FLAGS = new Set([
  'visible',
  'infinite',
  'repeatx',
  'repeaty',
  'wrap',
  'bold',
  'italic',
  'underline',
  'strikeout',
  'kerning',
]);
const LAYER_TYPES = new Map([
  ['layer', 'tilelayer'],
  ...['objectgroup', 'imagelayer', 'group'].map((tag) => [tag, tag] as const),
]);

function toElement(tag: string, nodes: readonly Json[], raw: Json = {}): Element {
  const children: Element[] = [];
  let text = '';
  for (const node of nodes) {
    const key = Object.keys(node).find((name) => name !== ':@') ?? '';
    if (key === '#text') text += node[key];
    else children.push(toElement(key, node[key] as Json[], node[':@'] as Json));
  }
  const attributes = Object.fromEntries(Object.entries(raw).map(([key, value]) => [key, unescapeXml(String(value))]));
  return { tag, attributes, children, text: unescapeXml(text) };
}

function parseXml(text: string, reading: Reading): Element {
  let elements = 0;
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) elements++;
  reading.spend('modelBytes', elements * ELEMENT_BYTES);
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) {
    const root = /<(map|tileset|template)\b/.exec(text)?.[1];
    if (root && !text.includes(`</${root}`)) throw reading.truncated(`<${root}> is not closed`);
    throw reading.corrupt(`the XML is malformed (${verdict.err.msg.replace(/\s+/g, ' ')})`, verdict.err.line);
  }
  try {
    const parser = new XMLParser({
      preserveOrder: true,
      ignoreAttributes: false,
      attributeNamePrefix: '',
      ignoreDeclaration: true,
      ignorePiTags: true,
      parseTagValue: false,
      processEntities: false,
      trimValues: false,
      maxNestedTags: reading.file.limits.nestingDepth,
    });
    return toElement('', parser.parse(text));
  } catch (error) {
    if (/nested/i.test(messageOf(error))) reading.checkLimit('nestingDepth', reading.file.limits.nestingDepth + 1);
    throw reading.corrupt(`the XML is malformed (${messageOf(error)})`);
  }
}

const child = (element: Element | undefined, tag: string) => element?.children.find((each) => each.tag === tag);
const all = (element: Element | undefined, tag: string) => element?.children.filter((each) => each.tag === tag) ?? [];
const numberOrText = (text: string) => (text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text));

function propertyValue(property: Element): unknown {
  const { type, value = property.text } = property.attributes;
  if (type === 'class') return Object.fromEntries(propertiesOf(property).map(({ name, value }) => [name, value]));
  if (type === 'list') return all(property, 'item').map(typedValue);
  if (type === 'bool') return value === 'true' || value === '1';
  return type === 'int' || type === 'float' || type === 'object' ? Number(value) : value;
}

const typedValue = (item: Element) => ({ type: item.attributes.type ?? 'string', value: propertyValue(item) });

function propertiesOf(element: Element) {
  const properties = all(child(element, 'properties'), 'property');
  return properties.map((property) => ({ name: property.attributes.name, value: propertyValue(property) }));
}

/** Its attributes, and what most elements may have: properties and an image. */
function fieldsOf(element: Element): Json {
  const fields: Json = Object.fromEntries(
    Object.entries(element.attributes).map(([key, text]) => [
      key,
      FLAGS.has(key) ? text !== '0' && text !== 'false' : TEXTS.has(key) ? text : numberOrText(text),
    ]),
  );
  if (child(element, 'properties')) fields.properties = propertiesOf(element);
  const image = child(element, 'image');
  const embedded = child(image, 'data')?.text.replace(/\s/g, '');
  fields.image = embedded ? `data:;base64,${embedded}` : image?.attributes.source;
  fields.transparentcolor = image?.attributes.trans;
  return fields;
}

function cellsOf(holder: Element, encoding: string | undefined): unknown {
  if (encoding === undefined) return all(holder, 'tile').map(({ attributes }) => numberOrText(attributes.gid ?? '0'));
  const text = holder.text.trim();
  return encoding === 'csv' ? text.replace(/,$/, '').split(',').map(numberOrText) : text;
}

function objectOf(element: Element): Json {
  const object = fieldsOf(element);
  for (const part of element.children) {
    const { tag, attributes, text } = part;
    if (tag === 'ellipse' || tag === 'point' || tag === 'capsule') object[tag] = true;
    else if (tag === 'text') object.text = { ...fieldsOf(part), text };
    else if (tag === 'polygon' || tag === 'polyline') {
      const pairs = (attributes.points ?? '').split(/\s+/).filter(Boolean);
      object[tag] = pairs.map((pair) => pair.split(',').map(numberOrText)).map(([x, y]) => ({ x, y }));
    }
  }
  return object;
}

function layerOf(element: Element): Json {
  const data = child(element, 'data');
  const { encoding, compression } = data?.attributes ?? {};
  const chunks = all(data, 'chunk').map((chunk) => ({ ...fieldsOf(chunk), data: cellsOf(chunk, encoding) }));
  const isBlank = data && data.children.length === 0 && data.text.trim() === '';
  return {
    ...fieldsOf(element),
    ...(data && (chunks.length > 0 || isBlank ? { chunks } : { data: cellsOf(data, encoding) })),
    type: LAYER_TYPES.get(element.tag),
    encoding,
    compression,
    objects: all(element, 'object').map(objectOf),
    layers: layersOf(element),
  };
}

const layersOf = (element: Element) => element.children.filter(({ tag }) => LAYER_TYPES.has(tag)).map(layerOf);

function tilesetOf(element: Element): Json {
  const tiles = all(element, 'tile').map((tile) => {
    const shapes = child(tile, 'objectgroup');
    const animation = all(child(tile, 'animation'), 'frame').map(fieldsOf);
    return { ...fieldsOf(tile), animation, objectgroup: shapes && layerOf(shapes) };
  });
  const offset = child(element, 'tileoffset');
  return { ...fieldsOf(element), tiles, tileoffset: offset && fieldsOf(offset) };
}

/** A map, a tileset or a template, with its root's tag as its `type`. */
export function tmxToJson(text: string, reading: Reading): Json {
  const [root] = parseXml(text, reading).children;
  const type = root?.tag;
  if (type === 'tileset') return { ...tilesetOf(root), type };
  const tilesets = all(root, 'tileset').map(tilesetOf);
  if (type === 'map') return { ...fieldsOf(root), type, tilesets, layers: layersOf(root) };
  return { type, tileset: tilesets[0], object: all(root, 'object').map(objectOf)[0] };
}
