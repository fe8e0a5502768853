/** Decodes PGM and PPM images, which a program can write without a library. */
import { defaultLimits, FileError } from '@tercet/files';
import { checkLimit } from '@tercet/files/internal';
import { createImage, type Pixmap } from '@tercet/image';

const HASH = 35;
const NEWLINE = 10;
const ZERO = 48;

export const isNetpbm = (bytes: Uint8Array): boolean => /^P[2356]\s/.test(String.fromCharCode(...bytes.subarray(0, 3)));

export function decodeNetpbm(bytes: Uint8Array, name: string): Pixmap {
  const kind = bytes[1] - ZERO;
  const isDigit = () => bytes[at] >= ZERO && bytes[at] <= ZERO + 9;
  let at = 2;
  const written = (): number => {
    for (let inComment = false; inComment || !isDigit(); at++) {
      if (at >= bytes.length) throw new FileError('truncated', name, 'the image ends too soon');
      inComment = bytes[at] === HASH || (inComment && bytes[at] !== NEWLINE);
      if (!inComment && bytes[at] > 32) throw new FileError('corrupt', name, `expected a number at byte ${at}`);
    }
    let number = 0;
    while (isDigit()) number = 10 * number + bytes[at++] - ZERO;
    return number;
  };
  const [width, height, most] = [written(), written(), written()];
  if (!(width > 0 && height > 0 && most > 0 && most < 65536))
    throw new FileError('corrupt', name, 'its header is wrong');
  checkLimit(defaultLimits, 'imagePixels', width * height, name);
  const [channels, isBinary] = [kind % 3 === 0 ? 3 : 1, kind > 3];
  // A single whitespace byte ends the header.
  if (++at + width * height * channels * (isBinary && most > 255 ? 2 : 1) > bytes.length)
    throw new FileError('truncated', name, 'the image ends too soon');
  const sample = !isBinary ? written : most > 255 ? () => 256 * bytes[at++] + bytes[at++] : () => bytes[at++];
  const image = createImage(width, height, { fill: [0, 0, 0] });
  for (let to = 0; to < image.data.length; to += 4) {
    for (let c = 0; c < 3; c++)
      image.data[to + c] = c < channels ? Math.min(255, Math.round((255 * sample()) / most)) : image.data[to];
  }
  return image;
}
