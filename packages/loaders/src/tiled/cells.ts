import { FileError } from '@tercet/files';
import { inflate } from '@tercet/files/internal';
import type { JsonObject } from '../text/json-object.ts';

export interface Block {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** The cells, row by row. Each is a tile's number, with flags in its top four bits. */
  readonly cells: ArrayLike<number> & Iterable<number>;
}

/** How far from the origin a cell may be. */
export const CELL_RANGE = 2 ** 23;
const COMPRESSIONS = { '': undefined, zlib: 'zlib', gzip: 'gzip', zstd: 'zstd' } as const;

function fromBase64(text: string, holder: JsonObject): Uint8Array {
  try {
    const binary = atob(text);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    return bytes;
  } catch {
    throw holder.fault('is not base64', 'data');
  }
}

async function decode(text: string, count: number, holder: JsonObject, layer: JsonObject): Promise<Uint32Array> {
  const { reading } = layer;
  const { name: file, limits } = reading.file;
  const format = layer.choice('compression', COMPRESSIONS, '');
  let bytes = fromBase64(text, holder);
  try {
    if (format === 'zstd') bytes = (await import('./zstd.ts')).unzstd(bytes, 4 * count, reading);
    // Tiled accepts a zlib or a gzip header, whichever of the two the file names.
    else if (format)
      bytes = await inflate(bytes, { format: bytes[0] === 0x1f ? 'gzip' : 'zlib', file, limits, size: 4 * count });
  } catch (error) {
    throw error instanceof FileError ? reading.fault(error.code, `layer "${layer.name}": ${error.reason}`) : error;
  }
  if (bytes.length !== 4 * count) throw holder.fault(`has ${bytes.length} bytes, and needs ${4 * count}`, 'data');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return new Uint32Array(count).map((_, i) => view.getUint32(4 * i, true));
}

async function readBlock(holder: JsonObject, layer: JsonObject): Promise<Block> {
  const [width, height] = [holder.whole('width'), holder.whole('height')];
  const [x, y] = ['x', 'y'].map((key) => holder.number(key, 0) + (holder === layer ? 0 : layer.number(key, 0)));
  layer.reading.spend('triangles', 2 * width * height);
  if (![x, y, x + width, y + height].every((edge) => Number.isInteger(edge) && Math.abs(edge) < CELL_RANGE)) {
    throw holder.fault(`must lie on whole cells within ±${CELL_RANGE}`);
  }
  // The tilemap keeps whole chunks, however little of them a block touches.
  layer.reading.spend('modelBytes', 4 * (width + 32) * (height + 32));
  const data = holder.value('data');
  if (typeof data === 'string')
    return { x, y, width, height, cells: await decode(data, width * height, holder, layer) };
  if (!Array.isArray(data)) throw holder.fault(data === undefined ? 'is missing' : 'must be a list of tiles', 'data');
  const wrong = data.findIndex((cell) => typeof cell !== 'number' || cell >>> 0 !== cell);
  if (wrong >= 0)
    throw holder.fault(`has ${JSON.stringify(data[wrong])} at place ${wrong}, which is no tile's number`, 'data');
  if (data.length !== width * height)
    throw holder.fault(`has ${data.length} tiles, and needs ${width}×${height}`, 'data');
  return { x, y, width, height, cells: data };
}

/** The cells of a tile layer: one block, or the chunks of an infinite map. */
export async function* readBlocks(layer: JsonObject): AsyncGenerator<Block> {
  layer.choice('encoding', { csv: 0, base64: 0 }, 'csv');
  for (const holder of layer.has('chunks') ? layer.objects('chunks') : [layer]) {
    layer.reading.signal?.throwIfAborted();
    yield await readBlock(holder, layer);
  }
}
