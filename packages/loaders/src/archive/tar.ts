import { decodeText } from '@tercet/files/internal';
import type { Reading } from '../reading/reading.ts';
import { checkEntryCount, type Entry } from './entry.ts';

const BLOCK_BYTES = 512;
/** Longer than any header that holds a path. */
const MAX_TEXT_BYTES = 8192;

/** The text up to the first zero. */
function textOf(field: Uint8Array): string {
  const end = field.indexOf(0);
  return decodeText(field.subarray(0, Math.min(end < 0 ? field.length : end, MAX_TEXT_BYTES)));
}

/** The plain files of a POSIX or GNU tar archive. */
export function listTar(reading: Reading): Entry[] {
  const { bytes } = reading.file;
  const entries: Entry[] = [];
  let longPath: string | undefined;
  for (let at = 0, count = 1; bytes[at] > 0; count++) {
    checkEntryCount(count, reading);
    const field = (offset: number, length: number) => textOf(bytes.subarray(at + offset, at + offset + length));
    const size = Number(`0o${field(124, 12).trim()}`);
    const start = at + BLOCK_BYTES;
    if (start + (size || 0) > bytes.length) throw reading.truncated('a file of the tar archive is cut off');
    if (Number.isNaN(size)) throw reading.corrupt('a header of the tar archive is damaged');
    const content = bytes.subarray(start, start + size);
    const type = field(156, 1);
    if (type === '0' || type === '') {
      const folder = field(257, 6) === 'ustar' ? field(345, 155) : '';
      entries.push({ spellings: [longPath ?? `${folder}/${field(0, 100)}`], size, read: async () => content });
    }
    // GNU and POSIX each give a long path in an entry of its own, before the file that it names.
    if (type === 'L') longPath = textOf(content);
    else longPath = type === 'x' ? /^\d+ path=(.*)/m.exec(textOf(content))?.[1] : undefined;
    at = start + Math.ceil(size / BLOCK_BYTES) * BLOCK_BYTES;
  }
  return entries;
}
