/** JSON that can also hold typed arrays, for calls into another program. It runs in every runtime. */

const ARRAYS = { Uint8Array, Uint8ClampedArray, Uint16Array, Uint32Array, Float32Array };
/** Bytes that one call of `String.fromCharCode` is given. */
const CHUNK = 8192;

function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK) text += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return btoa(text);
}

function fromBase64(base64: string): ArrayBuffer {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes.buffer;
}

export const encodeMessage = (message: unknown): string =>
  JSON.stringify(message, (_, value) =>
    ArrayBuffer.isView(value) ? { typedArray: value[Symbol.toStringTag], base64: toBase64(value) } : value,
  );

export const decodeMessage = (text: string) =>
  JSON.parse(text, (_, value) => (value?.typedArray ? new ARRAYS[value.typedArray](fromBase64(value.base64)) : value));
