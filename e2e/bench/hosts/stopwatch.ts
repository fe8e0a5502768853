// Runs beside a side, in its own process or page, so that no message between processes is timed.
import type { Drawing, Picture } from '../workload.ts';

const COMPARED_FRAME = 7;

export interface Stopwatch {
  time(): Promise<number>;
  picture(): Promise<Picture>;
}

export function stopwatch(drawing: Drawing, submitOnly: boolean): Stopwatch {
  let frame = 0;
  return {
    async time() {
      const start = performance.now();
      drawing.draw(frame++);
      const submitted = performance.now();
      // Read in either case: a frame must not wait for a driver that is still busy with the one before.
      await drawing.read();
      return (submitOnly ? submitted : performance.now()) - start;
    },
    async picture() {
      drawing.draw(COMPARED_FRAME);
      return drawing.read();
    },
  };
}
