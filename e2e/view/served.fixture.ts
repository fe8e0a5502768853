import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../browser/harness.ts';

export const eventually = (read) => expect.poll(read, { timeout: 90_000 });

export async function addressOf({ output }) {
  await eventually(() => output.stdout || output.stderr).toMatch(/^http:.*\n/);
  return output.stdout.trim();
}

/** Gives a function that opens the page of a running command, by default in a browser that has no GPU. */
export function useBrowser(driver = 'none') {
  let browser = null;
  beforeAll(async () => {
    browser = await launchChromium(driver);
  });
  afterAll(() => browser?.close());
  return async (command) => {
    // Ctrl+C lets the command end its own processes. One that is still starting hangs if its folder is removed.
    onTestFinished(() => command.child?.kill('SIGINT') && command.ended);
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
      note: () => page.locator('.tercet-notes').textContent(),
      pending: () => page.locator('.tercet-pending').textContent(),
      status: () => page.locator('.tercet-status').textContent(),
      /** Drags with the left button, from near the middle of the picture. */
      async drag(right, down = 0) {
        await page.mouse.move(250, 150);
        await page.mouse.down();
        await page.mouse.move(250 + right, 150 + down);
        await page.mouse.up();
      },
      field: (name) => page.locator(`[name="${name}"]`),
      async enter(name, text) {
        await this.field(name).fill(text);
        await this.field(name).press('Enter');
      },
    };
  };
}
