import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorOf } from '@tercet/files/internal';
import type { Outcome } from '../render/task.ts';
import { printNote } from '../terminal.ts';
import { followFinishedJobs } from './finished-jobs.ts';
import { type Answer, type Job, QUEUE_NAME } from './job.ts';
import { addressOf, connect, loadBullMq, watchForLoss } from './redis.ts';

/** The command's side of the queue. */
export interface JobBoard {
  /** False once Redis is lost or the command is interrupted. */
  readonly open: boolean;
  submit(job: Job): Promise<Outcome>;
  close(): Promise<void>;
}

interface Submitted {
  readonly job: Job;
  /** Whether Redis has confirmed that it holds the job. */
  added: boolean;
  settle(answer: Answer): void;
}

/** The user is told after this long that there is no worker. */
const REMINDER_MS = 3000;
const POLL_MS = 1000;
/** Polling a great many jobs is slow, so it pauses for this many times as long as the last round took. */
const POLL_PAUSE_RATIO = 10;
/** Taking jobs off the queue is a courtesy, which must not hold up the end of the command for longer than this. */
const TIDY_MS = 2000;
/** A finished job stays in Redis until the command has read it, or for a day if the command has gone. */
const KEEP = { age: 24 * 60 * 60 };

const ignore = () => {};
const briefly = (work: Iterable<Promise<unknown>>) =>
  Promise.race([Promise.allSettled(work), sleep(TIDY_MS, undefined, { ref: false })]);

/**
 * An event tells when to fetch an answer. But events are lost when BullMQ trims their stream, so unanswered jobs are
 * polled too. That also finds the jobs that Redis has forgotten in a restart, and they are added again.
 */
export async function openJobBoard(url: string): Promise<JobBoard> {
  const { Queue } = await loadBullMq();
  const connection = await connect(url);
  const queue = new Queue<Job>(QUEUE_NAME, { connection }).on('error', ignore);
  const submitted = new Map<string, Submitted>();
  const removals = new Set<Promise<unknown>>();
  let closedFor: string | undefined;

  function settle(id: string, answer: Answer): void {
    const waiting = submitted.get(id);
    if (!waiting) return;
    submitted.delete(id);
    waiting.settle(answer);
    const removal = queue.remove(id).catch(ignore);
    removals.add(removal);
    removal.then(() => removals.delete(removal));
  }

  function fail(id: string, reason: string): void {
    settle(id, { failure: { name: 'Error', message: `${submitted.get(id)?.job.input}: ${reason}` } });
  }

  function abandon(reason: string): void {
    closedFor ??= reason;
    for (const id of [...submitted.keys()]) fail(id, reason);
  }

  async function add(jobId: string, waiting: Submitted): Promise<void> {
    try {
      await queue.add('render', waiting.job, { jobId, removeOnComplete: KEEP, removeOnFail: KEEP });
      waiting.added = true;
    } catch (error) {
      fail(jobId, (error as Error).message);
    }
  }

  async function poll(id: string): Promise<void> {
    const waiting = submitted.get(id);
    if (!waiting?.added) return;
    const stored = await queue.getJob(id);
    if (!submitted.has(id)) return;
    if (!stored) await add(id, waiting);
    else if (stored.finishedOn && stored.returnvalue) settle(id, stored.returnvalue);
    else if (stored.finishedOn) fail(id, stored.failedReason);
  }

  async function keepPolling(): Promise<void> {
    for (let pause = POLL_MS; !closedFor; ) {
      await sleep(pause, undefined, { ref: false });
      const start = performance.now();
      await Promise.allSettled([...submitted.keys()].map(poll));
      pause = Math.min(10 * POLL_MS, Math.max(POLL_MS, POLL_PAUSE_RATIO * (performance.now() - start)));
    }
  }

  const stopFollowing = followFinishedJobs(connection, queue.toKey('events'), (id) => poll(id).catch(ignore));
  void keepPolling();

  const interrupt = () => abandon('interrupted');
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  const stopWatching = watchForLoss(connection, () => abandon(`lost the connection to ${addressOf(url)}`));
  const reminder = setTimeout(async () => {
    if ((await queue.getWorkersCount().catch(ignore)) !== 0) return;
    printNote(`waiting for a worker: start \`tercet worker --queue ${addressOf(url)} --root <folder>\``);
  }, REMINDER_MS);

  return {
    get open() {
      return closedFor === undefined;
    },
    async submit(job) {
      if (closedFor) throw new Error(`${job.input}: ${closedFor}`);
      const answer = await new Promise<Answer>((resolve) => {
        const [id, waiting] = [randomUUID(), { job, added: false, settle: resolve }];
        submitted.set(id, waiting);
        void add(id, waiting);
      });
      if ('failure' in answer) throw errorOf(answer.failure);
      return answer.outcome;
    },
    async close() {
      closedFor ??= 'the queue was closed';
      clearTimeout(reminder);
      stopWatching();
      stopFollowing();
      process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
      if (connection.status === 'ready') await briefly(removals);
      await briefly([queue.close()]);
      connection.disconnect();
    },
  };
}
