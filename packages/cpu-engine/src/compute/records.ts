/** The records that the host writes for compute kernels. */
import { record } from '@tercet/wasm/internal';

/** Dispatches that the threads run one after another, with no help from the host. */
export const BATCH = record({
  /** A `DISPATCH` for each, and their end. */
  dispatches: 4,
  dispatchesEnd: 4,
  /** The scratch memory of the first thread, and the bytes from each thread's to the next. */
  scratch: 4,
  scratchBytes: 4,
});

/**
 * A kernel works on one unit at a time. That is a workgroup, or the two or four that fit in one quad. Units are counted
 * along x first, and threads take them in chunks.
 */
export const DISPATCH = record({
  /** The function-table slot of the kernel, and the address of the binding table. */
  slot: 4,
  table: 4,
  /** The bytes from the frame of one quad to the next. */
  frameBytes: 4,
  /** `num_workgroups`. */
  counts: 12,
  /** Units along x and y, and in all. */
  across: 4,
  down: 4,
  units: 4,
  /** The z of the first unit. It is 0, unless the dispatch has too many units for one record. */
  firstLayer: 4,
  chunkUnits: 4,
  chunks: 4,
  /** How many threads take chunks. A single one takes them in order. */
  threads: 4,
  /** The threads change these. */
  chunksTaken: 4,
  chunksDone: 4,
  sleepers: 4,
});
