import { decodeText } from '@tercet/files/internal';
import type { Rgba } from '@tercet/math';
import type { Reading } from '../reading/reading.ts';
import { parseJson } from '../text/json.ts';
import { JsonObject } from '../text/json-object.ts';

/** Custom properties by name. A colour or a file is its text, an object its id, a class its members, and a list an array. */
export type TiledProperties = Readonly<Record<string, unknown>>;

/** A field that each kind of file has, since old JSON does not state its type. */
const MARKS = { map: 'layers', tileset: 'tilewidth', template: 'object' };

/** Reads a file of Tiled's, in XML or JSON, whichever its content is. */
export async function readDocument(reading: Reading, kind: keyof typeof MARKS): Promise<JsonObject> {
  const text = decodeText(reading.file.bytes).trimStart();
  if (text === '') throw reading.fault('empty', 'the file is empty');
  const refuse = (why: string) => reading.fault('unsupported', `is not a Tiled ${kind}: ${why}`);
  if (text[0] !== '<' && text[0] !== '{') throw refuse('it is neither XML nor JSON');
  const value =
    text[0] === '<' ? (await import('./tmx.ts')).tmxToJson(text, reading) : parseJson(reading.file.bytes, reading);
  const root = new JsonObject(value, reading);
  const type = root.text('type', kind);
  if (type !== kind) throw refuse(`it says it is "${type}"`);
  if (!root.has(MARKS[kind])) throw refuse(`it has no "${MARKS[kind]}"`);
  return root;
}

const isTypedItem = (item: unknown): item is { value: unknown } =>
  typeof item === 'object' && item !== null && 'type' in item && 'value' in item;

/** Tiled writes each item of a list as `{ type, value }`, also in lists that are inside classes or other lists. */
function plainValue(value: unknown, reading: Reading, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) return value;
  reading.checkLimit('nestingDepth', depth);
  const plain = (inner: unknown) => plainValue(inner, reading, depth + 1);
  if (Array.isArray(value)) return value.map((item) => plain(isTypedItem(item) ? item.value : item));
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, plain(member)]));
}

/** Tiled before 1.2 wrote a table, and now writes a list. */
export function readProperties(json: JsonObject, key = 'properties'): TiledProperties {
  if (!Array.isArray(json.value(key))) return { ...(json.object(key) && (json.value(key) as object)) };
  return Object.fromEntries(
    json.objects(key).map((property) => [property.name, plainValue(property.value('value'), json.reading)]),
  );
}

/** Reads an object's class, which some versions of Tiled call `class` and others `type`. */
export const readClass = (json: JsonObject): string => json.text('class', '') || json.text('type', '');

/** `#rrggbb` or `#aarrggbb`. */
export function readColor(json: JsonObject, key: string): Rgba | undefined {
  const text = json.text(key, '');
  if (text === '') return undefined;
  const digits = /^#?((?:[\da-f]{2}){3,4})$/i.exec(text)?.[1].padStart(8, 'f');
  if (!digits) throw json.fault(`must be a colour such as #ff8000, not "${text}"`, key);
  return [2, 4, 6, 0].map((at) => Number.parseInt(digits.slice(at, at + 2), 16) / 255) as Rgba;
}

export function readSize(json: JsonObject, key: string): number {
  const size = json.whole(key);
  if (size === 0) throw json.fault('must be over 0', key);
  return size;
}
