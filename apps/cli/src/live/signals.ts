import { constants } from 'node:os';

const ENDINGS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** Resolves at the first signal that asks this process to end, and sets the exit status that a shell would give. */
export function untilSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ENDINGS) {
      process.once(signal, () => {
        // Ctrl+C is the usual way to end a view.
        if (signal !== 'SIGINT') process.exitCode = 128 + constants.signals[signal];
        resolve();
      });
    }
  });
}
