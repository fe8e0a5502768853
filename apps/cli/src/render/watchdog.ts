import { Worker } from 'node:worker_threads';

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

/** Makes this child process live as long as its parent, and no longer. */
export function endWithParent(): void {
  new Worker(WATCHDOG, { eval: true, workerData: process.ppid, execArgv: [] }).unref();
  // Ctrl+C reaches the whole process group, and what it means is for the parent to say.
  process.on('SIGINT', () => {});
  process.on('disconnect', () => process.exit());
}
