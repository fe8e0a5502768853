/**
 * Reads the headers of a JPEG file (ITU-T T.81), if it is of a common kind and in perfect order. Any other file is left
 * to MozJPEG, which knows the rare kinds and says what is wrong with a damaged one. So nothing here gives a reason.
 */
import { spells } from '../header.ts';
import { type EntropyData, readEntropyData } from './entropy-data.ts';
import { type HuffmanCode, isValidCode } from './huffman-table.ts';

export interface Component {
  readonly id: number;
  /** How many of its blocks a minimum coded unit (MCU) of all components holds. */
  readonly across: number;
  readonly down: number;
  /** In zigzag order. */
  readonly quantizers: ArrayLike<number>;
}

export interface ScanPart {
  /** An index into the frame's components. */
  readonly component: number;
  readonly dc: HuffmanCode | undefined;
  readonly ac: HuffmanCode | undefined;
}

export interface Scan extends EntropyData {
  readonly parts: readonly ScanPart[];
  /** The first and the last coefficient that it holds, in zigzag order. */
  readonly first: number;
  readonly last: number;
  /** The lowest bit that it holds, and whether an earlier scan held the bits above. */
  readonly shift: number;
  readonly refines: boolean;
  /** MCUs from one restart marker to the next, or 0. */
  readonly restartInterval: number;
}

export interface Jpeg {
  readonly width: number;
  readonly height: number;
  readonly progressive: boolean;
  /** Grey alone, or Y, Cb and Cr. */
  readonly components: readonly Component[];
  readonly scans: readonly Scan[];
}

export const MARKER = {
  baselineFrame: 0xc0,
  progressiveFrame: 0xc2,
  huffmanTables: 0xc4,
  endOfImage: 0xd9,
  startOfScan: 0xda,
  quantizationTables: 0xdb,
  restartInterval: 0xdd,
  firstApplication: 0xe0,
  adobe: 0xee,
  comment: 0xfe,
} as const;

export const COEFFICIENTS = 64;
const TABLE_SLOTS = 4;
/** The sampling factors of Y, Cb and Cr in 4:4:4, 4:2:2 and 4:2:0, each as across and down. */
const COMMON_SAMPLINGS = ['11 11 11', '21 11 11', '22 11 11'];
/** At this width and below, libjpeg repeats chroma samples instead of interpolating them. */
const NARROW_WIDTH = 4;
const ADOBE_YCBCR = 1;
const LARGEST_SHIFT = 13;

const shortAt = (bytes: Uint8Array, at: number) => (bytes[at] << 8) | bytes[at + 1];

/** The tables that are in force, by their slots. Those of Huffman codes for AC coefficients start at 16. */
interface Tables {
  readonly quantizers: ArrayLike<number>[];
  readonly codes: HuffmanCode[];
  restartInterval: number;
}

function readQuantizers(content: Uint8Array, { quantizers }: Tables): boolean {
  for (let at = 0; at < content.length; ) {
    const [isWide, slot, start] = [content[at] > 15, content[at] & 15, at + 1];
    at = start + COEFFICIENTS * (isWide ? 2 : 1);
    if (slot >= TABLE_SLOTS || at > content.length) return false;
    const bytes = content.subarray(start, at);
    quantizers[slot] = isWide ? Array.from({ length: COEFFICIENTS }, (_, i) => shortAt(bytes, 2 * i)) : bytes;
  }
  return true;
}

function readCodes(content: Uint8Array, { codes }: Tables): boolean {
  for (let at = 0; at < content.length; ) {
    const [slot, counts, start] = [content[at], content.subarray(at + 1, at + 17), at + 17];
    at = counts.reduce((sum, count) => sum + count, start);
    const code = { counts, symbols: content.subarray(start, at), isAc: slot >= 16 };
    if ((slot & ~16) >= TABLE_SLOTS || at > content.length || !isValidCode(code)) return false;
    codes[slot] = code;
  }
  return true;
}

function readComponents(frame: Uint8Array, { quantizers }: Tables): Component[] | undefined {
  const count = frame[5];
  if (frame.length !== 6 + 3 * count) return undefined;
  const components = Array.from({ length: count }, (_, i) => {
    const [id, sampling, slot] = frame.subarray(6 + 3 * i);
    return { id, across: sampling >> 4, down: sampling & 15, quantizers: quantizers[slot] };
  });
  if (components.some(({ quantizers }) => !quantizers)) return undefined;
  const sampling = components.map(({ across, down }) => `${across}${down}`).join(' ');
  // A lone component is coded block by block, whatever its factors.
  if (/^[12]{2}$/.test(sampling)) return [{ ...components[0], across: 1, down: 1 }];
  const ids = components.map(({ id }) => id);
  const isYCbCr = new Set(ids).size === count && String.fromCharCode(...ids) !== 'RGB';
  return isYCbCr && COMMON_SAMPLINGS.includes(sampling) && shortAt(frame, 3) > NARROW_WIDTH ? components : undefined;
}

function readScanHeader(content: Uint8Array, components: readonly Component[], { codes, restartInterval }: Tables) {
  const count = content[0];
  if (content.length !== 4 + 2 * count || count === 0) return undefined;
  const [first, last, bits] = content.subarray(-3);
  const [shift, earlierShift] = [bits & 15, bits >> 4];
  const refines = earlierShift > 0;
  const parts = Array.from({ length: count }, (_, i) => {
    const [id, slots] = content.subarray(1 + 2 * i);
    const component = components.findIndex((each) => each.id === id);
    return { component, dc: codes[slots >> 4], ac: codes[16 + (slots & 15)] };
  });
  const isSound = parts.every(
    ({ component, dc, ac }, i) =>
      component > (parts[i - 1]?.component ?? -1) && (dc || first > 0 || refines) && (ac || last === 0),
  );
  if (!isSound || shift > LARGEST_SHIFT || (refines && shift !== earlierShift - 1)) return undefined;
  return { parts, first, last, shift, refines, restartInterval };
}

/** Whether the scans give every bit of every coefficient once, and in an order that the standard allows. */
function coversAll({ progressive, components, scans }: Jpeg): boolean {
  const UNSEEN = -1;
  const shifts = components.map(() => new Int8Array(COEFFICIENTS).fill(UNSEEN));
  for (const { parts, first, last, shift, refines } of scans) {
    const isWhole = first === 0 && last === COEFFICIENTS - 1 && shift === 0 && parts.length === components.length;
    const isBand = first === 0 ? last === 0 : first <= last && last < COEFFICIENTS && parts.length === 1;
    if (!(progressive ? isBand : isWhole)) return false;
    for (const { component } of parts) {
      const band = shifts[component].subarray(first, last + 1);
      if (band.some((before) => before !== (refines ? shift + 1 : UNSEEN))) return false;
      band.fill(shift);
    }
  }
  return shifts.every((each) => each.every((shift) => shift === 0));
}

/** The file's size has been checked against the limits, and its one frame has 8-bit samples and Huffman codes. */
export function readStructure(bytes: Uint8Array): Jpeg | undefined {
  const tables: Tables = { quantizers: [], codes: [], restartInterval: 0 };
  const scans: Scan[] = [];
  let frame: Uint8Array | undefined;
  let components: Component[] | undefined;
  let progressive = false;
  let isRgb = false;
  for (let at = 2; bytes[at] !== 0xff || bytes[at + 1] !== MARKER.endOfImage; ) {
    const [marker, start, end] = [bytes[at + 1], at + 4, at + 2 + shortAt(bytes, at + 2)];
    if (bytes[at] !== 0xff || end < start || end > bytes.length) return undefined;
    const content = bytes.subarray(start, end);
    at = end;
    if (marker >= MARKER.baselineFrame && marker <= MARKER.progressiveFrame) {
      [frame, progressive] = [content, marker === MARKER.progressiveFrame];
    } else if (marker === MARKER.quantizationTables) {
      if (components || !readQuantizers(content, tables)) return undefined;
    } else if (marker === MARKER.huffmanTables) {
      if (!readCodes(content, tables)) return undefined;
    } else if (marker === MARKER.restartInterval && content.length === 2) {
      tables.restartInterval = shortAt(content, 0);
    } else if (marker === MARKER.startOfScan) {
      components ??= frame && readComponents(frame, tables);
      const header = components && readScanHeader(content, components, tables);
      const data = header && readEntropyData(bytes, end);
      if (!header || !data) return undefined;
      scans.push({ ...header, ...data });
      at = data.end;
    } else if (marker === MARKER.adobe && spells(content, 'Adobe')) {
      isRgb = content[11] !== ADOBE_YCBCR;
    } else if (marker >> 4 !== MARKER.firstApplication >> 4 && marker !== MARKER.comment) return undefined;
  }
  if (!frame || !components || (isRgb && components.length > 1)) return undefined;
  const jpeg = { width: shortAt(frame, 3), height: shortAt(frame, 1), progressive, components, scans };
  return coversAll(jpeg) ? jpeg : undefined;
}
