import { compareImages, loadImage } from 'tercet';
import { expect, test } from 'vitest';
import { pixel } from '../../command/command.fixture.ts';
import { eventually, PHONE, visit } from './site.fixture.ts';

/** The share of pixels in which a saved picture is what the screen shows. The screen has rounded corners and a button. */
async function shareAsShown(page, picture) {
  const style =
    '.tercet-buttons, .tercet-toast, #stage::after { display: none !important } #stage { border-radius: 0 !important }';
  const screen = await loadImage(await page.locator('.tercet-stage').screenshot({ style }));
  return compareImages(screen, picture, { tolerance: 8 }).share;
}

test('on a phone, a comparison has captions beside its panes, a key and units, and is saved whole', async () => {
  const viewport = { ...PHONE, height: 700 };
  const { page, showing, text, saved } = await visit('#wires?backend=compare&p.shells=1', {
    driver: 'swiftshader',
    viewport,
  });
  await showing('wires');
  const shares = (await text('figcaption')()).match(/[\d.]+(?=% of pixels within 2\/255)/g).map(Number);
  expect(shares.map((share) => share > 99)).toEqual([true, true]);
  expect(await text('.difference figcaption')()).toMatch(/^Difference\s*up to \d+\/255\s+equal\s*≤ 2\/255\s*more$/);
  await eventually(text('#figures')).toMatch(/Frame\s+[\d.]+ ms.*Draws\s+[1-9]/s);

  const boxes = (selector) =>
    page.locator(selector).evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
  const [panes, captions] = await Promise.all([boxes('.panes canvas:visible'), boxes('figcaption')]);
  const covers = (caption) => panes.some(({ top, bottom }) => caption.top < bottom && caption.bottom > top);
  expect([panes.length, captions.map(covers)]).toEqual([4, [false, false, false, false]]);
  const cutOff = await page
    .locator('html, figcaption')
    .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth));
  expect(cutOff).toEqual([]);
  expect(await shareAsShown(page, await saved())).toBeGreaterThan(0.97);
});

test('light text is saved on its backdrop, by the key too, and the editor example answers to drag and wheel', async () => {
  const { page, showing, saved, follow, hash } = await visit('#text');
  await showing('text');
  expect(await shareAsShown(page, await saved(() => page.keyboard.press('p')))).toBeGreaterThan(0.999);

  for (const [name, corner] of Object.entries({ light: [255, 255, 255, 255], chequered: [0, 0, 0, 0] })) {
    await page.keyboard.press('g');
    await eventually(hash).toBe(`#text?backend=cpu&background=${name}`);
    expect(pixel(await saved(), 0, 0)).toEqual(corner);
  }

  await follow('#editor');
  await showing('editor');
  const { x, y } = await page.locator('.tercet-picture').boundingBox();
  await page.mouse.move(x + 50, y + 50);
  const drag = async () => {
    await page.mouse.down();
    await page.mouse.move(x + 90, y + 80);
    await page.mouse.up();
  };
  for (const gesture of [drag, () => page.mouse.wheel(0, -500)]) {
    const before = await saved();
    await gesture();
    await eventually(async () => compareImages(before, await saved(), { tolerance: 8 }).share).toBeLessThan(0.8);
  }
  await eventually(hash).toContain('p.top=');
});

test('on a phone it says what Tercet is and how to install it, and focus never goes under the picture', async () => {
  const { page, showing, text } = await visit('#pbr', { viewport: PHONE });
  await showing('pbr');
  expect(await page.getByText('A TypeScript renderer.').isVisible()).toBe(true);
  await page.getByRole('button', { name: 'Install' }).click();
  expect(await text('#install pre:visible')()).toMatch(/^npm pack\nnpm install \S+tercet-\d+\.\d+\.\d+\.tgz$/);
  await page.keyboard.press('Escape');

  await page.locator('#keys button').last().focus();
  const focusInSight = () => {
    const { left, top, width, height } = document.activeElement.getBoundingClientRect();
    return document.activeElement.contains(document.elementFromPoint(left + width / 2, top + height / 2));
  };
  while ((await page.evaluate(() => document.activeElement.id)) !== 'open') {
    await page.keyboard.press('Shift+Tab');
    await page.waitForFunction(focusInSight);
  }
});
