import { pathToFileURL } from 'node:url';
import { launchChromium } from '../../browser/chromium.ts';
import { serve } from '../../browser/site.ts';
import type { Driver, Settings } from '../workload.ts';
import type { Session } from './session.ts';

/** Serves a bundled side and its input. Isolation gives the page a precise clock. */
const serveSide = (bundle: string, input: string) =>
  serve({ '/side.js': pathToFileURL(bundle), '/input': input && pathToFileURL(input) }, { isolated: true });

// What the page runs is given as text: tsx would add calls to its own helpers to a function.
const PICTURE = `watch.picture().then(({ data, ...rest }) => ({ ...rest, data: data.toBase64() }))`;

export async function startInBrowser(
  bundle: string,
  settings: Settings,
  submitOnly: boolean,
  driver: Driver,
): Promise<Session> {
  const server = await serveSide(bundle, settings.input);
  const browser = await launchChromium(driver);
  const close = async () => {
    await browser.close();
    server.close();
  };
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    await page.evaluate(`import('/side.js').then(async ({ start, stopwatch }) => {
      globalThis.watch = stopwatch(await start(${JSON.stringify({ ...settings, input: `${server.url}input` })}), ${submitOnly});
    })`);
    return {
      time: () => page.evaluate('watch.time()'),
      async picture() {
        const picture = await page.evaluate<{ width: number; height: number; data: string }>(PICTURE);
        return { ...picture, data: Buffer.from(picture.data, 'base64') };
      },
      peakMemory: async () => undefined,
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
