import { blamesFile, failureOf } from '@tercet/files/internal';
import type { Progress } from '../drawing/subject.ts';
import type { ChildMessage } from './messages.ts';
import { startWatchdog } from './watchdog.ts';

/** Makes this process the child of a `WorkerProcess`, whose requests `answer` carries out one at a time. */
export function serveParent<Request, Result>(answer: (request: Request, progress: Progress) => Promise<Result>): void {
  const memory = Number(process.argv[2]);
  startWatchdog(memory);
  // WebAssembly never gives memory back. What one request leaves must not take more than half of the next one's room.
  const wornAt = (process.memoryUsage.rss() + memory) / 2;
  const isWorn = () => process.memoryUsage.rss() > wornAt;
  const send = (message: ChildMessage<Result>) => process.connected && process.send?.(message);
  process.on('message', async (request: Request) => {
    try {
      const result = await answer(request, (done, total) => send({ type: 'progress', done, total }));
      send({ type: 'done', result, worn: isWorn() });
    } catch (error) {
      if (process.env.TERCET_DEBUG) console.error(error);
      send({ type: 'failed', failure: failureOf(error), worn: isWorn() || !blamesFile(error) });
    }
  });
  send({ type: 'ready' });
}
