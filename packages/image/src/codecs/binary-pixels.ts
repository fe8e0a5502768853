/**
 * Frames as programs pipe them to each other: RGBA rows from the bottom up, then the width and height as 32-bit
 * integers. All numbers are big-endian. The layout and the reader's rules are in docs/images.md.
 */
import { FileError, type ReadOptions } from '@tercet/files';
import { checkLimit, concatenate, resolveLimits } from '@tercet/files/internal';
import { flipImage } from '../copy.ts';
import { checkClaimedSize, viewOf } from '../header.ts';
import { atDepth, createImage, depthOf, type Pixmap } from '../pixmap.ts';

const TRAILER_BYTES = 8;

interface Picture {
  readonly width: number;
  readonly height: number;
  readonly depth: 8 | 16;
  /** Negative if the picture does not fit. */
  readonly start: number;
}

const pixelsIn = ({ width, height }: { width: number; height: number }) => width * height;

function pictureEndingAt(bytes: Uint8Array, end: number, depth: 8 | 16): Picture | undefined {
  if (end <= TRAILER_BYTES) return undefined;
  const [width, height] = [viewOf(bytes).getUint32(end - 8), viewOf(bytes).getUint32(end - 4)];
  return width && height
    ? { width, height, depth, start: end - TRAILER_BYTES - (width * height * depth) / 2 }
    : undefined;
}

/** One picture that fills the stream, at either depth; failing that, two of one depth that do. */
function findPictures(bytes: Uint8Array): Picture[] | undefined {
  const lasts = ([8, 16] as const).flatMap((depth) => pictureEndingAt(bytes, bytes.length, depth) ?? []);
  const only = lasts.find(({ start }) => start === 0);
  if (only) return [only];
  for (const last of lasts) {
    const first = pictureEndingAt(bytes, last.start, last.depth);
    if (first?.start === 0 && pixelsIn(first) <= pixelsIn(last)) return [first, last];
  }
  return undefined;
}

function readPicture(bytes: Uint8Array, { width, height, depth, start }: Picture): Pixmap {
  if (depth === 8) {
    return flipImage({ width, height, data: bytes.subarray(start, start + width * height * 4) });
  }
  const [image, view] = [createImage(width, height, { depth }), viewOf(bytes)];
  for (let y = height - 1, at = start; y >= 0; y--) {
    for (let i = y * width * 4; i < (y + 1) * width * 4; i++, at += 2) image.data[i] = view.getUint16(at);
  }
  return image;
}

function writePicture(image: Pixmap): Uint8Array {
  const { data } = flipImage(image);
  const bytes = new Uint8Array(data.byteLength + TRAILER_BYTES);
  const view = viewOf(bytes);
  if (depthOf(image) === 8) bytes.set(data);
  else for (let i = 0; i < data.length; i++) view.setUint16(i * 2, data[i]);
  view.setUint32(data.byteLength, image.width);
  view.setUint32(data.byteLength + 4, image.height);
  return bytes;
}

/** Reads a whole stream of binary pixels: one picture, or two with the smaller first. */
export function decodeBinaryPixels(bytes: Uint8Array, options: Pick<ReadOptions, 'name' | 'limits'> = {}): Pixmap[] {
  const file = { bytes, name: options.name ?? '(data)', limits: resolveLimits(options.limits) };
  if (bytes.length === 0) throw new FileError('empty', file.name, 'the file is empty');
  checkLimit(file.limits, 'fileBytes', bytes.length, file.name);
  const pictures = findPictures(bytes);
  if (!pictures) {
    throw new FileError(
      'corrupt',
      file.name,
      `its last 8 bytes give no size that fits ${bytes.length} bytes of binary pixels`,
    );
  }
  for (const { width, height } of pictures) checkClaimedSize(file, width, height);
  return pictures.map((picture) => readPicture(bytes, picture));
}

/** Writes one picture or two, the smaller first whichever way they are given. Unless all are 8-bit, all get 16 bits. */
export function encodeBinaryPixels(image: Pixmap, other?: Pixmap): Uint8Array<ArrayBuffer> {
  const images = other ? [image, other].sort((a, b) => pixelsIn(a) - pixelsIn(b)) : [image];
  const depth = images.every((each) => depthOf(each) === 8) ? 8 : 16;
  const bytes = concatenate(images.map((each) => writePicture(atDepth(each, depth))));
  if (findPictures(bytes)?.[0].depth === depth) return bytes;
  throw new RangeError('These two pictures would be read back at another depth; change the size of one of them');
}
