/** Turns a photograph upright by the orientation in its Exif data. */
import { spells, viewOf } from '../header.ts';
import { blankImage, type Pixmap } from '../pixmap.ts';

const APP1 = 0xe1;
const START_OF_SCAN = 0xda;
const EXIF_SIGNATURE = 'Exif\0\0';
const ORIENTATION_TAG = 0x0112;
const ENTRY_BYTES = 12;

/** The TIFF structure in a JPEG file's Exif segment. */
function findExif(bytes: Uint8Array): Uint8Array | undefined {
  for (let at = 2; bytes[at] === 0xff && bytes[at + 1] !== START_OF_SCAN; ) {
    // A marker may be padded with any number of 0xff bytes.
    const end = bytes[at + 1] === 0xff ? at + 1 : at + 2 + ((bytes[at + 2] << 8) | bytes[at + 3]);
    if (bytes[at + 1] === APP1 && spells(bytes, EXIF_SIGNATURE, at + 4)) {
      return bytes.subarray(at + 4 + EXIF_SIGNATURE.length, end);
    }
    at = end;
  }
  return undefined;
}

/** From 1 to 8. As in browsers, Exif data that is missing or damaged counts as 1, which is upright. */
function readOrientation(jpeg: Uint8Array): number {
  const tiff = findExif(jpeg);
  if (!tiff || tiff.length < 8) return 1;
  const [view, littleEndian] = [viewOf(tiff), spells(tiff, 'II')];
  const directory = view.getUint32(4, littleEndian);
  const entries = directory + 2 <= tiff.length ? view.getUint16(directory, littleEndian) : 0;
  for (let i = 0, at = directory + 2; i < entries && at + ENTRY_BYTES <= tiff.length; i++, at += ENTRY_BYTES) {
    if (view.getUint16(at, littleEndian) !== ORIENTATION_TAG) continue;
    const orientation = view.getUint16(at + 8, littleEndian);
    return orientation >= 1 && orientation <= 8 ? orientation : 1;
  }
  return 1;
}

/** `image` is what the file `jpeg` decodes to. */
export function turnUpright(image: Pixmap, jpeg: Uint8Array): Pixmap {
  const orientation = readOrientation(jpeg);
  if (orientation === 1) return image;
  const { width, height, data } = image;
  // From 5 on, stored rows become columns. The stored columns or rows may then also be read backwards.
  const isTransposed = orientation >= 5;
  const column = [2, 3, 7, 8].includes(orientation) ? -4 : 4;
  const row = [3, 4, 6, 7].includes(orientation) ? -4 * width : 4 * width;
  const first = (column < 0 ? -column * (width - 1) : 0) + (row < 0 ? -row * (height - 1) : 0);
  const [across, down] = isTransposed ? [row, column] : [column, row];
  const upright = isTransposed ? blankImage(image, height, width) : blankImage(image);
  for (let y = 0, to = 0; y < upright.height; y++) {
    for (let x = 0, from = first + y * down; x < upright.width; x++, from += across) {
      for (let channel = 0; channel < 4; channel++) upright.data[to++] = data[from + channel];
    }
  }
  return upright;
}
