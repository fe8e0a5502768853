/** Copies between textures and linear memory. Each is exact to the bit, and none may be empty. */
import type { Extent, ImageLayout } from '../descriptions/resources.ts';
import { narrowToHalf, widenHalf } from '../formats/halves.ts';
import { blockFormatOf, widensHalves } from '../formats/texture-formats.ts';
import type { Heap } from '../host/heap.ts';
import { addressOf } from './borders.ts';
import type { Texture } from './texture.ts';

/** The corner of a copy in a texture, in texels. `z` is a layer or a slice. */
export interface TexturePlace {
  readonly texture: Texture;
  readonly level: number;
  readonly aspect: GPUTextureAspect;
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** The rows of blocks that a copy covers in the heap. Each sample counts as an image. */
interface HeapRows {
  readonly images: number;
  readonly rows: number;
  readonly rowBytes: number;
  addressOf(image: number, row: number): number;
}

function rowsOf({ texture, level, aspect, x, y, z }: TexturePlace, size: Extent): HeapRows {
  const { format, samples } = texture.description;
  const side = blockFormatOf(format)?.side ?? 1;
  const chain = texture.stored(aspect);
  const first = chain.surface(level, z * samples);
  const imageBytes = chain.levels[level].imagePitch * chain.texelBytes;
  return {
    images: size.depth * samples,
    rows: size.height / side,
    rowBytes: (size.width / side) * chain.texelBytes,
    addressOf: (image, row) => addressOf(first, x / side, y / side + row) + image * imageBytes,
  };
}

function eachRow({ images, rows }: HeapRows, visit: (image: number, row: number) => void): void {
  for (let image = 0; image < images; image++) for (let row = 0; row < rows; row++) visit(image, row);
}

export const offsetOf = ({ bytesPerRow, rowsPerImage }: ImageLayout, image: number, row: number): number =>
  (image * rowsPerImage + row) * bytesPerRow;

function written({ texture, level, aspect, x, y, z }: TexturePlace, { width, height, depth }: Extent): void {
  texture.written(aspect, level, { x, y, z, width, height, depth });
}

function widenRow(halves: Uint8Array, words: Uint32Array): void {
  for (let i = 0; i < words.length; i++) words[i] = widenHalf(halves[2 * i] | (halves[2 * i + 1] << 8));
}

function narrowRow(words: Uint32Array, halves: Uint8Array): void {
  for (let i = 0; i < words.length; i++) {
    const half = narrowToHalf(words[i]);
    halves[2 * i] = half;
    halves[2 * i + 1] = half >> 8;
  }
}

/** `bytes` starts at the first block of the copy. */
export function writeTexels(heap: Heap, to: TexturePlace, size: Extent, bytes: Uint8Array, layout: ImageLayout): void {
  const target = rowsOf(to, size);
  const widens = widensHalves(to.texture.description.format);
  eachRow(target, (image, row) => {
    const start = offsetOf(layout, image, row);
    const address = target.addressOf(image, row);
    const line = bytes.subarray(start, start + target.rowBytes / (widens ? 2 : 1));
    if (widens) widenRow(line, heap.words.subarray(address / 4, (address + target.rowBytes) / 4));
    else heap.bytes.set(line, address);
  });
  written(to, size);
}

export function readTexels(heap: Heap, from: TexturePlace, size: Extent, bytes: Uint8Array, layout: ImageLayout): void {
  const source = rowsOf(from, size);
  const widens = widensHalves(from.texture.description.format);
  eachRow(source, (image, row) => {
    const start = offsetOf(layout, image, row);
    const address = source.addressOf(image, row);
    const end = address + source.rowBytes;
    if (widens) narrowRow(heap.words.subarray(address / 4, end / 4), bytes.subarray(start));
    else bytes.set(heap.bytes.subarray(address, end), start);
  });
}

export function copyTexels(heap: Heap, from: TexturePlace, to: TexturePlace, size: Extent): void {
  const hasBoth = from.texture.description.format.endsWith('-stencil8') && from.aspect === 'all';
  for (const aspect of hasBoth ? (['depth-only', 'stencil-only'] as const) : [from.aspect]) {
    const [source, target] = [from, to].map((place) => rowsOf({ ...place, aspect }, size));
    eachRow(source, (image, row) => {
      const address = source.addressOf(image, row);
      heap.bytes.copyWithin(target.addressOf(image, row), address, address + source.rowBytes);
    });
    written({ ...to, aspect }, size);
  }
}
