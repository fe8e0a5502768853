import { crc32, deflateRawSync } from 'node:zlib';
import { bytesOf } from '../model/model.fixture.ts';

/** Little-endian numbers, each given with its size in bytes. */
export function packed(...fields) {
  const write = ([size, value]) => Buffer.from(new BigUint64Array([BigInt(value)]).buffer, 0, size);
  return Buffer.concat(fields.map(write));
}

const sized = (size, ...values) => packed(...values.map((value) => [size, value]));

/**
 * Writes a ZIP archive from contents by name, or from `[name, content, changes]`, where a name may be bytes and
 * `changes` overrides what the directory says.
 */
export function zip(files, { zip64 = false, stored = false, comment = '' } = {}) {
  const [body, directory] = [[], []];
  const lengthOf = (parts) => parts.reduce((sum, part) => sum + part.length, 0);
  const entries = Array.isArray(files) ? files : Object.entries(files);
  for (const [path, content, changes] of entries) {
    const [name, bytes] = [Buffer.from(path), bytesOf(content)];
    const data = stored ? bytes : deflateRawSync(bytes);
    const defaults = {
      flags: 0,
      method: stored ? 0 : 8,
      size: bytes.length,
      checksum: crc32(bytes),
      mode: 0,
      extra: [],
    };
    const entry = { ...defaults, ...changes };
    const offset = lengthOf(body);
    const narrow = (value) => (zip64 ? 0xffffffff : value);
    const wide = zip64 ? [sized(2, 1, 24), sized(8, entry.size, data.length, offset)] : [];
    const extra = Buffer.concat([Buffer.from(entry.extra), ...wide]);
    const start = sized(2, 45, entry.flags, entry.method, 0, 0);
    body.push(sized(4, 0x04034b50), start, sized(4, 0, 0, 0), sized(2, name.length, 0), name, data);
    directory.push(sized(4, 0x02014b50), sized(2, 0x0300), start);
    directory.push(sized(4, entry.checksum, narrow(data.length), narrow(entry.size)));
    directory.push(sized(2, name.length, extra.length, 0, 0, 0, 0, entry.mode), sized(4, narrow(offset)), name, extra);
  }
  const [offset, length, count] = [lengthOf(body), lengthOf(directory), entries.length];
  const end64 = [sized(4, 0x06064b50, 44, 0, 0, 0, 0), sized(8, count, count, length, offset)];
  const locator = [sized(4, 0x07064b50, 0), sized(8, offset + length), sized(4, 1)];
  const place = zip64 ? sized(4, 0xffffffff, 0xffffffff) : sized(4, length, offset);
  const end = [
    sized(4, 0x06054b50),
    sized(2, 0, 0, count, count),
    place,
    sized(2, comment.length),
    Buffer.from(comment),
  ];
  return Buffer.concat([...body, ...directory, ...(zip64 ? [...end64, ...locator] : []), ...end]);
}

/** Writes a tar archive from `[name, content, type]`. */
export function tar(entries, mark = 'ustar') {
  const blocks = entries.flatMap(([name, content, type = '0']) => {
    const [header, bytes] = [Buffer.alloc(512), bytesOf(content)];
    header.write(name);
    header.write(bytes.length.toString(8).padStart(11, '0'), 124);
    header.write(type, 156);
    header.write(mark, 257);
    return [header, bytes, Buffer.alloc(-bytes.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}
