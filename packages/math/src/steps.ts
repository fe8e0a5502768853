/**
 * A long computation that yields between short steps, so that its caller can let other work run or give up.
 * One computation calls another with `yield*`.
 */
export type Steps<Result = void> = Generator<void, Result, void>;

/** Items in one step: few enough for a millisecond or two, and enough that yielding costs nothing measurable. */
const SLICE = 2 ** 14;

/** Calls `work` on consecutive ranges that cover 0 to `count`. Hot loops stay in plain functions, which run faster. */
export function* inSlices(count: number, work: (start: number, end: number) => void): Steps {
  for (let start = 0; start < count; start += SLICE) {
    work(start, Math.min(count, start + SLICE));
    yield;
  }
}

/** The first index below `count` that passes the test, or −1. */
export function* findInSlices(count: number, test: (index: number) => boolean): Steps<number> {
  for (let start = 0; start < count; start += SLICE) {
    const found = findInRange(start, Math.min(count, start + SLICE), test);
    if (found >= 0) return found;
    yield;
  }
  return -1;
}

function findInRange(start: number, end: number, test: (index: number) => boolean): number {
  for (let index = start; index < end; index++) if (test(index)) return index;
  return -1;
}

/** Whether any index below `count` passes the test. */
export function* someInSlices(count: number, test: (index: number) => boolean): Steps<boolean> {
  return (yield* findInSlices(count, test)) >= 0;
}

/** Runs all the steps without a pause. */
export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
