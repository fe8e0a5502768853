import { fork } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import type { Settings } from '../workload.ts';
import type { Session } from './session.ts';

export async function startInNode(
  bundle: string,
  settings: Settings,
  submitOnly: boolean,
  nodeFlags: string[],
): Promise<Session> {
  const job = JSON.stringify([pathToFileURL(bundle), settings, submitOnly]);
  const child = fork(new URL('./node-child.js', import.meta.url), [job], {
    execArgv: nodeFlags,
    serialization: 'advanced',
  });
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
