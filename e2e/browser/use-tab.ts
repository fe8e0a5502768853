import { afterEach, beforeAll, expect } from 'vitest';
import { type Driver, launchChromium, openPage, type PageOptions, type Tab } from './harness.ts';

/** A tab that is open during the tests of a `describe` block. An error or a warning in the page fails the test. */
export function useTab(driver: Driver, entry: URL, options?: PageOptions, args?: readonly string[]): Tab {
  const tab = {} as Tab;
  beforeAll(async () => {
    const browser = await launchChromium(driver, args);
    try {
      Object.assign(tab, await openPage(browser, entry, options));
    } catch (error) {
      await browser.close();
      throw error;
    }
    return () => tab.close().finally(() => browser.close());
  });
  afterEach(() => expect(tab.problems.splice(0)).toEqual([]));
  return tab;
}
