import { srgbToLinear } from '@tercet/math';
import { isOpaque } from './alpha.ts';
import { blankImage, checkImage, convertDepth, depthOf, type PixelData, type Pixmap } from './pixmap.ts';
import { toLinearImage, toSrgbImage } from './srgb.ts';

export interface MipOptions {
  /** Colour is sRGB-encoded, and is averaged in linear light. */
  readonly srgb?: boolean;
  /** Colour counts by its alpha, so that hidden pixels do not tint a cut-out. Not for data or premultiplied images. */
  readonly alphaWeighted?: boolean;
  /** The levels are needed only until the next such call, which may use their memory again. */
  readonly transient?: boolean;
}

/** Linear light in 14 bits, in which all 256 sRGB levels are distinct and the way back fits the first-level cache. */
const LINEAR_MAX = (1 << 14) - 1;

interface Tables {
  readonly toLinear: Uint16Array;
  readonly toSrgb: Uint8Array;
}

let tables: Tables | undefined;

export function srgbMipTables(): Tables {
  if (tables) return tables;
  tables = { toLinear: new Uint16Array(256), toSrgb: new Uint8Array(LINEAR_MAX + 1) };
  for (let level = 0; level < 256; level++) {
    tables.toLinear[level] = Math.round(srgbToLinear(level / 255) * LINEAR_MAX);
    const from = Math.max(0, Math.ceil(srgbToLinear((level - 0.5) / 255) * LINEAR_MAX));
    tables.toSrgb.fill(level, from, Math.ceil(srgbToLinear((level + 0.5) / 255) * LINEAR_MAX));
  }
  return tables;
}

/**
 * Averages 2×2 pixels along one row, adding two channels at a time. Ties round up and down in turn, so that brightness
 * does not drift.
 */
function halveRow(source: Int32Array, top: number, target: Int32Array, at: number, width: number): void {
  const mask = 0x00ff00ff;
  for (let x = 0, bottom = top + width * 2; x < width; x++, top += 2, bottom += 2) {
    const a = source[top];
    const b = source[top + 1];
    const c = source[bottom];
    const d = source[bottom + 1];
    const bias = 0x00020002 >> (x & 1);
    const even = (a & mask) + (b & mask) + (c & mask) + (d & mask) + bias;
    const odd = ((a >> 8) & mask) + ((b >> 8) & mask) + ((c >> 8) & mask) + ((d >> 8) & mask) + bias;
    target[at + x] = ((even >> 2) & mask) | ((odd << 6) & ~mask);
  }
}

function halveSrgbRow(source: Int32Array, top: number, target: Int32Array, at: number, width: number): void {
  const { toLinear: linear, toSrgb } = srgbMipTables();
  for (let x = 0, bottom = top + width * 2; x < width; x++, top += 2, bottom += 2) {
    const a = source[top];
    const b = source[top + 1];
    const c = source[bottom];
    const d = source[bottom + 1];
    const red = linear[a & 255] + linear[b & 255] + linear[c & 255] + linear[d & 255];
    const green = linear[(a >> 8) & 255] + linear[(b >> 8) & 255] + linear[(c >> 8) & 255] + linear[(d >> 8) & 255];
    const blue = linear[(a >> 16) & 255] + linear[(b >> 16) & 255] + linear[(c >> 16) & 255] + linear[(d >> 16) & 255];
    const alpha = ((a >>> 24) + (b >>> 24) + (c >>> 24) + (d >>> 24) + 2) >> 2;
    const color = toSrgb[(red + 2) >> 2] | (toSrgb[(green + 2) >> 2] << 8) | (toSrgb[(blue + 2) >> 2] << 16);
    target[at + x] = color | (alpha << 24);
  }
}

/** The fast path, for 8-bit images with even sides. */
function halve(source: Pixmap, target: Pixmap, srgb: boolean): void {
  const words = ({ data }: Pixmap) => new Int32Array(data.buffer, data.byteOffset, data.length / 4);
  const [from, to, row] = [words(source), words(target), srgb ? halveSrgbRow : halveRow];
  for (let y = 0; y < target.height; y++) row(from, y * 2 * source.width, to, y * target.width, target.width);
}

/** How much of each of its three source pixels a target pixel covers, as a share of its own size. */
function coverage(size: number, half: number): Float64Array {
  const weights = new Float64Array(half * 3);
  for (let i = 0; i < half; i++) {
    if (size === 1) weights[0] = 1;
    else if (size === half * 2) weights.fill(0.5, i * 3, i * 3 + 2);
    else weights.set([(half - i) / size, half / size, (i + 1) / size], i * 3);
  }
  return weights;
}

/** The exact box filter, for any size and depth. */
function average(source: Pixmap, target: Pixmap, srgb: boolean, alphaWeighted: boolean): void {
  const [across, down] = [coverage(source.width, target.width), coverage(source.height, target.height)];
  const [from, to] = [source.data, target.data];
  const { toLinear, toSrgb } = srgbMipTables();
  const half = depthOf(source) === 'float' ? 0 : 0.5;
  // A tiny weight for every pixel, so that a fully transparent area gets the plain mean of its colours.
  const floor = 2 ** -40;
  for (let y = 0, at = 0; y < target.height; y++) {
    for (let x = 0; x < target.width; x++, at += 4) {
      let r = 0;
      let g = 0;
      let b = 0;
      let a = 0;
      let total = 0;
      for (let j = 0; j < 3 && down[y * 3 + j] > 0; j++) {
        for (let i = 0; i < 3 && across[x * 3 + i] > 0; i++) {
          const p = ((y * 2 + j) * source.width + x * 2 + i) * 4;
          const area = down[y * 3 + j] * across[x * 3 + i];
          const weight = alphaWeighted ? area * (from[p + 3] + floor) : area;
          r += weight * (srgb ? toLinear[from[p]] : from[p]);
          g += weight * (srgb ? toLinear[from[p + 1]] : from[p + 1]);
          b += weight * (srgb ? toLinear[from[p + 2]] : from[p + 2]);
          a += area * from[p + 3];
          total += weight;
        }
      }
      to[at] = srgb ? toSrgb[(r / total + 0.5) | 0] : r / total + half;
      to[at + 1] = srgb ? toSrgb[(g / total + 0.5) | 0] : g / total + half;
      to[at + 2] = srgb ? toSrgb[(b / total + 0.5) | 0] : b / total + half;
      to[at + 3] = a + half;
    }
  }
}

/** Fresh memory costs more in page faults than the means do in arithmetic. */
let spare: WeakRef<Uint8Array> | undefined;

/** Hands out the levels of an 8-bit image from memory that is used again. Together they are no larger than it. */
function spareLevels<Data extends PixelData>({ data }: Pixmap<Data>): (width: number, height: number) => Pixmap<Data> {
  const kept = spare?.deref();
  const memory = kept && kept.length >= data.length ? kept : new Uint8Array(data.length);
  spare = new WeakRef(memory);
  let used = 0;
  return (width, height) => {
    const start = used;
    used += 4 * width * height;
    return { width, height, data: memory.subarray(start, used) as Data };
  };
}

/** The image itself and every level down to 1×1. Level `n` is `max(1, size >> n)` on each side. */
export function buildMips<Data extends PixelData>(image: Pixmap<Data>, options: MipOptions = {}): Pixmap<Data>[] {
  checkImage(image);
  const { srgb = false, alphaWeighted = false } = options;
  const depth = depthOf(image);
  if (srgb && depth !== 8) {
    const linear = buildMips(toLinearImage(convertDepth(image, 'float')), { alphaWeighted }).slice(1);
    return [image, ...linear.map((level) => convertDepth(toSrgbImage(level), depth) as Pixmap<Data>)];
  }
  const weighted = alphaWeighted && !isOpaque(image);
  const levels = [image];
  const allocate =
    options.transient && image.data instanceof Uint8Array
      ? spareLevels(image)
      : (width: number, height: number) => blankImage(image, width, height);
  for (let level = image; level.width > 1 || level.height > 1; ) {
    const next = allocate(Math.max(1, level.width >> 1), Math.max(1, level.height >> 1));
    const even = (level.width | level.height) % 2 === 0 && level.data.byteOffset % 4 === 0;
    if (depth === 8 && even && !weighted) halve(level, next, srgb);
    else average(level, next, srgb, weighted);
    levels.push(next);
    level = next;
  }
  return levels;
}

/**
 * Whether the CPU engine's threads make the levels of an image of this size. Their kernel only halves, and takes longer to
 * compile than a small image's levels take here.
 */
export function suitsMipKernel(width: number, height: number): boolean {
  return width * height >= 2 ** 16 && (width & (width - 1)) === 0 && (height & (height - 1)) === 0;
}
