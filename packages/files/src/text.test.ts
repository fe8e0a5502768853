import { expect, test } from 'vitest';
import { FileError } from './index.ts';
import { decodeText, resolveLimits } from './internal.ts';

const TEXT = 'usemtl café €\nv 1 2 3\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['a byte order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['UTF-16', utf16(`\ufeff${TEXT}`)],
  ['big-endian UTF-16', utf16(`\ufeff${TEXT}`).swap16()],
  ['unmarked UTF-16', utf16(TEXT)],
  ['unmarked big-endian UTF-16', utf16(TEXT).swap16()],
  ['Windows-1252', Buffer.from(TEXT.replace('€', '\x80'), 'latin1')],
])('text reads the same with %s', (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test('a message is one short line that cannot command a terminal', () => {
  const error = new FileError('corrupt', 'a\nb.obj', 'unknown "\x1b[2J\u202e"', { line: 12 });
  expect(error.message).toBe('a\\u000ab.obj:12: unknown "\\u001b[2J\\u202e"');
  expect(new FileError('corrupt', 'a', 'x'.repeat(10_000)).message.length).toBeLessThan(500);
});

test('a mistaken limit is refused, not ignored', () => {
  expect(() => resolveLimits({ pixels: 1 })).toThrow('no limit called "pixels"');
  expect(() => resolveLimits({ triangles: Number.NaN })).toThrow('limits.triangles');
  expect(resolveLimits({ triangles: Number.POSITIVE_INFINITY, imageSide: undefined })).toMatchObject({
    triangles: Number.POSITIVE_INFINITY,
    imageSide: 65536,
  });
});
