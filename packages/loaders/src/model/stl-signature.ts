import { looksBinary, textHead } from '../text/utf8-bytes.ts';

/** 80 free bytes, then the number of triangles. */
export const STL_HEADER_BYTES = 84;
/** A normal, three corners and two spare bytes. */
export const STL_TRIANGLE_BYTES = 50;

/** Whether the file is exactly as long as a binary STL with its count of triangles: the only signature there is. */
export function binaryStlFits(bytes: Uint8Array): boolean {
  if (bytes.length < STL_HEADER_BYTES) return false;
  const count = new DataView(bytes.buffer, bytes.byteOffset).getUint32(STL_HEADER_BYTES - 4, true);
  return bytes.length === STL_HEADER_BYTES + STL_TRIANGLE_BYTES * count;
}

export function isAsciiStl(bytes: Uint8Array): boolean {
  const head = textHead(bytes);
  return /^\s*solid(\s|$)/i.test(head) && !looksBinary(head);
}

/** For a file whose length and count disagree: whether either of them is one that a binary STL might have. */
export function looksLikeBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length < STL_HEADER_BYTES || (bytes.length - STL_HEADER_BYTES) % STL_TRIANGLE_BYTES === 0) return true;
  return bytes[STL_HEADER_BYTES - 1] < 8;
}
