/**
 * Removes temporary files when the process is told to end. It listens only while there is such a file, and does not
 * change what a signal does: the process ends as it would have, unless the app has a listener of its own.
 */

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** One set for the whole process, as its signals are. */
const pending = /* @__PURE__ */ new Set<string>();

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, onSignal);
  process.off('exit', removeAll);
}

function removeAll(): void {
  const { unlinkSync } = process.getBuiltinModule('node:fs');
  for (const path of pending) {
    try {
      unlinkSync(path);
    } catch {
      // It has its final name already.
    }
  }
  pending.clear();
  stopListening();
}

function onSignal(signal: NodeJS.Signals): void {
  removeAll();
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

/** Has a file removed if a signal comes or the process exits, until `unwatch` is called for it. */
export function watch(path: string): void {
  if (pending.size === 0) {
    // First in line, so that the app's listeners find no other beside them.
    for (const signal of SIGNALS) process.prependListener(signal, onSignal);
    process.on('exit', removeAll);
  }
  pending.add(path);
}

/** False once a signal has had the file removed. */
export function isWatched(path: string): boolean {
  return pending.has(path);
}

export async function unwatch(path: string): Promise<void> {
  // A signal that has arrived reaches its listener in this turn of the event loop, and would be lost without one.
  await new Promise((resolve) => setImmediate(resolve));
  if (pending.delete(path) && pending.size === 0) stopListening();
}
