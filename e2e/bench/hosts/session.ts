import type { Picture } from '../workload.ts';

/** A side that has been started and waits for its turns. */
export interface Session {
  /** Draws the next frame and returns the milliseconds that it took. */
  time(): Promise<number>;
  /** The same frame on every side. */
  picture(): Promise<Picture>;
  /** The most memory that the side's process has held, in MiB. Not known for a browser. */
  peakMemory(): Promise<number | undefined>;
  close(): Promise<void>;
}
