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
  // Ctrl+C and a service manager signal the whole process group. The parent decides whether to finish the work.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
  process.on('disconnect', () => process.exit());
}
