/** Reads BMFont's text, XML and JSON forms into one list of records. */
import { FileError } from '@tercet/files';
import { decodeText, messageOf, type OpenFile } from '@tercet/files/internal';

/** A line of the text form, an element of the XML or an object of the JSON. */
export interface BmRecord {
  /** The tag, like the keys, is in lower case. */
  readonly tag: string;
  readonly values: ReadonlyMap<string, unknown>;
  readonly line: number | undefined;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function unescapeXml(text: string): string {
  return text.replace(/&(#x[\da-f]{1,5}|#\d{1,6}|[a-z]{2,4});/gi, (whole, name: string) => {
    if (name[0] === '#') return String.fromCodePoint(Number(`0${name.slice(1)}`));
    return Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : whole;
  });
}

/** Tools write `char="""`, `char="<"` and `charset=` with nothing after it, so an XML parser would refuse real files. */
const TEXT_TOKEN = /^[ \t]*(\w+)(?![\w=])|(?<!\w)(\w+)=(?:"("|[^"\n]*)"|(\S*))/gm;
const XML_TOKEN = /<!--[\s\S]*?(?:-->|$)|<(\w+)|(?<!\w)(\w+)\s*=\s*(?:"("|[^"]*)"|'([^']*)')/g;

function scan(text: string, isXml: boolean): BmRecord[] {
  const records: BmRecord[] = [];
  let values = new Map<string, unknown>();
  let [line, nextBreak] = [1, text.indexOf('\n')];
  for (const { 1: tag, 2: key, 3: quoted, 4: other, index } of text.matchAll(isXml ? XML_TOKEN : TEXT_TOKEN)) {
    if (tag) {
      for (; nextBreak >= 0 && nextBreak < index; line++) nextBreak = text.indexOf('\n', nextBreak + 1);
      values = new Map();
      records.push({ tag: tag.toLowerCase(), values, line });
    } else if (key) values.set(key.toLowerCase(), isXml ? unescapeXml(quoted ?? other) : (quoted ?? other));
  }
  return records;
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function fromJson(text: string, file: string): BmRecord[] {
  let font: Record<string, unknown>;
  try {
    font = JSON.parse(text);
  } catch (cause) {
    throw new FileError('corrupt', file, `is not valid JSON (${messageOf(cause)})`, { cause });
  }
  const record = (tag: string, value: unknown): BmRecord => {
    const entries = Object.entries(isObject(value) ? value : {});
    return { tag, values: new Map(entries.map(([key, each]) => [key.toLowerCase(), each])), line: undefined };
  };
  // Some tools write a list as an object, by id.
  const list = (value: unknown) => (isObject(value) ? Object.values(value) : []);
  return [
    ...['info', 'common', 'distanceField']
      .filter((key) => font[key])
      .map((key) => record(key.toLowerCase(), font[key])),
    ...list(font.pages).map((page, id) => record('page', isObject(page) ? { id, ...page } : { id, file: page })),
    ...list(font.chars).map((character) => record('char', character)),
    ...list(font.kernings).map((kerning) => record('kerning', kerning)),
  ];
}

export function readRecords({ bytes, name }: OpenFile): BmRecord[] {
  const text = decodeText(bytes);
  const start = text.trimStart().slice(0, 4);
  if (start === '') throw new FileError('empty', name, 'the file is empty');
  if (start.startsWith('BMF')) {
    throw new FileError('unsupported', name, 'is a binary BMFont file; export it as text, XML or JSON');
  }
  if (start[0] === '{') return fromJson(text, name);
  if (start[0] === '<' && /<font\b/i.test(text) && !/<\/font\s*>/i.test(text)) {
    throw new FileError('truncated', name, 'ends before </font>');
  }
  return scan(text, start[0] === '<');
}
