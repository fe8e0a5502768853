import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { launchChromium } from '../../browser/chromium.ts';
import { serve } from '../../browser/site.ts';
import type { Driver, Settings } from '../workload.ts';
import type { Session } from './session.ts';

/** Serves a bundled side and its input. Isolation gives the page a precise clock. */
const serveSide = (bundle: string, input: string) =>
  serve({ '/side.js': pathToFileURL(bundle), '/input': input && pathToFileURL(input) }, { isolated: true });

// What the page runs is given as text: tsx would add calls to its own helpers to a function.
const PICTURE = `watch.picture().then(({ data, ...rest }) => ({ ...rest, data: data.toBase64() }))`;

/** One Chromium on each driver serves a whole run. Each side gets a context, and so a process, of its own. */
const browsers = new Map<Driver, Browser>();

async function browserOn(driver: Driver): Promise<Browser> {
  const browser = browsers.get(driver) ?? (await launchChromium(driver));
  browsers.set(driver, browser);
  return browser;
}

export async function closeBrowsers(): Promise<void> {
  await Promise.all([...browsers.values()].map((browser) => browser.close()));
  browsers.clear();
}

export async function startInBrowser(
  bundle: string,
  settings: Settings,
  submitOnly: boolean,
  driver: Driver,
): Promise<Session> {
  const context = await (await browserOn(driver)).newContext();
  const server = await serveSide(bundle, settings.input);
  const close = async () => {
    await context.close();
    server.close();
  };
  try {
    const page = await context.newPage();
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
