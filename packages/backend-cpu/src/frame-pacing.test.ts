import { TaskQueue } from '@tercet/cpu-engine/internal';
import { expect, test } from 'vitest';
import { FramePacing } from './frame-pacing.ts';

const frameOf = (side, depth = false) => ({ passes: [{ target: { width: side, height: side }, depth }] });

/** Gives a function that starts a frame, lets it end while the caller works or while it waits, and plans the next. */
function openPacing(size) {
  const pool = { size, busy: false, rest() {} };
  const queue = new TaskQueue(pool);
  const pacing = new FramePacing(queue, pool);
  return (caller, next = frameOf(256)) => {
    queue.add(() => Object.assign(pool, { busy: true }));
    const ticket = queue.add(() => {});
    pool.busy = false;
    if (caller === 'waits') pool.onProgress();
    expect(queue.hasRun(ticket)).toBe(true);
    return pacing.threadsFor(next);
  };
}

test('a caller that is slower than its light frames is left a core, until it has waited for eight in a row', () => {
  const after = openPacing(4);
  expect([after('waits'), after('works')]).toEqual([4, 3]);
  expect(Array.from({ length: 8 }, () => after('waits'))).toEqual([3, 3, 3, 3, 3, 3, 3, 4]);
});

test('a large frame and one with depth have all the threads, and a lone thread is never spared', () => {
  const after = openPacing(2);
  expect([after('works', frameOf(512)), after('works', frameOf(64, true)), after('works')]).toEqual([2, 2, 1]);
  expect(openPacing(1)('works')).toBe(1);
});
