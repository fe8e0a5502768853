import { type ForkOptions, fork } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { vulkanEnvironment } from '../../browser/system.js';
import type { Settings } from '../workload.ts';
import type { Session } from './session.ts';

export const startInNode = (bundle: string, settings: Settings, submitOnly: boolean, nodeFlags: string[]) =>
  startModule(pathToFileURL(bundle), [settings, submitOnly], { execArgv: nodeFlags });

export function startOnLavapipe(bundle: string, settings: Settings, submitOnly: boolean): Promise<Session> {
  const env = { ...vulkanEnvironment('lavapipe'), LP_NUM_THREADS: settings.threads?.toString() };
  return startModule(pathToFileURL(bundle), [{ ...settings, onDawn: true }, submitOnly], { env, execArgv: [] });
}

/** Starts a process on a module that exports `start` and `stopwatch`. Each of those takes one of the `args`. */
export async function startModule(module: URL, args: readonly unknown[], options: ForkOptions): Promise<Session> {
  const job = JSON.stringify([module, ...args]);
  const child = fork(new URL('./node-child.js', import.meta.url), [job], { ...options, serialization: 'advanced' });
  const exited = once(child, 'exit');
  const died = exited.then(([status, signal]) => Promise.reject(new Error(`its process ended: ${signal ?? status}`)));
  const answer = async () => (await Promise.race([once(child, 'message'), died]))[0];
  const ask = (method: keyof Session) => {
    child.send(method);
    return answer();
  };
  await answer();
  return {
    time: () => ask('time'),
    picture: () => ask('picture'),
    peakMemory: () => ask('peakMemory'),
    async close() {
      if (child.connected) child.disconnect();
      await exited;
    },
  };
}
