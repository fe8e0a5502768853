/** Bytes to look at for UTF-16 without a byte order mark. */
const SNIFF_BYTES = 512;

/** Our text formats are mostly ASCII, so in UTF-16 most high bytes are zero and next to no low bytes are. */
export function sniffUtf16(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Binary data after an ASCII header, as in PLY, can have the same pattern of zeros.
  if (!bytes.subarray(0, 4).some((byte) => byte === 0 || byte >= 0x80)) return undefined;
  const pairs = Math.min(bytes.length, SNIFF_BYTES) >> 1;
  let little = 0;
  let big = 0;
  for (let i = 0; i < pairs * 2; i += 2) {
    if (bytes[i] !== 0 && bytes[i + 1] === 0) little++;
    if (bytes[i] === 0 && bytes[i + 1] !== 0) big++;
  }
  if (little > pairs / 8 && little > big * 4) return 'utf-16le';
  return big > pairs / 8 && big > little * 4 ? 'utf-16be' : undefined;
}

/** Windows-1252 from 0x80 to 0x9f, where it differs from Latin-1. Some releases of Node confuse the two. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function decodeWindows1252(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    units[i] = byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte;
  }
  return new TextDecoder('utf-16le').decode(units);
}

function decode(bytes: Uint8Array): string {
  const utf16 = sniffUtf16(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  // A decoder that refuses mistakes is slow to start, so it is asked only about text that may have some.
  const text = new TextDecoder().decode(bytes);
  if (marked || !text.includes('\ufffd')) return text;
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    return decodeWindows1252(bytes);
  }
}

/** Text as people save it (UTF-8, UTF-16, else Latin-1), without a byte order mark and with `\n` ending each line. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes.buffer instanceof ArrayBuffer ? bytes : bytes.slice());
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}
