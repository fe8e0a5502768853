/** Lays out the memory in which the kernels decode one file. */
import { type Layout, times } from '@tercet/wasm/internal';
import { type MemoryImage, MemoryPlan } from '../memory-plan.ts';
import { type HuffmanCode, huffmanTable, LONGEST_CODE_BITS } from './huffman-table.ts';
import { BLOCK, BLOCK_SIZE, FREQUENCY_ORDER, IMAGE, MCU_BLOCK, PLANE, SCAN, STRETCH } from './records.ts';
import type { ScanKind } from './scan-kernels.ts';
import { COEFFICIENTS, type Jpeg, type Scan } from './structure.ts';

export interface PlannedScan {
  readonly kind: ScanKind;
  readonly address: number;
  /** Rows of MCUs. */
  readonly rows: number;
}

export interface Plan extends MemoryImage {
  readonly width: number;
  readonly height: number;
  /** If so, all scans are read first. If not, there is one, and each of its rows becomes pixels as soon as it is read. */
  readonly progressive: boolean;
  readonly scans: readonly PlannedScan[];
  /** In pixels. */
  readonly mcuHeight: number;
  /** `IMAGE.pixels`. It has room for a row of MCUs and one more row of pixels. */
  readonly pixels: number;
}

/** A scan that is damaged may be read this far past its end before that is noticed: an MCU of the longest codes. */
const MOST_OVERRUN_BYTES = 6 * COEFFICIENTS * 4;

type Fields<Field extends string> = { readonly [Name in NoInfer<Field>]?: number };

function pack<Field extends string>(layout: Layout<Field>, records: readonly Fields<Field>[]): Int32Array {
  const words = new Int32Array((records.length * layout.bytes) / 4);
  for (const [i, fields] of records.entries()) {
    for (const name of Object.keys(fields) as Field[]) words[(i * layout.bytes + layout[name]) / 4] = fields[name] ?? 0;
  }
  return words;
}

/** The offset in a `BLOCK` of each coefficient, in zigzag order: to and fro along the diagonals. */
function zigzagOffsets(): number[] {
  const offsets: number[] = [];
  for (let diagonal = 0; diagonal < 2 * BLOCK_SIZE - 1; diagonal++) {
    for (let i = 0; i <= diagonal; i++) {
      const y = diagonal % 2 ? i : diagonal - i;
      const [row, column] = [FREQUENCY_ORDER.indexOf(y), FREQUENCY_ORDER.indexOf(diagonal - y)];
      if (row >= 0 && column >= 0) offsets.push(32 * (row >> 1) + 4 * column + 2 * (row & 1));
    }
  }
  return offsets;
}

function mcuGridOf({ width, height, components: [luma] }: Jpeg) {
  const [mcuWidth, mcuHeight] = [luma.across * BLOCK_SIZE, luma.down * BLOCK_SIZE];
  return { mcuHeight, columns: Math.ceil(width / mcuWidth), rows: Math.ceil(height / mcuHeight) };
}

function planPlanes(jpeg: Jpeg, memory: MemoryPlan) {
  const { components, progressive } = jpeg;
  const [{ columns, rows }, [luma]] = [mcuGridOf(jpeg), components];
  return components.map(({ across, down }) => {
    const blockPitch = columns * across * BLOCK.bytes;
    const pitch = (columns * across + 2) * BLOCK_SIZE;
    return {
      blocks: memory.reserve(blockPitch * down * (progressive ? rows : 1)),
      blockPitch,
      mcuPitch: progressive ? blockPitch * down : 0,
      blockRows: down,
      samples: memory.reserve(2 * down * BLOCK_SIZE * pitch),
      rowMask: 2 * down * BLOCK_SIZE - 1,
      pitch,
      width: Math.ceil((jpeg.width * across) / luma.across),
      lastRow: Math.ceil((jpeg.height * down) / luma.down) - 1,
      rowShift: Number(down < luma.down),
      widened: across < luma.across ? memory.reserve(2 * pitch) : 0,
    };
  });
}

type Plane = ReturnType<typeof planPlanes>[number];

function kindOf({ first, refines }: Scan, { progressive }: Jpeg): ScanKind {
  if (!progressive) return 'readWholeBlock';
  if (first === 0) return refines ? 'refineDc' : 'readDc';
  return refines ? 'refineAc' : 'readAc';
}

/** The MCUs of a scan. If it has a single component, each is one block, and they cover no more than its samples. */
function mcusOf({ parts }: Scan, jpeg: Jpeg, planes: readonly Plane[], tableOf: (code?: HuffmanCode) => number) {
  const isAlone = parts.length === 1;
  const blocks = parts.flatMap(({ component, dc, ac }) => {
    const { across, down } = isAlone ? { across: 1, down: 1 } : jpeg.components[component];
    const { blocks, blockPitch } = planes[component];
    return times(across * down, (i) => ({
      first: blocks + Math.floor(i / across) * blockPitch + (i % across) * BLOCK.bytes,
      across: across * BLOCK.bytes,
      down: jpeg.progressive ? down * blockPitch : 0,
      dcTable: tableOf(dc),
      acTable: tableOf(ac),
      prediction: IMAGE.predictions + 4 * component,
    }));
  });
  if (!isAlone) return { ...mcuGridOf(jpeg), blocks };
  const { width, lastRow } = planes[parts[0].component];
  return { columns: Math.ceil(width / BLOCK_SIZE), rows: Math.ceil((lastRow + 1) / BLOCK_SIZE), blocks };
}

/** Places the scans' bits, which come first so that their addresses in bits stay small. Gives the cursor of each. */
function planBits({ scans }: Jpeg, memory: MemoryPlan): number[] {
  memory.reserve(MOST_OVERRUN_BYTES);
  return scans.map(({ reversed }) => 8 * (memory.add(reversed) + reversed.length) - LONGEST_CODE_BITS);
}

function planScans(jpeg: Jpeg, cursors: readonly number[], planes: readonly Plane[], memory: MemoryPlan) {
  const tables = new Map<HuffmanCode | undefined, number>();
  const tableOf = (code?: HuffmanCode) => {
    if (code && !tables.has(code)) tables.set(code, memory.add(huffmanTable(code, jpeg.progressive)));
    return tables.get(code) ?? 0;
  };
  return jpeg.scans.map((scan, index): PlannedScan | undefined => {
    const [{ first, last, shift, stretchEnds }, cursor] = [scan, cursors[index]];
    const { columns, rows, blocks: parts } = mcusOf(scan, jpeg, planes, tableOf);
    const interval = scan.restartInterval || columns * rows;
    if (stretchEnds.length !== Math.ceil((columns * rows) / interval)) return undefined;
    const stretches = stretchEnds.map((end, i) => ({
      mcus: Math.min(interval, columns * rows - i * interval),
      end: cursor - 8 * end,
    }));
    const [stretch, blocks] = [memory.add(pack(STRETCH, stretches)), memory.add(pack(MCU_BLOCK, parts))];
    const blocksEnd = blocks + parts.length * MCU_BLOCK.bytes;
    const fields = { cursor, stretch, mcusAcross: columns, blocks, blocksEnd, first, last, shift };
    return { kind: kindOf(scan, jpeg), address: memory.add(pack(SCAN, [fields])), rows };
  });
}

/** The list of `PLANE`s. A grey image gets planes of neutral chroma after its own, which have one row. */
function packPlanes(jpeg: Jpeg, planes: readonly Plane[], offsets: readonly number[], memory: MemoryPlan): Int32Array {
  const neutral = () => ({ samples: memory.add(new Uint8Array(jpeg.width).fill(128)) });
  const list = pack(
    PLANE,
    times(3, (i) => planes[i] ?? neutral()),
  );
  for (const [i, { quantizers }] of jpeg.components.entries()) {
    const stored = new Uint16Array(list.buffer, i * PLANE.bytes + PLANE.quantizers);
    for (const [place, offset] of offsets.entries()) stored[offset / 2] = quantizers[place];
  }
  return list;
}

/** Gives nothing if a scan has the wrong number of restart markers. */
export function planDecode(jpeg: Jpeg): Plan | undefined {
  const [{ width, height, progressive }, { mcuHeight }] = [jpeg, mcuGridOf(jpeg)];
  const [memory, header, offsets] = [new MemoryPlan(), new Uint8Array(IMAGE.bytes), zigzagOffsets()];
  memory.add(header);
  const cursors = planBits(jpeg, memory);
  const planes = planPlanes(jpeg, memory);
  const scans = planScans(jpeg, cursors, planes, memory);
  if (!scans.every((scan) => scan !== undefined)) return undefined;
  const list = memory.add(packPlanes(jpeg, planes, offsets, memory));
  const pixels = memory.reserve(4 * width * (mcuHeight + 1));
  const fields = { width, planes: list, planesEnd: list + planes.length * PLANE.bytes, pixels };
  header.set(new Uint8Array(pack(IMAGE, [fields]).buffer));
  header.fill(BLOCK.overflow, IMAGE.zigzag, IMAGE.predictions).set(offsets, IMAGE.zigzag);
  return { ...memory.image, width, height, progressive, scans, mcuHeight, pixels };
}
