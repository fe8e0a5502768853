/** Lays out the memory in which the kernels decode one file. */
import { times } from '@tercet/wasm/internal';
import type { MemoryImage } from '../row-program.ts';
import { MemoryPlan, pack } from '../rows/memory-plan.ts';
import { type HuffmanCode, huffmanTable, LONGEST_CODE_BITS } from './huffman-table.ts';
import { BLOCK, BLOCK_SIZE, FREQUENCY_ORDER, IMAGE, MCU_BLOCK, PLANE, SCAN, STRETCH } from './records.ts';
import { SCAN_KINDS, type ScanKind } from './scan-kernels.ts';
import { COEFFICIENTS, type Jpeg, type Scan } from './structure.ts';

/** A scan that is damaged may be read this far past its end before that is noticed: an MCU of the longest codes. */
const MOST_OVERRUN_BYTES = 6 * COEFFICIENTS * 4;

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

/** Gives the first `SCAN`, or nothing if a scan has the wrong number of restart markers. */
function planScans(jpeg: Jpeg, cursors: readonly number[], planes: readonly Plane[], memory: MemoryPlan) {
  const tables = new Map<HuffmanCode | undefined, number>();
  const tableOf = (code?: HuffmanCode) => {
    if (code && !tables.has(code)) tables.set(code, memory.add(huffmanTable(code, jpeg.progressive)));
    return tables.get(code) ?? 0;
  };
  let next = 0;
  for (const [index, scan] of [...jpeg.scans.entries()].reverse()) {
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
    next = memory.add(pack(SCAN, [{ ...fields, next, kind: SCAN_KINDS.indexOf(kindOf(scan, jpeg)), rows }]));
  }
  return next;
}

/** The list of `PLANE`s. A grey image gets planes of neutral chroma after its own, which have one row. */
function packPlanes(jpeg: Jpeg, planes: readonly Plane[], offsets: readonly number[], memory: MemoryPlan): Uint8Array {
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

export function planDecode(jpeg: Jpeg): (MemoryImage & { readonly pixels: number }) | undefined {
  const [{ width, height }, { mcuHeight }] = [jpeg, mcuGridOf(jpeg)];
  const [memory, header, offsets] = [new MemoryPlan(), new Uint8Array(IMAGE.bytes), zigzagOffsets()];
  memory.add(header);
  const cursors = planBits(jpeg, memory);
  const planes = planPlanes(jpeg, memory);
  const scan = planScans(jpeg, cursors, planes, memory);
  if (!scan) return undefined;
  const list = memory.add(packPlanes(jpeg, planes, offsets, memory));
  const pixels = memory.reserve(4 * width * (mcuHeight + 1));
  const fields = {
    width,
    height,
    mcuHeight,
    scan,
    planes: list,
    planesEnd: list + planes.length * PLANE.bytes,
    pixels,
  };
  header.set(pack(IMAGE, [fields]));
  header.fill(BLOCK.overflow, IMAGE.zigzag, IMAGE.predictions).set(offsets, IMAGE.zigzag);
  return { ...memory.image(), pixels };
}
