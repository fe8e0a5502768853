// The program that `ChildRunner` starts.
import { Worker } from 'node:worker_threads';
import type { ChildMessage } from './child-runner.ts';
import { Studio } from './studio.ts';
import { blamesFile, failureOf, type Task } from './task.ts';

/** A thread of its own sees that the parent is gone even while this one is in an endless loop. */
const WATCHDOG = `
const parent = require('node:worker_threads').workerData;
setInterval(() => {
  try {
    process.kill(process.ppid === parent ? parent : NaN, 0);
  } catch {
    process.kill(process.pid, 'SIGKILL');
  }
}, 500);`;

const studio = new Studio();
const send = (message: ChildMessage) => process.send?.(message);

new Worker(WATCHDOG, { eval: true, workerData: process.ppid, execArgv: [] }).unref();
// Ctrl+C reaches the whole process group, and what it means is for the parent to say.
process.on('SIGINT', () => {});
process.on('disconnect', () => process.exit());
process.on('message', async (task: Task) => {
  try {
    send({ type: 'done', outcome: await studio.run(task, (done, total) => send({ type: 'progress', done, total })) });
  } catch (error) {
    if (process.env.TERCET_DEBUG) console.error(error);
    send({ type: 'failed', failure: failureOf(error), fatal: !blamesFile(error) });
  }
});
