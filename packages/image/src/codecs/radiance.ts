/** Greg Ward's Radiance picture format: a text header, then three 8-bit mantissas and a shared exponent per pixel. */
import { FileError } from '@tercet/files';
import { checkLimit } from '@tercet/files/internal';
import { checkClaimedSize, type ImageFile } from '../header.ts';
import { createImage, type Pixmap } from '../pixmap.ts';

const MAX_HEADER_BYTES = 1 << 16;
/** The exponent's bias of 128, and 8 for the bits of the mantissa. */
const EXPONENT_BIAS = 136;

function readHeader(file: ImageFile) {
  const { bytes, name } = file;
  // One character for each byte, so that offsets hold.
  const text = Array.from(bytes.subarray(0, MAX_HEADER_BYTES), (byte) => String.fromCharCode(byte)).join('');
  const found = /\n\r?\n([^\n]*)\n/.exec(text);
  if (!found) {
    throw new FileError(
      bytes.length < MAX_HEADER_BYTES ? 'truncated' : 'corrupt',
      name,
      'the Radiance header has no end',
    );
  }
  const format = /^FORMAT=[ \t]*(\S*)/im.exec(text.slice(0, found.index))?.[1].toLowerCase() ?? '32-bit_rle_rgbe';
  if (!/^32-bit_rle_(rgbe|xyze)$/.test(format)) throw new FileError('unsupported', name, `unknown format "${format}"`);
  const axes = /^([+-][XY])\s+(\d+)\s+([+-][XY])\s+(\d+)$/.exec(found[1].trim().toUpperCase());
  if (!axes || axes[1][1] === axes[3][1]) throw new FileError('corrupt', name, 'the Radiance size line is malformed');
  const [lines, length] = [Number(axes[2]), Number(axes[4])];
  const [width, height] = axes[1][1] === 'Y' ? [length, lines] : [lines, length];
  checkClaimedSize(file, width, height);
  checkLimit(file.limits, 'decompressedBytes', width * height * 16, name);
  // Radiance's Y points up. These are steps in pixels of an image whose rows run down.
  const steps: Record<string, number> = { '+X': 1, '-X': -1, '-Y': width, '+Y': -width };
  const [lineStep, step] = [steps[axes[1]], steps[axes[3]]];
  const first = Math.max(0, -lineStep * (lines - 1)) + Math.max(0, -step * (length - 1));
  const start = found.index + found[0].length;
  return { width, height, lines, length, first, lineStep, step, start, xyz: format.endsWith('xyze') };
}

const truncated = (name: string) => new FileError('truncated', name, 'the Radiance file ends too soon');
const overrun = (name: string) => new FileError('corrupt', name, 'a run does not fit its Radiance scan line');

/** Runs and literals of each of the four bytes in turn. */
function readPlanes({ bytes, name }: ImageFile, at: number, line: Uint8Array): number {
  for (let channel = 0; channel < 4; channel++) {
    for (let i = channel; i < line.length; ) {
      const isRun = bytes[at] > 128;
      const count = bytes[at++] - (isRun ? 128 : 0);
      if (!(at + (isRun ? 1 : count) <= bytes.length)) throw truncated(name);
      if (count === 0 || i + (count - 1) * 4 >= line.length) throw overrun(name);
      for (const end = i + count * 4; i < end; i += 4) line[i] = isRun ? bytes[at] : bytes[at++];
      if (isRun) at++;
    }
  }
  return at;
}

/** Whole pixels, where (1, 1, 1, n) repeats the one before; each such mark in a row counts 256 times the last. */
function readPixels({ bytes, name }: ImageFile, at: number, line: Uint8Array): number {
  for (let i = 0, unit = 1; i < line.length; at += 4) {
    if (at + 4 > bytes.length) throw truncated(name);
    if (bytes[at] === 1 && bytes[at + 1] === 1 && bytes[at + 2] === 1) {
      const end = i + bytes[at + 3] * unit * 4;
      if (i === 0 || !(end <= line.length)) throw overrun(name);
      for (; i < end; i++) line[i] = line[i - 4];
      unit *= 256;
    } else {
      for (let channel = 0; channel < 4; channel++) line[i++] = bytes[at + channel];
      unit = 1;
    }
  }
  return at;
}

/** Reads the scan line at `at` and returns where the next one starts. */
function readLine(file: ImageFile, at: number, line: Uint8Array): number {
  const { bytes } = file;
  const length = line.length / 4;
  const planar = length >= 8 && length < 0x8000 && bytes[at] === 2 && bytes[at + 1] === 2 && bytes[at + 2] < 128;
  if (!planar || at + 4 > bytes.length) return readPixels(file, at, line);
  if (bytes[at + 2] * 256 + bytes[at + 3] !== length) throw overrun(file.name);
  return readPlanes(file, at + 4, line);
}

/** CIE XYZ to the primaries of sRGB. */
function xyzToRgb(data: Float32Array): void {
  for (let i = 0; i < data.length; i += 4) {
    const [x, y, z] = [data[i], data[i + 1], data[i + 2]];
    data[i] = Math.max(0, 3.2406 * x - 1.5372 * y - 0.4986 * z);
    data[i + 1] = Math.max(0, -0.9689 * x + 1.8758 * y + 0.0415 * z);
    data[i + 2] = Math.max(0, 0.0557 * x - 0.204 * y + 1.057 * z);
  }
}

export function decodeRadiance(file: ImageFile): Pixmap<Float32Array> {
  const { width, height, lines, length, first, lineStep, step, start, xyz } = readHeader(file);
  const line = new Uint8Array(length * 4);
  // A short file that claims a large picture is read through once before it gets the memory.
  if (width * height > file.bytes.length) for (let i = 0, at = start; i < lines; i++) at = readLine(file, at, line);
  const image = createImage(width, height, { depth: 'float' });
  const { data } = image;
  const scales = Float64Array.from({ length: 256 }, (_, exponent) => exponent && 2 ** (exponent - EXPONENT_BIAS));
  for (let index = 0, at = start; index < lines; index++) {
    at = readLine(file, at, line);
    for (let i = 0, to = (first + index * lineStep) * 4; i < line.length; i += 4, to += step * 4) {
      const scale = scales[line[i + 3]];
      for (let channel = 0; channel < 3; channel++) data[to + channel] = line[i + channel] * scale;
      data[to + 3] = 1;
    }
  }
  if (xyz) xyzToRgb(data);
  return image;
}
