import { resolve } from 'node:path';
import { FileError } from '@tercet/files';
import { failureOf } from '@tercet/files/internal';
import { portablePath, statOf } from '../paths.ts';
import { ChildRunner } from '../render/child-runner.ts';
import { printError, printNote, printWarning } from '../terminal.ts';
import { type Answer, type Job, QUEUE_NAME, taskOf, type WorkerSettings } from './job.ts';
import { addressOf, connect, loadBullMq } from './redis.ts';

/**
 * When a worker dies, its job goes to another some seconds later. The lock can be this short because the drawing
 * is done by a child, so this process is always free to renew it. A job that is done twice writes the same bytes.
 */
const RECOVERY = { lockDuration: 5000, stalledInterval: 1000, maxStalledCount: 5 };

/** Renders jobs until a signal comes. */
export async function serveQueue(url: string, given: WorkerSettings): Promise<void> {
  if (!statOf(given.root)?.isDirectory()) throw new FileError('not-found', given.root, 'no such folder');
  const settings = { ...given, root: resolve(given.root) };
  const { Worker } = await loadBullMq();
  const connection = await connect(url);
  const runner = new ChildRunner();

  async function answer({ data }: { data: Job }): Promise<Answer> {
    try {
      const task = taskOf(data, settings);
      printNote(`rendering ${data.input} to ${data.output}`);
      const outcome = await runner.run(task);
      const asInJob = (path: string) => (data.wholeRoot ? portablePath(settings.root, path) : resolve(path));
      const sources = Object.fromEntries(
        Object.entries(outcome.sources).map(([path, stamp]) => [asInJob(path), stamp]),
      );
      return { outcome: { ...outcome, outputs: outcome.outputs.map(asInJob), sources } };
    } catch (error) {
      printError(error);
      return { failure: failureOf(error) };
    }
  }

  const worker = new Worker(QUEUE_NAME, answer, { connection, ...RECOVERY });
  let lastProblem = '';
  worker.on('error', ({ message }) => {
    if (message !== lastProblem) printWarning(`${addressOf(url)}: ${message}`);
    lastProblem = message;
  });
  const signalled = new Promise<void>((done) => {
    const stop = () => {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      done();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
  await worker.waitUntilReady();
  printNote(`waiting for jobs from ${addressOf(url)}, under ${settings.root}`);
  await signalled;
  await worker.close(connection.status !== 'ready');
  await runner.close();
  connection.disconnect();
}
