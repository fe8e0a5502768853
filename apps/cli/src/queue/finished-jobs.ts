import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';

/** One read waits this long for an event. */
const BLOCK_MS = 10_000;
const RETRY_MS = 500;

/**
 * Reads BullMQ's stream of events on a connection of its own, and reports the id of each job that finishes. It returns
 * a function that stops it. BullMQ's `QueueEvents` is not used, because it cannot be closed if its connection breaks
 * while it starts, and then keeps the process alive.
 */
export function followFinishedJobs(redis: Redis, stream: string, onFinished: (id: string) => void): () => void {
  const reader = redis.duplicate().on('error', () => {});
  let stopped = false;
  let last = '$';

  async function readSome(): Promise<void> {
    const streams = await reader.xread('BLOCK', BLOCK_MS, 'STREAMS', stream, last);
    for (const [id, fields] of streams?.[0][1] ?? []) {
      const field = (name: string) => fields[fields.indexOf(name) + 1];
      last = id;
      if (field('event') === 'completed' || field('event') === 'failed') onFinished(field('jobId'));
    }
  }

  async function keepReading(): Promise<void> {
    while (!stopped) await readSome().catch(() => sleep(RETRY_MS, undefined, { ref: false }));
  }

  void keepReading();
  return () => {
    stopped = true;
    reader.disconnect();
  };
}
