import { decodeImage, type Pixmap } from 'tercet';
import { expect } from 'vitest';
import { readGolden } from '../parity/goldens.ts';
import { judge, STANDARDS, type Standard } from '../parity/judge.ts';
import type { Tab } from './harness.ts';

/** The colour of the page behind the canvas. */
const PAGE_COLOR = [200, 90, 30];
/** Milliseconds. A frame reaches the screen some time after it is drawn, and nothing says when. */
const PATIENCE = 20_000;

function overPage({ width, height, data }: Pixmap): Pixmap {
  const blend = (value: number, at: number) => {
    const alpha = data[at | 3] / 255;
    return at % 4 === 3 ? 255 : Math.round(value * alpha + PAGE_COLOR[at % 4] * (1 - alpha));
  };
  return { width, height, data: Uint8Array.from(data, blend) };
}

export async function expectGolden(picture: Pixmap, name: string) {
  expect(judge(picture, await readGolden(name), STANDARDS.swiftshader).fault).toBeUndefined();
}

/** Checks that a screenshot of the top left of the page, `size` in CSS pixels, shows an example's golden. */
export async function expectOnScreen(
  tab: Tab,
  name: string,
  size: { width: number; height: number },
  standard: Standard = STANDARDS.swiftshader,
) {
  const expected = overPage(await readGolden(name));
  const fault = async () => {
    const shot = await decodeImage(await tab.page.screenshot({ clip: { x: 0, y: 0, ...size } }));
    return judge(shot, expected, standard).fault;
  };
  await expect.poll(fault, { timeout: PATIENCE, message: name }).toBeUndefined();
}

/** Has canvas.page.ts draw an example, and checks the screen. */
export async function expectShown(tab: Tab, name: string, standard?: Standard) {
  await expectOnScreen(tab, name, await tab.call('show', name), standard);
}
