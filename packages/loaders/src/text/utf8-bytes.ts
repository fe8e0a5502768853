import { sniffUtf16 } from '@tercet/files/internal';
import { inSlices, runToEnd, type Steps } from '@tercet/math/internal';

const HEAD_BYTES = 1 << 16;

const hasUtf8Mark = (bytes: Uint8Array) => bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;

/** Text as the scanner wants it: UTF-16 recoded, a byte order mark dropped, and anything else as it is, uncopied. */
export function* utf8Bytes(bytes: Uint8Array): Steps<Uint8Array> {
  const utf16 = sniffUtf16(bytes);
  if (!utf16) return hasUtf8Mark(bytes) ? bytes.subarray(3) : bytes;
  const decoder = new TextDecoder(utf16);
  const recoded = new Uint8Array(3 * Math.ceil(bytes.length / 2));
  let length = 0;
  yield* inSlices(bytes.length, (start, end) => {
    const text = decoder.decode(bytes.slice(start, end), { stream: true });
    length += new TextEncoder().encodeInto(text, recoded.subarray(length)).written;
  });
  return recoded.subarray(0, length);
}

/** The start of a file as text, to tell its format by. */
export function textHead(bytes: Uint8Array): string {
  return new TextDecoder().decode(runToEnd(utf8Bytes(bytes.slice(0, HEAD_BYTES))));
}

/** Whether there is a control character that no text has, other than zeros that pad the end of a text. */
export function looksBinary(head: string): boolean {
  let end = head.length;
  while (end > 0 && head.charCodeAt(end - 1) === 0) end--;
  for (let i = 0; i < end; i++) if (head.charCodeAt(i) < 8) return true;
  return end < head.length && head[end - 1] !== '\n';
}
