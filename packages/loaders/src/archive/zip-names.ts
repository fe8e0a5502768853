import { decodeText } from '@tercet/files/internal';

/** Code page 437 from 0x80 to 0xaf. The rest of it is mostly box drawing, which no name has. */
const CP437_LETTERS = 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»';
const CP437_SHARP_S = 0xe1;

/** What Windows writes names in where its language is Japanese, Chinese, Korean or Russian. */
const LOCAL_ENCODINGS = ['shift_jis', 'gbk', 'big5', 'euc-kr', 'ibm866'];

function decodeCp437(bytes: Uint8Array): string {
  const decode = (byte: number) => (byte === CP437_SHARP_S ? 'ß' : (CP437_LETTERS[byte - 0x80] ?? '\ufffd'));
  return Array.from(bytes, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : decode(byte))).join('');
}

/** Nothing if the bytes are not valid in the encoding, or if the runtime lacks it. */
function decodeStrictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * What a ZIP entry's name may say, likeliest first. Many programs write UTF-8 without setting its flag, and others
 * write their machine's code page without saying which it is.
 */
export function spellingsOfName(name: Uint8Array): string[] {
  const bytes = name.slice();
  const utf8 = decodeStrictly('utf-8', bytes);
  if (utf8 !== undefined) return [utf8];
  const local = LOCAL_ENCODINGS.flatMap((encoding) => decodeStrictly(encoding, bytes) ?? []);
  // The second is how the same bytes read where an OBJ or MTL file has them.
  return [decodeCp437(bytes), decodeText(bytes), ...local];
}
