import { record } from '@tercet/wasm/internal';

/** How far past its address a store that is sent to the sink may reach. */
export const SINK_REACH = 1024;

/**
 * The start of a thread's scratch memory. In a compute shader, the workgroup variables and then the frames of the quads
 * follow. In the other stages there is one frame.
 */
export const SCRATCH = record({
  /** Counts the turns of loops, so that the time is checked now and then. */
  turns: 4,
  /** The bytes from one frame to the next. */
  frameBytes: 4,
  /** Where the lanes that must not write do so, which is quicker than a branch for each. */
  sink: SINK_REACH,
});
