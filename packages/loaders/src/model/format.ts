import type { Reading } from '../reading/reading.ts';
import { looksBinary, textHead } from '../text/utf8-bytes.ts';
import { binaryStlFits, looksLikeBinaryStl } from './stl-signature.ts';

export type ModelFormat =
  'gltf' | 'glb' | 'obj' | 'stl' | 'ply' | 'off' | '3mf' | 'fbx' | 'collada' | '3ds' | 'step' | 'iges';

/** What a model may be packed in. A 3MF file is a ZIP archive until it is opened. */
export type Packing = 'zip' | 'tar' | 'gzip';

type Kind = Exclude<ModelFormat, '3mf'> | Packing;

/** Enough to reach the mark of a tar archive. */
const START_BYTES = 265;

/** Binary files, by their first bytes as Latin-1. */
const BINARY_SIGNATURES: readonly (readonly [Kind, RegExp])[] = [
  ['glb', /^glTF/],
  ['zip', /^(PK00|PK\cG\cH)?PK(\cC\cD|\cE\cF)/],
  ['gzip', /^.\x8b[\b]/s],
  ['tar', /^.{257}ustar(\0| {2}\0)/s],
  ['fbx', /^Kaydara FBX Binary/],
  // The main chunk, and after its length the chunk of the version, the meshes or the keyframes.
  ['3ds', /^MM.{4}(\cB\0|==|\0\xb0)/s],
];

/** Text files, by their start in whatever encoding they have. */
const TEXT_SIGNATURES: readonly (readonly [Kind, RegExp])[] = [
  ['ply', /^\s*ply\s/i],
  ['stl', /^\s*solid(\s|$)/i],
  ['step', /^\s*(\/\*[^*]*\*\/\s*)?ISO-10303-21\s*;/i],
  ['iges', /^.{72}S[ 0]*1[ \t]*[\r\n]/],
  ['fbx', /^(\s*; ?FBX|(\s*;.*[\r\n])*\s*FBXHeaderExtension:)/],
  ['collada', /^\s*(?=<).*?<COLLADA[\s>]/s],
  ['off', /^(\s*#.*[\r\n])*\s*(ST)?[CN]{0,2}4?n?OFF(?![a-z])/i],
];

/** What is often mistaken for a model that we read, by its first bytes as Latin-1. */
const OTHER_FORMATS: readonly (readonly [string, RegExp])[] = [
  ['a PNG image', /^\x89PNG/],
  ['a JPEG image', /^\xff\xd8\xff/],
  ['a GIF image', /^GIF8[79]a/],
  ['a WebP image', /^RIFF.{4}WEBP/s],
  ['a Radiance image', /^#\?(RADIANCE|RGBE)/],
  ['a PDF document', /^%PDF-/],
  ['a RAR archive', /^Rar!/],
  ['a 7-Zip archive', /^7z\xbc\xaf/],
  ['a Blender file', /^BLENDER[-_\d]/],
  ['a USD scene', /^(PXR-USDC|#usda)/],
  ['a bare Draco stream', /^DRACO/],
  ['a Git LFS pointer', /^version https:\/\/git-lfs/],
  ['HTML or XML', /^(\xef\xbb\xbf)?\s*<[!?a-z]/i],
];

export const FORMAT_NAMES = 'glTF, GLB, OBJ, STL, PLY, OFF, 3MF, FBX, COLLADA, 3DS, STEP or IGES';

const OBJ_STATEMENT = /^[ \t\xa0]*(v[ \t\xa0]+[-+.,\d]|mtllib\s|usemtl\s)/im;

const startOf = (bytes: Uint8Array) => String.fromCharCode(...bytes.subarray(0, START_BYTES));

function firstMatch<Name>(signatures: readonly (readonly [Name, RegExp])[], text: string): Name | undefined {
  return signatures.find(([, signature]) => signature.test(text))?.[0];
}

export function isPacking(kind: Kind): kind is Packing {
  return kind === 'zip' || kind === 'tar' || kind === 'gzip';
}

/** In lower case and without the dot. That of `part.stl.gz` is `stl`. */
export function extensionOf(name: string): string {
  return /\.(\w+?)(\.gz)?$/i.exec(name)?.[1].toLowerCase() ?? '';
}

/** Content decides, since files are often misnamed. The name only settles what has no signature. */
export function recognizeFormat({ bytes, name }: { bytes: Uint8Array; name: string }): Kind | undefined {
  if (binaryStlFits(bytes)) return 'stl';
  const start = startOf(bytes);
  const head = textHead(bytes);
  const signed = firstMatch(BINARY_SIGNATURES, start) ?? firstMatch(TEXT_SIGNATURES, head);
  if (signed || firstMatch(OTHER_FORMATS, start)) return signed;

  const extension = extensionOf(name);
  if (looksBinary(head)) return extension === 'stl' && looksLikeBinaryStl(bytes) ? 'stl' : undefined;
  if (/^\s*\{/.test(head) || (extension === 'gltf' && head.includes('"asset"'))) return 'gltf';
  if (OBJ_STATEMENT.test(head) || (extension === 'obj' && /^[#og]/m.test(head))) return 'obj';
  return extension === 'off' && /^[ \t]*\d+[ \t]+\d/m.test(head) ? 'off' : undefined;
}

/** The format of a reading's file, or an error that says what the file is instead. */
export function detectFormat(reading: Reading): Kind {
  const { bytes } = reading.file;
  if (bytes.length === 0) throw reading.fault('empty', 'the file is empty');
  const kind = recognizeFormat(reading.file);
  if (kind) return kind;
  if (bytes.length < 1024 && textHead(bytes).trim() === '') throw reading.fault('empty', 'the file is blank');
  const start = startOf(bytes);
  if (['glTF', 'solid', 'ply'].some((signature) => signature.startsWith(start))) {
    throw reading.truncated('it stops in its header');
  }
  const other = firstMatch(OTHER_FORMATS, start);
  throw reading.fault('unsupported', `is ${other ? `${other}, ` : ''}not a ${FORMAT_NAMES} model`);
}
