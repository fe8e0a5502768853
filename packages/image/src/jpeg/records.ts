/** What the plan of a decode writes into memory for the kernels. Fields are 32-bit integers or addresses. */
import { record } from '@tercet/wasm/internal';

/** Samples on a side of a block. */
export const BLOCK_SIZE = 8;

/**
 * The frequencies along either axis of a block, in the order in which they are stored. The inverse DCT multiplies and
 * adds two 16-bit values at once, and needs these pairs.
 */
export const FREQUENCY_ORDER = [0, 4, 2, 6, 1, 3, 5, 7];

export const BLOCK = record({
  /** 16 bits each. There are 32 bytes for each pair of rows, in which the two rows alternate. */
  coefficients: 128,
  /** 16 bits: the last place in zigzag order that a progressive scan has given a value. */
  lastCoded: 2,
  /** Takes the values whose place is past the end of the block. */
  overflow: 2,
});

/** The record at address 0. */
export const IMAGE = record({
  /** For each place in zigzag order that a damaged scan could reach, a byte: its offset in a `BLOCK`. */
  zigzag: 256,
  /** The latest DC coefficient of each component. */
  predictions: 16,
  width: 4,
  height: 4,
  /** In pixels. */
  mcuHeight: 4,
  /** The `SCAN` that is being read, or 0. */
  scan: 4,
  /** How many rows of MCUs have become samples, and how many rows of pixels are done. */
  mcuRow: 4,
  rowsDone: 4,
  /** The start and the end of the list of `PLANE`s. */
  planes: 4,
  planesEnd: 4,
  /** Where the rows of RGBA pixels go. It has room for a row of MCUs and one more row of pixels. */
  pixels: 4,
});

/** One component, on its way from coefficients to samples. */
export const PLANE = record({
  /** Laid out like a block's coefficients. */
  quantizers: 128,
  blocks: 4,
  /** Bytes in a row of blocks, and from one row of MCUs to the next. That is 0 if only one row is kept. */
  blockPitch: 4,
  mcuPitch: 4,
  /** Rows of blocks in a row of MCUs. */
  blockRows: 4,
  /** The samples of the latest two rows of MCUs. Row `y` is at `samples + (y & rowMask) * pitch`. */
  samples: 4,
  rowMask: 4,
  pitch: 4,
  /** In samples. */
  width: 4,
  lastRow: 4,
  /** 1 if it has half as many rows as the image, and else 0. */
  rowShift: 4,
  /** Room for one row of the image's width if it has half as many columns, and else 0. */
  widened: 4,
});

/** One of the blocks that each MCU of a scan has. */
export const MCU_BLOCK = record({
  /** The `BLOCK` of the first MCU, and the bytes to that of the next MCU and of the next row. */
  first: 4,
  across: 4,
  down: 4,
  dcTable: 4,
  acTable: 4,
  prediction: 4,
});

/** The bits between two restart markers. */
export const STRETCH = record({
  mcus: 4,
  /** The cursor when all its bytes are read. */
  end: 4,
});

export const SCAN = record({
  /** The next `SCAN`, or 0. */
  next: 4,
  /** An index into `SCAN_KINDS`. */
  kind: 4,
  /** The next row of MCUs, and how many there are. */
  row: 4,
  rows: 4,
  /** The address, in bits, of the lowest of the next 16 bits. It falls as they are read. */
  cursor: 4,
  /** The current `STRETCH`. Its `mcus` counts down. */
  stretch: 4,
  /** How many more blocks have no new coefficients. */
  emptyBlocks: 4,
  mcusAcross: 4,
  /** The start and the end of the list of `MCU_BLOCK`s. */
  blocks: 4,
  blocksEnd: 4,
  /** As in `Scan`. */
  first: 4,
  last: 4,
  shift: 4,
});
