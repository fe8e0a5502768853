import type { Reading } from '../reading/reading.ts';
import { looksBinary, textHead } from '../text/utf8-bytes.ts';
import { binaryStlFits, looksLikeBinaryStl } from './stl-signature.ts';

export type ModelFormat = 'gltf' | 'glb' | 'obj' | 'stl' | 'ply';

/** What is often mistaken for a model that we read, by its first bytes as Latin-1. */
const OTHER_FORMATS: readonly (readonly [string, RegExp])[] = [
  ['a PNG image', /^\x89PNG/],
  ['a JPEG image', /^\xff\xd8\xff/],
  ['a GIF image', /^GIF8[79]a/],
  ['a WebP image', /^RIFF.{4}WEBP/s],
  ['a Radiance image', /^#\?(RADIANCE|RGBE)/],
  ['a PDF document', /^%PDF-/],
  ['a ZIP archive, 3MF or USDZ', /^PK\cC\cD/],
  ['compressed with gzip', /^.\x8b[\b]/s],
  ['an FBX model', /^(Kaydara FBX|; FBX)/],
  ['a Blender file', /^BLENDER[-_\d]/],
  ['a USD scene', /^(PXR-USDC|#usda)/],
  ['a STEP file', /^ISO-10303/],
  ['a bare Draco stream', /^DRACO/],
  ['a Git LFS pointer', /^version https:\/\/git-lfs/],
  ['HTML or XML', /^(\xef\xbb\xbf)?\s*<[!?a-z]/i],
];

const OBJ_STATEMENT = /^[ \t\xa0]*(v[ \t\xa0]+[-+.,\d]|mtllib\s|usemtl\s)/im;

/** Content decides, since files are often misnamed. The name only settles what has no signature. */
export function detectFormat(reading: Reading): ModelFormat {
  const { bytes, name } = reading.file;
  if (bytes.length === 0) throw reading.fault('empty', 'the file is empty');
  if (binaryStlFits(bytes)) return 'stl';
  const start = String.fromCharCode(...bytes.subarray(0, 64));
  if (start.startsWith('glTF')) return 'glb';
  const head = textHead(bytes);
  if (head.trim() === '' && bytes.length < 1024) throw reading.fault('empty', 'the file is blank');
  if (/^\s*ply\s/i.test(head)) return 'ply';
  if (/^\s*solid(\s|$)/i.test(head)) return 'stl';

  const other = OTHER_FORMATS.find(([, signature]) => signature.test(start))?.[0];
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase();
  if (!other && looksBinary(head)) {
    if (extension === 'stl' && looksLikeBinaryStl(bytes)) return 'stl';
  } else if (!other) {
    if (/^\s*\{/.test(head) || (extension === 'gltf' && head.includes('"asset"'))) return 'gltf';
    if (OBJ_STATEMENT.test(head) || (extension === 'obj' && /^[#og]/m.test(head))) return 'obj';
  }
  if (['glTF', 'solid', 'ply'].some((signature) => signature.startsWith(start)))
    throw reading.truncated('it stops in its header');
  throw reading.fault('unsupported', `is ${other ? `${other}, ` : ''}not a glTF, GLB, OBJ, STL or PLY model`);
}
