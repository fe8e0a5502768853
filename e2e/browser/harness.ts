import type { Browser, BrowserContextOptions } from 'playwright-core';
import { bundle } from './bundle.ts';
import { type Files, type SiteOptions, serve } from './site.ts';

export { bundle } from './bundle.ts';
export { type Driver, launchChromium } from './chromium.ts';
export { type Files, serve } from './site.ts';

export interface PageOptions extends SiteOptions, Pick<BrowserContextOptions, 'deviceScaleFactor' | 'viewport'> {
  /** More files to serve. */
  readonly files?: Files;
  /** Messages on the console that are no problem. */
  readonly expected?: RegExp;
}

/** ANGLE logs this warning for every read on SwiftShader. */
const ADVICE = /GPU stall due to ReadPixels/;

/** This function is a string so that the test runner does not transform it. */
const CALL = `async ([name, args]) => {
  const main = await import('/main.js');
  // The call needs its own task, since the debugger's task is exempt from the content security policy.
  await new Promise((resolve) => setTimeout(resolve));
  return main[name](...args);
}`;

/**
 * Opens a page in which the exports of a module can be called. Arguments and results may hold typed arrays.
 *
 * @example
 * const browser = await launchChromium('swiftshader');
 * const tab = await openPage(browser, new URL('./draw.page.ts', import.meta.url), { isolated: true });
 * const pixels = await tab.call('draw', 'webgl');
 * await tab.close();
 * await browser.close();
 */
export async function openPage(browser: Browser, entry: string | URL, options: PageOptions = {}) {
  const { files, expected, deviceScaleFactor, viewport } = options;
  const site = await serve({ ...(await bundle(entry)), ...files }, options);
  const page = await browser.newPage({ deviceScaleFactor, viewport });
  /** Uncaught errors, and warnings and errors on the console. */
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('console', (message) => {
    const harmless = [ADVICE, expected].some((pattern) => pattern?.test(message.text()));
    if (['warning', 'error'].includes(message.type()) && !harmless) problems.push(message.text());
  });
  await page.goto(site.url);
  const caller = await page.evaluateHandle(`(${CALL})`);
  return {
    page,
    problems,
    call: <Result>(name: string, ...args: unknown[]) =>
      caller.evaluate((call, input) => (call as (input: unknown) => Result)(input), [name, args]) as Promise<Result>,
    async close() {
      await page.close();
      site.close();
    },
  };
}

export type Tab = Awaited<ReturnType<typeof openPage>>;
