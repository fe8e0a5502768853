/** Large copies as several smaller ones, between which the queue may let the event loop run. */
import type { Extent, ImageLayout } from '../descriptions/resources.ts';
import { blockFormatOf, widensHalves } from '../formats/texture-formats.ts';
import type { Heap } from '../host/heap.ts';
import { copyTexels, offsetOf, readTexels, type TexturePlace, writeTexels } from './copies.ts';

/** The slowest format to decode takes about 10 ms for this many texels. */
const BAND_TEXELS = 1 << 17;

/** Each step copies one band. */
type Steps = Generator<undefined>;

/** Calls `copy` with the size of each band, its first image, and its first row in texels and in blocks. */
function* inBands(
  { texture }: TexturePlace,
  { width, height, depth }: Extent,
  copy: (size: Extent, z: number, y: number, row: number) => void,
): Steps {
  if (width * height * depth === 0) return;
  const side = blockFormatOf(texture.description.format)?.side ?? 1;
  const rows = side * Math.ceil(BAND_TEXELS / width / side);
  const images = Math.max(1, Math.floor(rows / height));
  for (let z = 0; z < depth; z += images) {
    for (let y = 0; y < height; y += rows) {
      if (y + z > 0) yield;
      copy({ width, height: Math.min(rows, height - y), depth: Math.min(images, depth - z) }, z, y, y / side);
    }
  }
}

const moved = (place: TexturePlace, z: number, y: number): TexturePlace => ({
  ...place,
  y: place.y + y,
  z: place.z + z,
});

/** Where the texels of a copy are in a buffer. */
export interface BufferPlace extends ImageLayout {
  readonly address: number;
}

/** `bytes` are read only until the first step is done. */
export function* uploadTexture(
  heap: Heap,
  bytes: Uint8Array,
  layout: ImageLayout,
  to: TexturePlace,
  size: Extent,
): Steps {
  const { format } = to.texture.description;
  // Keeping the bytes for later would take as long as writing them does, unless they must be converted.
  if (size.width * size.height * size.depth <= BAND_TEXELS || !(blockFormatOf(format) || widensHalves(format))) {
    writeTexels(heap, to, size, bytes, layout);
    return;
  }
  const kept = new Uint8Array(bytes);
  yield* inBands(to, size, (band, z, y, row) =>
    writeTexels(heap, moved(to, z, y), band, kept.subarray(offsetOf(layout, z, row)), layout),
  );
}

export function copyBufferToTexture(heap: Heap, from: BufferPlace, to: TexturePlace, size: Extent): Steps {
  return inBands(to, size, (band, z, y, row) =>
    writeTexels(heap, moved(to, z, y), band, heap.bytes.subarray(from.address + offsetOf(from, z, row)), from),
  );
}

export function copyTextureToBuffer(heap: Heap, from: TexturePlace, to: BufferPlace, size: Extent): Steps {
  return inBands(from, size, (band, z, y, row) =>
    readTexels(heap, moved(from, z, y), band, heap.bytes.subarray(to.address + offsetOf(to, z, row)), to),
  );
}

export function copyTexture(heap: Heap, from: TexturePlace, to: TexturePlace, size: Extent): Steps {
  return inBands(from, size, (band, z, y) => copyTexels(heap, moved(from, z, y), moved(to, z, y), band));
}
