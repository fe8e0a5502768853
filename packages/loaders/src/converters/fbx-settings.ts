import { indexOfText } from './find-text.ts';

/** The settings come before the objects, and after nothing larger than a thumbnail. */
const SEARCHED_BYTES = 2 ** 22;

const BINARY_STRING = 0x53;
const BINARY_INTEGER = 0x49;
const BINARY_DOUBLE = 0x44;

/** A property is its name, then strings that give its type, then its value. Each has a letter for its type in front. */
function binarySetting(bytes: Uint8Array, name: string): number | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = indexOfText(bytes, `S${String.fromCharCode(name.length)}\0\0\0${name}`);
  while (at >= 0 && at + 9 <= bytes.length) {
    if (bytes[at] === BINARY_INTEGER) return view.getInt32(at + 1, true);
    if (bytes[at] === BINARY_DOUBLE) return view.getFloat64(at + 1, true);
    at = bytes[at] === BINARY_STRING ? at + 5 + view.getUint32(at + 1, true) : -1;
  }
  return undefined;
}

/** As in `P: "UpAxis", "int", "Integer", "",2`. */
function textSetting(bytes: Uint8Array, name: string): number | undefined {
  const at = indexOfText(bytes, `"${name}"`);
  const value = at < 0 ? undefined : /^.*,(.+)/.exec(new TextDecoder().decode(bytes.slice(at, at + 200)))?.[1];
  return value === undefined ? undefined : Number(value);
}

/** Which way is up in an FBX file, and its unit. Assimp reads both and applies neither. */
export function readFbxSettings(bytes: Uint8Array, isBinary: boolean) {
  const setting = (name: string) => (isBinary ? binarySetting : textSetting)(bytes.subarray(0, SEARCHED_BYTES), name);
  const centimetres = setting('UnitScaleFactor') ?? 1;
  return {
    upAxis: (['x', 'y', 'z'] as const)[setting('UpAxis') ?? 1] ?? 'y',
    isUpsideDown: setting('UpAxisSign') === -1,
    metresPerUnit: (centimetres > 1e-12 && centimetres < 1e12 ? centimetres : 1) / 100,
  };
}
