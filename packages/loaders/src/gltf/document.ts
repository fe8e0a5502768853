import type { Steps } from '@tercet/math/internal';
import type { Reading } from '../reading/reading.ts';
import { parseJson } from '../text/json.ts';
import { JsonObject } from '../text/json-object.ts';
import { checkExtensions } from './extensions.ts';
import { Pointers } from './pointers.ts';

const LISTS = [
  'accessors',
  'animations',
  'buffers',
  'bufferViews',
  'cameras',
  'images',
  'materials',
  'meshes',
  'nodes',
  'samplers',
  'scenes',
  'skins',
  'textures',
] as const;

/** A glTF file, opened: its top-level lists, whose items keep their identity and so serve as keys. */
export type Gltf = { readonly [list in (typeof LISTS)[number] | 'lights' | 'variants']: readonly JsonObject[] } & {
  readonly reading: Reading;
  readonly root: JsonObject;
  readonly pointers: Pointers;
  /** A GLB's binary chunk. */
  readonly binary: Uint8Array | undefined;
};

const VERSION_1 = 'glTF 1.0 is not supported, only 2.0';

const GLB_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;

function splitGlb(reading: Reading): { json: Uint8Array; binary?: Uint8Array | undefined } {
  const { bytes } = reading.file;
  if (bytes.length < GLB_HEADER_BYTES) throw reading.truncated('a GLB header takes 12 bytes');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint32(4, true);
  if (version === 1) throw reading.fault('unsupported', VERSION_1);
  if (version !== 2) throw reading.fault('unsupported', `GLB version ${version} is not supported, only version 2`);
  const length = view.getUint32(8, true);
  if (length > bytes.length) throw reading.truncated(`it has ${bytes.length} of its ${length} bytes`);

  const chunks = new Map<number, Uint8Array>();
  for (let at = GLB_HEADER_BYTES; at + CHUNK_HEADER_BYTES <= length; ) {
    const type = view.getUint32(at + 4, true);
    const start = at + CHUNK_HEADER_BYTES;
    at = start + view.getUint32(at, true);
    if (at > bytes.length) throw reading.truncated('a GLB chunk runs past the end');
    if ((type === JSON_CHUNK || type === BINARY_CHUNK) && !chunks.has(type))
      chunks.set(type, bytes.subarray(start, at));
  }
  const json = chunks.get(JSON_CHUNK);
  if (!json) throw reading.corrupt('the GLB file has no JSON chunk');
  // Padding should be spaces, and some programs write zeros.
  return { json: json.subarray(0, json.findLastIndex((byte) => byte > 0) + 1), binary: chunks.get(BINARY_CHUNK) };
}

/** glTF 1.0 often has no version, or a number for one. It is known by its collections, which are objects, not lists. */
function isVersion1(root: JsonObject): boolean {
  const isKeyed = (key: string) => typeof root.value(key) === 'object' && !Array.isArray(root.value(key));
  const version = root.object('asset')?.value('version');
  if (version === undefined) return ['accessors', 'meshes', 'scenes'].some(isKeyed);
  return typeof version !== 'object' && /^1(\.|$)/.test(String(version));
}

function checkSupport(root: JsonObject, reading: Reading): void {
  if (isVersion1(root)) throw reading.fault('unsupported', VERSION_1);
  if (!root.has('asset')) throw reading.fault('unsupported', 'is JSON, but not a glTF model: it has no "asset"');
  const asset = root.required('asset');
  const version = asset.text('minVersion', asset.text('version'));
  if (!(asset.has('minVersion') ? /^2\.0$/ : /^2(\.|$)/).test(version)) {
    throw reading.fault('unsupported', `glTF ${version} is not supported, only 2.0`);
  }
  checkExtensions(root);
}

export function* openGltf(reading: Reading, format: 'gltf' | 'glb'): Steps<Gltf> {
  const { json, binary } = format === 'glb' ? splitGlb(reading) : { json: reading.file.bytes, binary: undefined };
  const root = new JsonObject(parseJson(json, reading, 'the glTF JSON'), reading);
  checkSupport(root, reading);
  const lists = {} as Record<(typeof LISTS)[number], JsonObject[]>;
  for (const list of LISTS) {
    yield;
    lists[list] = root.objects(list);
  }
  const lights = root.extension('KHR_lights_punctual')?.objects('lights') ?? [];
  const variants = root.extension('KHR_materials_variants')?.objects('variants') ?? [];
  const pointers = new Pointers(lists.animations);
  return {
    ...lists,
    lights,
    variants,
    pointers,
    reading,
    root,
    binary,
  };
}
