import { FileError } from '@tercet/files';
import { concatenate, messageOf } from '@tercet/files/internal';
import { checkClaimedSize, type ImageFile, viewOf } from '../header.ts';
import { jpegProgram } from '../jpeg/program.ts';
import { MARKER } from '../jpeg/structure.ts';
import type { Pixmap } from '../pixmap.ts';
import type { RowProgram } from '../row-program.ts';
import { decodeRows } from '../rows/decode-rows.ts';
import { type Codec, decodeWith } from './wasm-codec.ts';

const MOZJPEG: Codec = {
  path: '@jsquash/jpeg/codec/dec/mozjpeg_dec',
  load: () => import('@jsquash/jpeg/codec/dec/mozjpeg_dec.js'),
  // Do not turn the picture by its Exif orientation: texture coordinates refer to the stored pixels.
  extra: [false],
};

/** Each scan is a pass over the whole image. Encoders write about ten. */
const MAX_SCANS = 256;
/** Every block of 8×8 pixels takes at least a bit. */
const MAX_PIXELS_PER_BYTE = 512;

interface Frame {
  readonly width: number;
  readonly height: number;
  readonly components: number;
  readonly progressive: boolean;
}

const isFrame = (marker: number) => marker >> 4 === 0xc && marker !== 0xc4 && marker !== 0xc8 && marker !== 0xcc;
const hasLength = (marker: number) =>
  marker >= 0xc0 && marker !== 0xff && (marker < 0xd0 || marker > MARKER.endOfImage);
const truncated = (file: ImageFile) => new FileError('truncated', file.name, 'the JPEG file ends too soon');

function readFrame(file: ImageFile, marker: number, content: Uint8Array): Frame {
  if (content.length < 6) throw new FileError('corrupt', file.name, 'the JPEG frame header is too short');
  if (marker > MARKER.progressiveFrame || content[0] !== 8) {
    throw new FileError('unsupported', file.name, 'lossless, arithmetic-coded and 12-bit JPEG files are not supported');
  }
  const [height, width] = [viewOf(content).getUint16(1), viewOf(content).getUint16(3)];
  checkClaimedSize(file, width, height);
  if (width * height > file.bytes.length * MAX_PIXELS_PER_BYTE) throw truncated(file);
  return { width, height, components: content[5], progressive: marker === MARKER.progressiveFrame };
}

/** Walks the markers, for the size and to see whether the file is whole. */
function inspect(file: ImageFile): Frame & { ended: boolean } {
  const { bytes, name } = file;
  let frame: Frame | undefined;
  let scans = 0;
  let at = bytes.indexOf(0xff, 2);
  for (; at >= 0 && bytes[at + 1] !== MARKER.endOfImage; at = bytes.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1];
    if (!hasLength(marker)) continue;
    const end = at + 2 + ((bytes[at + 2] << 8) | bytes[at + 3]);
    if (end > bytes.length) throw truncated(file);
    if (isFrame(marker)) {
      if (frame) throw new FileError('corrupt', name, 'the JPEG file has two frame headers');
      frame = readFrame(file, marker, bytes.subarray(at + 4, end));
    }
    if (marker === MARKER.startOfScan && ++scans > MAX_SCANS) {
      throw new FileError('limit', name, `the JPEG file has more than ${MAX_SCANS} scans`);
    }
    at = end - 1;
  }
  if (at < 0 && (!frame || scans === 0 || frame.progressive || frame.components === 4)) throw truncated(file);
  if (!frame || scans === 0) throw new FileError('corrupt', name, 'the JPEG file has no image data');
  return { ...frame, ended: at >= 0 };
}

/** MozJPEG does not turn four inks into RGB. jpeg-js does, more slowly and without a colour profile. */
async function decodeCmyk({ bytes, name }: ImageFile, { width, height }: Frame): Promise<Pixmap> {
  const { default: decode } = await import('jpeg-js/lib/decoder.js');
  try {
    const megapixels = (width * height + 1) / 1e6;
    const bounds = { maxResolutionInMP: megapixels, maxMemoryUsageInMB: 64 + megapixels * 64 };
    const image = decode(bytes, { useTArray: true, tolerantDecoding: false, ...bounds });
    return { width: image.width, height: image.height, data: image.data };
  } catch (cause) {
    throw new FileError('corrupt', name, `the JPEG data is damaged (${messageOf(cause)})`, { cause });
  }
}

export async function decodeJpeg(file: ImageFile): Promise<Pixmap> {
  const frame = inspect(file);
  if (frame.components === 4) return decodeCmyk(file, frame);
  const program = jpegProgram(file.bytes);
  return (program && (await decodeRows(program, file.signal))) ?? decodeWithMozjpeg(file, frame);
}

export function programOfJpeg(file: ImageFile): RowProgram | undefined {
  inspect(file);
  return jpegProgram(file.bytes);
}

/** For rare kinds of sampling, and for files that are damaged or not quite in order. */
export async function decodeWithMozjpeg(file: ImageFile, frame = inspect(file)): Promise<Pixmap> {
  // Some cameras leave out the last marker alone. If more is missing, the decoder warns.
  const bytes = frame.ended ? file.bytes : concatenate([file.bytes, Uint8Array.of(0xff, MARKER.endOfImage)]);
  const { data, log } = await decodeWith(MOZJPEG, { ...file, bytes }, frame);
  if (!frame.ended && log) throw truncated(file);
  if (!data || /premature|bad Huffman|instead of RST/i.test(log)) {
    throw new FileError('corrupt', file.name, `the JPEG data is damaged${log && ` (${log})`}`);
  }
  return { width: frame.width, height: frame.height, data };
}
