import { cpu } from '@tercet/backend-cpu';
import { createDevice } from '@tercet/commands/internal';
import { type Driver, launchChromium, openPage } from '../browser/harness.ts';
import { type Job, runJob } from './job.ts';

export type Run = (job: Job) => Promise<Float32Array>;

async function openBrowser(driver: Driver) {
  const browser = await launchChromium(driver);
  const tab = await openPage(browser, new URL('./compiler.page.ts', import.meta.url));
  const on =
    (name: string): Run =>
    async (job) => {
      const pixels = await tab.call<Float32Array>('run', name, job);
      // A driver that refuses a shader may say so only on the console. Unreachable code draws a warning there too.
      const problems = tab.problems.splice(0).filter((text) => !/warning\(s\) generated|warning limit/.test(text));
      if (problems.length > 0) throw new Error(problems.join('\n'));
      return pixels;
    };
  return { on, close: () => tab.close().then(() => browser.close()) };
}

export type BackendName = 'cpu' | 'webgpu' | 'webgl' | 'webgl on Mesa';

/** Mesa takes longer to compile than the others together, so it is there on request. */
export const BACKENDS: BackendName[] = ['cpu', 'webgpu', 'webgl'];
if (process.env.TERCET_MESA) BACKENDS.push('webgl on Mesa');

/** Each backend starts when it is first used. */
export function backends() {
  const browsers = new Map<Driver, ReturnType<typeof openBrowser>>();
  let device: ReturnType<typeof createDevice> | undefined;
  return {
    async run(name: BackendName, job: Job): Promise<Float32Array> {
      if (name === 'cpu') {
        device ??= createDevice({ backend: cpu({ threads: 1 }) });
        return runJob(await device, job);
      }
      const driver = name === 'webgl on Mesa' ? 'llvmpipe' : 'swiftshader';
      const browser = browsers.get(driver) ?? openBrowser(driver);
      browsers.set(driver, browser);
      return (await browser).on(name === 'webgpu' ? name : 'webgl')(job);
    },
    async close() {
      (await device)?.dispose();
      for (const browser of browsers.values()) await (await browser).close();
    },
  };
}
