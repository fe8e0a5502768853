import type { Reading } from '../reading/reading.ts';
import { Scanner } from '../text/scanner.ts';

export const TYPE_BYTES = {
  int8: 1,
  uint8: 1,
  int16: 2,
  uint16: 2,
  int32: 4,
  uint32: 4,
  float32: 4,
  float64: 8,
  int64: 8,
  uint64: 8,
};
export type PlyType = keyof typeof TYPE_BYTES;

const OLD_TYPE_NAMES = new Map<string, PlyType>([
  ['char', 'int8'],
  ['uchar', 'uint8'],
  ['short', 'int16'],
  ['ushort', 'uint16'],
  ['int', 'int32'],
  ['uint', 'uint32'],
  ['float', 'float32'],
  ['double', 'float64'],
]);

const LINE_FEED = 10;
const RETURN = 13;
const MAX_HEADER_BYTES = 2 ** 24;
const ENCODINGS = ['ascii', 'binary_little_endian', 'binary_big_endian'] as const;

export interface PlyProperty {
  name: string;
  type: PlyType;
  /** The type of the length, if this is a list. */
  lengthType?: PlyType;
}

export interface PlyElement {
  name: string;
  count: number;
  properties: PlyProperty[];
}

export interface PlyHeader {
  encoding: (typeof ENCODINGS)[number];
  comments: string[];
  elements: PlyElement[];
  bodyStart: number;
}

/** Names come out in lower case. */
export function parsePlyHeader(bytes: Uint8Array, reading: Reading): PlyHeader {
  const scanner = new Scanner(bytes);
  if (!scanner.nextWord() || !scanner.take('ply'))
    throw reading.corrupt('a PLY file begins with "ply", and this does not');
  scanner.skipLine();
  const linesEndInReturn = bytes[scanner.position - 1] === RETURN;
  const comments: string[] = [];
  const elements: PlyElement[] = [];
  let encoding: PlyHeader['encoding'] | undefined;

  const cutOff = () => reading.truncated('the PLY header stops before "end_header"');
  const fault = (reason: string) =>
    scanner.position >= bytes.length ? cutOff() : reading.corrupt(reason, scanner.line());
  const word = () => scanner.word().toLowerCase();
  const typeOf = (name: string): PlyType => {
    const type = OLD_TYPE_NAMES.get(name) ?? name;
    if (!Object.hasOwn(TYPE_BYTES, type)) throw fault(`"${name.slice(0, 20)}" is not a PLY type`);
    return type as PlyType;
  };

  for (; scanner.nextWord(); scanner.skipLine()) {
    if (scanner.position > MAX_HEADER_BYTES) throw reading.corrupt('the PLY header has no "end_header"');
    if (scanner.take('end_header')) {
      if (!encoding) throw reading.corrupt('the PLY header has no "format" line');
      // A binary body may begin with any byte, so exactly one line break is taken. CR LF counts as one unless the
      // header's lines end in CR alone: some programs write it on this line only.
      while (bytes[scanner.position] === 32 || bytes[scanner.position] === 9) scanner.position++;
      const twoBytes =
        !linesEndInReturn && bytes[scanner.position] === RETURN && bytes[scanner.position + 1] === LINE_FEED;
      return { encoding, comments, elements, bodyStart: Math.min(bytes.length, scanner.position + (twoBytes ? 2 : 1)) };
    }
    if (scanner.take('format')) {
      const name = word();
      encoding = ENCODINGS.find((known) => known === name);
      if (!encoding) throw fault(`"${name.slice(0, 30)}" is not a PLY format`);
    } else if (scanner.take('element')) {
      const name = word();
      const count = scanner.more() ? scanner.number() : Number.NaN;
      if (!Number.isInteger(count) || count < 0) throw fault('an element needs a name and a count');
      elements.push({ name, count, properties: [] });
    } else if (scanner.take('property')) {
      const first = word();
      const lengthType = first === 'list' ? typeOf(word()) : undefined;
      const type = typeOf(lengthType ? word() : first);
      if (!elements.at(-1)?.properties.push({ name: word(), type, lengthType }))
        throw fault('a property comes before any element');
    } else if (scanner.take('comment')) comments.push(scanner.rest());
  }
  throw cutOff();
}
