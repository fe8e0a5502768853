// The ZIP format, after PKWARE's APPNOTE.TXT. Entries are listed from the central directory, at the end of the file.
import { FileError } from '@tercet/files';
import { inflateChunks } from '@tercet/files/internal';
import { crc32 } from '@tercet/image/internal';
import type { Reading } from '../reading/reading.ts';
import { checkEntryCount, type Entry } from './entry.ts';
import { spellingsOfName } from './zip-names.ts';

const LOCAL_HEADER = { mark: 0x04034b50, bytes: 30 };
const DIRECTORY_HEADER = { mark: 0x02014b50, bytes: 46 };
const END = { mark: 0x06054b50, bytes: 22 };
const ZIP64_END = { mark: 0x06064b50, bytes: 56 };
const ZIP64_LOCATOR = { mark: 0x07064b50, bytes: 20 };

const ZIP64_FIELD = 0x0001;
const UNICODE_PATH_FIELD = 0x7075;
/** A size or offset of this value is given in the ZIP64 field instead. */
const IN_ZIP64 = 0xffffffff;
const MAX_COMMENT_BYTES = 0xffff;
const ENCRYPTED_FLAG = 1;
const UNIX_LINK_TYPE = 0xa;

const STORED = 0;
const DEFLATED = 8;
const OTHER_METHODS: Readonly<Record<number, string>> = { 9: 'Deflate64', 12: 'bzip2', 14: 'LZMA', 93: 'Zstandard' };

interface Header {
  readonly flags: number;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const uint64 = (view: DataView, at: number) => Number(view.getBigUint64(at, true));

function isAt(view: DataView, at: number, record: { mark: number; bytes: number }): boolean {
  return at >= 0 && at + record.bytes <= view.byteLength && view.getUint32(at, true) === record.mark;
}

/** Where the central directory starts and ends. Its count of entries is not used, since some programs let it wrap. */
function findDirectory(view: DataView, reading: Reading): [start: number, end: number] {
  const last = view.byteLength - END.bytes;
  let at = last;
  while (!isAt(view, at, END)) {
    if (--at < Math.max(0, last - MAX_COMMENT_BYTES)) throw reading.truncated('the ZIP archive has no directory');
  }
  const locator = at - ZIP64_LOCATOR.bytes;
  const end64 = isAt(view, locator, ZIP64_LOCATOR) ? uint64(view, locator + 8) : -1;
  const [disk, length, start] = isAt(view, end64, ZIP64_END)
    ? [view.getUint32(end64 + 16, true), uint64(view, end64 + 40), uint64(view, end64 + 48)]
    : [view.getUint16(at + 4, true), view.getUint32(at + 12, true), view.getUint32(at + 16, true)];
  if (disk !== 0) throw reading.fault('unsupported', 'is one part of a ZIP archive that is split over several files');
  if (start + length > at) throw reading.truncated('a part of the ZIP archive is missing');
  return [start, start + length];
}

function extraField(extra: Uint8Array, id: number): Uint8Array | undefined {
  const view = viewOf(extra);
  for (let at = 0; at + 4 <= extra.length; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) === id) return extra.subarray(at + 4, at + 4 + view.getUint16(at + 2, true));
  }
  return undefined;
}

function readHeader(view: DataView, at: number, extra: Uint8Array): Header {
  const zip64 = viewOf(extraField(extra, ZIP64_FIELD) ?? new Uint8Array(0));
  let taken = 0;
  const [size, packedSize, offset] = [24, 20, 42].map((field) => {
    const value = view.getUint32(at + field, true);
    return value === IN_ZIP64 && 8 * (taken + 1) <= zip64.byteLength ? uint64(zip64, 8 * taken++) : value;
  });
  const [flags, method] = [view.getUint16(at + 8, true), view.getUint16(at + 10, true)];
  return { flags, method, checksum: view.getUint32(at + 16, true), size, packedSize, offset };
}

async function unpack(header: Header, name: string, { file, signal }: Reading): Promise<Uint8Array> {
  const { method, size, packedSize, offset } = header;
  if (header.flags & ENCRYPTED_FLAG) throw new FileError('unsupported', name, 'is protected by a password');
  if (method !== STORED && method !== DEFLATED) {
    const used = OTHER_METHODS[method] ?? `method ${method}`;
    throw new FileError('unsupported', name, `is compressed with ${used}; only Deflate is supported`);
  }
  const view = viewOf(file.bytes);
  if (!isAt(view, offset, LOCAL_HEADER)) throw new FileError('corrupt', name, 'is not where the archive says it is');
  const start = offset + LOCAL_HEADER.bytes + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
  const packed = file.bytes.subarray(start, start + packedSize);
  let bytes = size === 0 ? packed.subarray(0, 0) : packed;
  let checksum = 0;
  if (method === DEFLATED && size > 0) {
    let length = 0;
    await inflateChunks(packed, { format: 'raw', file: name, limits: file.limits, size }, (chunk) => {
      signal?.throwIfAborted();
      // The memory is taken only now, when a size that the data could never reach has been refused.
      if (bytes === packed) bytes = new Uint8Array(size);
      bytes.set(chunk, length);
      length += chunk.length;
      checksum = crc32(chunk, checksum);
    }).finally(() => signal?.throwIfAborted());
  } else checksum = crc32(bytes);
  if (bytes.length !== size || checksum !== header.checksum) {
    throw new FileError('corrupt', name, 'is damaged: it does not match its checksum');
  }
  return bytes;
}

/** The entries of the ZIP archive that is being read, without its symbolic links. */
export function listZip(reading: Reading): Entry[] {
  const { bytes } = reading.file;
  const view = viewOf(bytes);
  const entries: Entry[] = [];
  for (let [at, end] = findDirectory(view, reading), count = 1; at < end; count++) {
    if (!isAt(view, at, DIRECTORY_HEADER)) throw reading.corrupt('the directory of the ZIP archive is damaged');
    checkEntryCount(count, reading);
    const nameEnd = at + DIRECTORY_HEADER.bytes + view.getUint16(at + 28, true);
    const extraEnd = nameEnd + view.getUint16(at + 30, true);
    const extra = bytes.subarray(nameEnd, extraEnd);
    const header = readHeader(view, at, extra);
    // This field has a version and a checksum before the name.
    const names = [
      extraField(extra, UNICODE_PATH_FIELD)?.subarray(5),
      bytes.subarray(at + DIRECTORY_HEADER.bytes, nameEnd),
    ];
    const spellings = names.flatMap((name) => (name?.length ? spellingsOfName(name) : []));
    const isLink = view.getUint32(at + 38, true) >>> 28 === UNIX_LINK_TYPE;
    if (!isLink) entries.push({ spellings, size: header.size, read: (name) => unpack(header, name, reading) });
    at = extraEnd + view.getUint16(at + 32, true);
  }
  return entries;
}
