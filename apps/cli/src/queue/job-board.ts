import { randomUUID } from 'node:crypto';
import { errorOf } from '../failure.ts';
import type { Outcome } from '../render/task.ts';
import { printNote } from '../terminal.ts';
import { type Answer, type Job, QUEUE_NAME } from './job.ts';
import { addressOf, connect, loadBullMq } from './redis.ts';

/** The command's side of the queue. */
export interface JobBoard {
  /** False once Redis is lost or the command is interrupted. */
  readonly open: boolean;
  submit(job: Job): Promise<Outcome>;
  close(): Promise<void>;
}

const PATIENCE_MS = 3000;
const ignore = () => {};

export async function openJobBoard(url: string): Promise<JobBoard> {
  const { Queue, QueueEvents } = await loadBullMq();
  // A server that went away may have lost our jobs, so it is better to say so than to wait for them.
  const connection = await connect(url, 'end');
  const queue = new Queue<Job>(QUEUE_NAME, { connection }).on('error', ignore);
  const [newest] = await connection.xrevrange(queue.toKey('events'), '+', '-', 'COUNT', 1);
  const events = new QueueEvents(QUEUE_NAME, { connection, lastEventId: newest?.[0] ?? '0-0' }).on('error', ignore);
  await events.waitUntilReady();

  const waiting = new Map<string, { input: string; settle(answer: Answer): void }>();
  const settle = (id: string, answer: Answer) => {
    waiting.get(id)?.settle(answer);
    waiting.delete(id);
  };
  const fail = (id: string, reason: string) =>
    settle(id, { failure: { name: 'Error', message: `${waiting.get(id)?.input}: ${reason}` } });
  events.on('completed', ({ jobId, returnvalue }) => settle(jobId, returnvalue as unknown as Answer));
  events.on('failed', ({ jobId, failedReason }) => fail(jobId, failedReason));

  let closedFor: string | undefined;
  async function abandon(reason: string): Promise<void> {
    closedFor ??= reason;
    const ids = [...waiting.keys()];
    await Promise.allSettled(ids.map((id) => queue.remove(id)));
    for (const id of ids) fail(id, reason);
  }
  const interrupt = () => abandon('interrupted');
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  connection.once('end', () => abandon(`lost the connection to ${addressOf(url)}`));

  const reminder = setTimeout(async () => {
    const workers = await queue.getWorkersCount().catch(ignore);
    if (workers === 0)
      printNote(`waiting for a worker: start \`tercet worker --queue ${addressOf(url)} --root <folder>\``);
  }, PATIENCE_MS);

  return {
    get open() {
      return closedFor === undefined;
    },
    async submit(job) {
      const jobId = randomUUID();
      const answer = await new Promise<Answer>((resolve) => {
        waiting.set(jobId, { input: job.input, settle: resolve });
        if (closedFor) return fail(jobId, closedFor);
        const options = { jobId, removeOnComplete: true, removeOnFail: true };
        queue.add('render', job, options).catch((error) => fail(jobId, error.message));
      });
      if ('failure' in answer) throw errorOf(answer.failure);
      return answer.outcome;
    },
    async close() {
      clearTimeout(reminder);
      process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
      await Promise.allSettled([events.close(), queue.close()]);
      connection.disconnect();
    },
  };
}
