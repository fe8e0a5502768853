import { OVER_MEMORY } from './messages.ts';

/** Milliseconds between checks. Memory can grow by some tens of megabytes in the shorter time. */
const INTERVAL = { withMemoryLimit: 20, without: 500 };

/** It runs on a thread of its own, so it works even while the main one is in an endless loop. */
const WATCHDOG = `
const { parent, memory, interval, notice } = require('node:worker_threads').workerData;
setInterval(() => {
  try {
    process.kill(process.ppid === parent ? parent : NaN, 0);
    if (process.memoryUsage.rss() <= memory) return;
    require('node:fs').writeSync(2, notice);
  } catch {
    // The parent is gone.
  }
  process.kill(process.pid, 'SIGKILL');
}, interval);`;

/** Makes this child process end when its parent does, or when it holds more than `memory` bytes. */
export function startWatchdog(memory = Infinity): void {
  // The parent may have ended while this process was starting, and then no event is left to tell of it.
  if (process.connected === false) process.exit();
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const interval = memory < Infinity ? INTERVAL.withMemoryLimit : INTERVAL.without;
  const workerData = { parent: process.ppid, memory, interval, notice: OVER_MEMORY };
  new Worker(WATCHDOG, { eval: true, workerData, execArgv: [] }).unref();
  // Ctrl+C and a service manager signal the whole process group. The parent decides whether to finish the work.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
  process.on('disconnect', () => process.exit());
}
