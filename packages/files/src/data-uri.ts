import { FileError } from './error.ts';
import { checkLimit } from './limits.ts';
import { Pacer } from './pacer.ts';
import type { Access } from './place.ts';

/** Characters that are decoded in one step. A glTF file may embed hundreds of megabytes. */
const STEP_LENGTH = 2 ** 18;

function unescaped(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number(`0x${hex}`)));
}

/** Copies a string of bytes, and returns where they end. */
function copyBinary(binary: string, bytes: Uint8Array, at: number): number {
  for (let i = 0; i < binary.length; i++) bytes[at + i] = binary.charCodeAt(i);
  return at + binary.length;
}

function* decode(text: string, isBase64: boolean): Generator<void, Uint8Array, void> {
  const bytes = new Uint8Array(isBase64 ? Math.floor(0.75 * text.length) : text.length);
  let length = 0;
  /** Base64 is decoded in fours, so up to three characters wait for the next step. */
  let waiting = '';
  for (let start = 0; start < text.length; start += STEP_LENGTH) {
    let piece = text.slice(start, start + STEP_LENGTH);
    if (isBase64) {
      const digits = waiting + piece.replace(/[\t\n\f\r ]+/g, '');
      const whole = digits.length - (digits.length % 4);
      piece = atob(digits.slice(0, whole));
      waiting = digits.slice(whole);
    }
    length = copyBinary(piece, bytes, length);
    yield;
  }
  return bytes.subarray(0, copyBinary(atob(waiting), bytes, length));
}

/** The bytes of a `data:` URI. */
export async function decodeDataUri(uri: string, name: string, { limits, signal }: Access): Promise<Uint8Array> {
  const comma = uri.indexOf(',');
  const isBase64 = /;base64$/i.test(uri.slice(0, comma));
  checkLimit(limits, 'fileBytes', Math.floor((uri.length - comma - 1) * (isBase64 ? 0.75 : 1)), name);
  try {
    if (comma < 0) throw new SyntaxError('no comma');
    return await new Pacer(signal).run(decode(unescaped(uri.slice(comma + 1)), isBase64));
  } catch (cause) {
    signal?.throwIfAborted();
    throw new FileError('corrupt', name, 'the data URI is malformed', { cause });
  }
}
