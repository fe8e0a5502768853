import { FileError } from '@tercet/files';
import type { OpenFile } from '@tercet/files/internal';
import { kerningKey, MAX_TEXELS } from '@tercet/text/internal';
import { type BmRecord, readRecords } from './records.ts';

/** Where a character is. Lengths are in texels. */
export interface BmChar {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** The offset from the pen position at the top of the line. */
  readonly left: number;
  readonly top: number;
  readonly advance: number;
  readonly page: number;
  /** The one channel that holds it, where a page has four characters in each place. */
  readonly channel: number | undefined;
  readonly line: number | undefined;
}

export interface Description {
  readonly name: string;
  readonly size: number;
  readonly lineHeight: number;
  readonly base: number;
  readonly field: 'none' | 'sdf' | 'msdf' | undefined;
  readonly distanceRange: number | undefined;
  /** File names by id. */
  readonly pages: ReadonlyMap<number, string>;
  readonly chars: ReadonlyMap<number, BmChar>;
  readonly kernings: ReadonlyMap<number, number>;
}

const LAST_CODE_POINT = 0x10ffff;
/** The largest length that a font may state. */
const LONGEST = 2 ** 16;
/** The channel that each value of `chnl` selects. */
const CHANNELS: Readonly<Record<number, number>> = { 1: 2, 2: 1, 4: 0, 8: 3 };
const FIELDS = new Map<string, Description['field']>([
  ['none', 'none'],
  ['sdf', 'sdf'],
  ['psdf', 'sdf'],
  ['msdf', 'msdf'],
  ['mtsdf', 'msdf'],
]);

/** Reads the values of one record, and names its line in errors. */
function valuesOf({ tag, values, line }: BmRecord, file: string) {
  const refuse = (key: string, wanted: string): never => {
    const value = values.get(key);
    const found = value === undefined ? 'is missing' : `is ${JSON.stringify(value)}, not ${wanted}`;
    throw new FileError('corrupt', file, `"${key}" of a ${tag} ${found}`, { line });
  };
  const number = (key: string, usual?: number, most = LONGEST) => {
    const value = values.get(key) ?? usual;
    const parsed = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
    return typeof parsed === 'number' && Math.abs(parsed) <= most ? parsed : refuse(key, `a number within ±${most}`);
  };
  const count = (key: string, usual?: number, most = LONGEST) => {
    const value = number(key, usual, most);
    return Number.isInteger(value) && value >= 0 ? value : refuse(key, 'a whole number from 0 up');
  };
  const text = (key: string, usual?: string) => {
    const value = values.get(key) ?? usual;
    return typeof value === 'string' ? value : refuse(key, 'text');
  };
  return { number, count, text, refuse, line };
}

export function describe(file: OpenFile): Description {
  const { name } = file;
  const records = readRecords(file);
  const all = (tag: string) => records.filter((record) => record.tag === tag).map((record) => valuesOf(record, name));
  const [[info], [common], [field]] = ['info', 'common', 'distancefield'].map(all);
  if (!common) throw new FileError('unsupported', name, 'is not a BMFont file: it has no "common" record');
  const isPacked = common.number('packed', 0) === 1;
  const chars = new Map<number, BmChar>();
  for (const { number, count, line } of all('char')) {
    // An id of -1 is the glyph for missing characters. Where an id comes twice, the first counts.
    const id = number('id', undefined, LAST_CODE_POINT);
    if (id < 0 || chars.has(id)) continue;
    chars.set(id, {
      x: count('x'),
      y: count('y'),
      width: count('width', undefined, MAX_TEXELS),
      height: count('height', undefined, MAX_TEXELS),
      left: number('xoffset'),
      top: number('yoffset'),
      advance: number('xadvance'),
      page: count('page', 0),
      channel: isPacked ? CHANNELS[number('chnl', 15)] : undefined,
      line,
    });
  }
  if (chars.size === 0) throw new FileError('empty', name, 'the font has no characters');
  const lineHeight = common.number('lineheight');
  // BMFont writes a negative size for one that was matched to the height of the characters.
  const size = Math.abs(info?.number('size', 0) ?? 0) || lineHeight;
  if (!(size >= 1)) (info ?? common).refuse(info ? 'size' : 'lineheight', 'a size from 1 up');
  const distanceRange = field?.number('distancerange', 0) ?? 0;
  return {
    name: info?.text('face', '') || name,
    size,
    lineHeight,
    base: common.number('base', lineHeight),
    field: field && (FIELDS.get(field.text('fieldtype').toLowerCase()) ?? field.refuse('fieldtype', 'sdf or msdf')),
    distanceRange: distanceRange > 0 ? distanceRange : undefined,
    pages: new Map(all('page').map(({ count, text }) => [count('id', 0), text('file')])),
    chars,
    kernings: new Map(
      all('kerning').map(({ number }) => [
        kerningKey(number('first', undefined, LAST_CODE_POINT), number('second', undefined, LAST_CODE_POINT)),
        number('amount'),
      ]),
    ),
  };
}
