import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../browser/harness.ts';

export const eventually = (read) => expect.poll(read, { timeout: 90_000 });

export async function addressOf({ output }) {
  await eventually(() => output.stdout || output.stderr).toMatch(/^http:.*\n/);
  return output.stdout.trim();
}

/** Gives a function that opens the page of a running command, in a browser that has no GPU. */
export function useBrowser() {
  let browser = null;
  beforeAll(async () => {
    browser = await launchChromium('none');
  });
  afterAll(() => browser?.close());
  return async (command) => {
    const page = await browser.newPage({ viewport: { width: 760, height: 320 } });
    const thrown = [];
    page.on('pageerror', (error) => thrown.push(String(error)));
    onTestFinished(() => page.close().then(() => expect(thrown).toEqual([])));
    await page.goto(await addressOf(command));
    const read = ([across, down]) => {
      const canvas = document.querySelector('canvas');
      return (
        canvas && [...canvas.getContext('2d').getImageData(across * canvas.width, down * canvas.height, 1, 1).data]
      );
    };
    return {
      page,
      color: (across = 0.5, down = 0.5) => page.evaluate(read, [across, down]),
      error: () => page.locator('.tercet-error').textContent(),
      field: (name) => page.locator(`[name="${name}"]`),
      async enter(name, text) {
        await this.field(name).fill(text);
        await this.field(name).press('Enter');
      },
    };
  };
}
