import { cpu } from '@tercet/backend-cpu';
import { createDevice } from '@tercet/commands/internal';
import { type Driver, launchChromium, openPage } from '../browser/harness.ts';
import type { Remote } from '../browser/remote.ts';
import { openProcess } from '../browser/runtimes.ts';
import { type Job, runJob } from './job.ts';

export type Run = (job: Job) => Promise<Float32Array>;
export type BackendName = 'cpu' | 'webgpu' | 'webgl' | 'webgl on Mesa' | 'webgpu on naga';

const PAGE = new URL('./compiler.page.ts', import.meta.url);

/** Mesa takes longer to compile than the others together, so it is there on request. */
export const BACKENDS: BackendName[] = ['cpu', 'webgpu', 'webgl', 'webgpu on naga'];
if (process.env.TERCET_MESA) BACKENDS.push('webgl on Mesa');

async function open(host: Driver | 'deno'): Promise<Remote> {
  if (host === 'deno') return openProcess('deno', PAGE, 'swiftshader');
  const browser = await launchChromium(host);
  const tab = await openPage(browser, PAGE);
  return { ...tab, close: () => tab.close().then(() => browser.close()) };
}

async function runOn(remote: Remote, backend: string, job: Job): Promise<Float32Array> {
  const pixels = await remote.call<Float32Array>('run', backend, job);
  // A driver that refuses a shader may say so only on the console. Unreachable code draws a warning there too.
  const problems = remote.problems.splice(0).filter((text) => !/warning\(s\) generated|warning limit/.test(text));
  if (problems.length > 0) throw new Error(problems.join('\n'));
  return pixels;
}

/** Each backend starts when it is first used. */
export function backends() {
  const remotes = new Map<string, Promise<Remote>>();
  let device: ReturnType<typeof createDevice> | undefined;
  return {
    async run(name: BackendName, job: Job): Promise<Float32Array> {
      if (name === 'cpu') {
        device ??= createDevice({ backend: cpu({ threads: 1 }) });
        return runJob(await device, job);
      }
      const host = name === 'webgpu on naga' ? 'deno' : name === 'webgl on Mesa' ? 'llvmpipe' : 'swiftshader';
      const remote = remotes.get(host) ?? open(host);
      remotes.set(host, remote);
      return runOn(await remote, name.split(' ')[0], job);
    },
    async close() {
      (await device)?.dispose();
      for (const remote of remotes.values()) await (await remote).close();
    },
  };
}
