import { FileError } from './error.ts';

/** What a file may ask for. Past a limit comes a `FileError` with the code `limit`, before the memory is taken. */
export interface Limits {
  /** Bytes in one file. */
  readonly fileBytes: number;
  /** Pixels on one side of an image. */
  readonly imageSide: number;
  /** Pixels in one image. */
  readonly imagePixels: number;
  /** Triangles, line segments and points in one model, each counted as often as it is drawn. */
  readonly triangles: number;
  /** Nodes in one model. */
  readonly nodes: number;
  /** Bytes that one model's buffers, geometry and textures may come to, once decoded. */
  readonly modelBytes: number;
  /** Bytes in one array of a glTF mesh: its positions, or the matrices of its instances. */
  readonly bufferBytes: number;
  /** Offsets that morph targets add to vertices in one pose of a model, counted for each node. */
  readonly morphOffsets: number;
  /** Seconds that an optional peer may take to convert one FBX, COLLADA, 3DS, STEP or IGES file. */
  readonly converterSeconds: number;
  /** Bytes that one compressed stream may grow to, and all that is unpacked from one archive. */
  readonly decompressedBytes: number;
  /** Levels of nested nodes, groups or files that refer to files. */
  readonly nestingDepth: number;
  /** Bytes of source in one shader. */
  readonly shaderBytes: number;
  /** Bytes that one font, or the pages of a bitmap font, may come to once decoded. */
  readonly fontBytes: number;
}

export const defaultLimits: Limits = /* @__PURE__ */ Object.freeze({
  fileBytes: 2 ** 30,
  imageSide: 2 ** 16,
  imagePixels: 2 ** 28,
  triangles: 50_000_000,
  nodes: 1_000_000,
  modelBytes: 2 ** 32,
  bufferBytes: 2 ** 30,
  morphOffsets: 2 ** 33,
  converterSeconds: 120,
  decompressedBytes: 2 ** 31,
  nestingDepth: 1024,
  shaderBytes: 2 ** 20,
  fontBytes: 2 ** 28,
});

const UNITS: Readonly<Record<keyof Limits, string>> = {
  fileBytes: 'bytes',
  imageSide: 'pixels on a side',
  imagePixels: 'pixels',
  triangles: 'triangles',
  nodes: 'nodes',
  modelBytes: 'decoded bytes',
  bufferBytes: 'bytes in one buffer',
  morphOffsets: 'morph target offsets',
  converterSeconds: 'seconds of converting',
  decompressedBytes: 'decompressed bytes',
  nestingDepth: 'levels of nesting',
  shaderBytes: 'bytes of shader source',
  fontBytes: 'decoded bytes of font',
};

export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const limits = { ...defaultLimits };
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(limits, name)) throw new RangeError(`There is no limit called "${name}"`);
    if (!(value >= 0)) throw new RangeError(`limits.${name} must be a number from 0 up, not ${value}`);
    limits[name as keyof Limits] = value;
  }
  return limits;
}

export function checkLimit(limits: Limits, name: keyof Limits, value: number, file: string): void {
  if (value <= limits[name]) return;
  throw new FileError('limit', file, `${value} ${UNITS[name]} is over the limit of ${limits[name]} (limits.${name})`);
}
