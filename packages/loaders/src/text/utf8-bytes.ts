import { sniffUtf16 } from '@tercet/files/internal';

const HEAD_BYTES = 1 << 16;
const CHUNK_BYTES = 1 << 24;

const hasUtf8Mark = (bytes: Uint8Array) => bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;

/** Text as the scanner wants it: UTF-16 recoded, a byte order mark dropped, and anything else as it is, uncopied. */
export function utf8Bytes(bytes: Uint8Array): Uint8Array {
  const utf16 = sniffUtf16(bytes);
  if (!utf16) return hasUtf8Mark(bytes) ? bytes.subarray(3) : bytes;
  const decoder = new TextDecoder(utf16);
  const recoded = new Uint8Array(3 * Math.ceil(bytes.length / 2));
  let length = 0;
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    const text = decoder.decode(bytes.slice(at, at + CHUNK_BYTES), { stream: true });
    length += new TextEncoder().encodeInto(text, recoded.subarray(length)).written;
  }
  return recoded.subarray(0, length);
}

/** The start of a file as text, to tell its format by. */
export function textHead(bytes: Uint8Array): string {
  return new TextDecoder().decode(utf8Bytes(bytes.slice(0, HEAD_BYTES)));
}

/** Whether there is a control character that no text has, other than zeros that pad the end of a text. */
export function looksBinary(head: string): boolean {
  let end = head.length;
  while (end > 0 && head.charCodeAt(end - 1) === 0) end--;
  for (let i = 0; i < end; i++) if (head.charCodeAt(i) < 8) return true;
  return end < head.length && head[end - 1] !== '\n';
}
