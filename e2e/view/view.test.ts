import { compareImages } from 'tercet';
import { describe, expect, test } from 'vitest';
import { useTab } from '../browser/use-tab.ts';
import { extent, pixel } from '../command/command.fixture.ts';

const tab = useTab('swiftshader', new URL('./view.page.ts', import.meta.url), {
  viewport: { width: 1000, height: 400 },
  csp: "default-src 'self'; script-src 'self' 'unsafe-eval' blob:; img-src data:",
});
const state = () => tab.call('state');
const middle = async () => {
  const picture = await tab.call('picture');
  return pixel(picture, picture.width >> 1, picture.height >> 1);
};
const field = (name) => tab.page.locator(`[name="${name}"]`);
const stage = () => tab.page.locator('.tercet-picture').boundingBox();
const PATIENT = { timeout: 60_000 };

async function dragBy(right, down, { button = 'left', key } = {}) {
  const { mouse, keyboard } = tab.page;
  const { x, y } = await stage();
  await mouse.move(x + 100, y + 100);
  if (key) await keyboard.down(key);
  await mouse.down({ button });
  await mouse.move(x + 100 + right, y + 100 + down, { steps: 2 });
  await mouse.up({ button });
  if (key) await keyboard.up(key);
  return state();
}

describe('the panel', () => {
  test('has each control in its place, and shows labels as text', async () => {
    await tab.call('show', 'panel');
    const names = (area) => tab.page.locator(`.tercet-${area} .tercet-label`).allTextContents();
    expect(await names('sidebar')).toEqual(['count', 'size', '<b>gain</b>', 'seed', 'preset', 'paint', 'broken']);
    expect((await names('footer')).join(' ')).toBe('left top right bottom width height mouseX mouseY page');
    expect([await names('editor'), await field('secret').count()]).toEqual([['source'], 0]);
  });

  test('marks bad text and keeps the old value', async () => {
    const enter = async (name, text) => {
      await field(name).fill(text);
      await field(name).press('Enter');
      return [await field(name).getAttribute('aria-invalid'), (await state()).values[name]];
    };
    expect(await enter('size', '-1')).toEqual(['true', 7]);
    expect(await tab.page.locator('.tercet-hint:visible').textContent()).toBe('Expected a whole number from 0');
    expect(await enter('size', '12')).toEqual(['false', 12]);
    expect(await enter('seed', '1 - 2i')).toEqual(['false', [1, -2]]);
    await field('source').fill('r?\n[');
    await tab.page.getByLabel('count slider').fill('9');
    expect((await state()).values).toMatchObject({ source: 'r?\n[', count: 9 });
  });

  test('follows a parameter that another has set, and shows an error over the last picture', async () => {
    await field('preset').selectOption('cold');
    expect([await middle(), await field('paint').inputValue()]).toEqual([[0, 0, 255, 255], '#0000ff']);
    const error = tab.page.locator('.tercet-error');
    await field('broken').check();
    expect([await middle(), await error.innerText()]).toEqual([[0, 0, 255, 255], '<i>no picture</i>']);
    await field('broken').uncheck();
    await state();
    expect(await error.isVisible()).toBe(false);
  });

  test('is driven by drags, the wheel, keys and code', async () => {
    const { x, y, width, height } = await stage();
    const { values } = await dragBy(width / 4, 0);
    expect(values).toMatchObject({ left: -3, right: 1, top: 1, width, height, mouseX: 100 + width / 4, mouseY: 100 });
    await tab.call('set', { left: 0, right: 11 });
    await tab.page.mouse.move(x, y + 50);
    await tab.page.mouse.wheel(0, -120);
    await tab.page.keyboard.press('PageDown');
    await expect.poll(async () => (await state()).values.right, PATIENT).toBeCloseTo(10);
    expect([await field('right').inputValue(), (await state()).values.page]).toEqual(['10', 1]);
    await tab.page.keyboard.press('?');
    expect(await tab.page.locator('.tercet-help').innerText()).toMatch(
      /Pan.*Zoom.*next page.*resolution.*Colour mode/s,
    );
  });
});

describe('a 3D scene', () => {
  test("orbits with Blender's middle button, coarsely until it rests", async () => {
    await tab.call('show', 'cube');
    const { pose: home } = await state();
    const turned = await dragBy(-100, 0, { button: 'middle' });
    expect(turned.pose).toEqual({ ...home, yaw: expect.closeTo(home.yaw + Math.PI / 4) });
    expect([turned.frames.find(({ draft }) => draft).height, turned.frames.at(-1).height]).toEqual([200, 400]);
    const before = extent(await tab.call('picture'));
    await dragBy(74, 0, { button: 'middle', key: 'Shift' });
    expect(extent(await tab.call('picture')).left - before.left).toBeCloseTo(0.1, 1);
    expect((await dragBy(0, -50, { button: 'middle', key: 'Control' })).pose.distance).toBeLessThan(home.distance);
    await tab.page.keyboard.press('r');
    expect((await state()).pose).toEqual(home);
  });

  test('turns under one finger, and comes nearer under two', async () => {
    const { pose: home } = await state();
    const devtools = await tab.page.context().newCDPSession(tab.page);
    const touch = (type, ...xs) =>
      devtools.send('Input.dispatchTouchEvent', { type, touchPoints: xs.map((x, id) => ({ x, y: 200, id })) });
    for (const step of [['touchStart', 300], ['touchMove', 200], ['touchEnd']]) await touch(...step);
    for (const step of [['touchStart', 300, 400], ['touchMove', 250, 450], ['touchEnd']]) await touch(...step);
    const { yaw, distance } = (await state()).pose;
    expect([yaw - home.yaw, distance / home.distance]).toEqual([expect.closeTo(Math.PI / 4), expect.closeTo(0.5)]);
    await tab.page.keyboard.press('r');
  });

  test.each([
    ['b', 1],
    ['t', 1],
    ['w', 1],
    ['c', 2],
  ])('the key %s changes it, and changes it back', async (key, more) => {
    const plain = await tab.call('picture');
    await tab.page.keyboard.press(key);
    expect(compareImages(plain, await tab.call('picture')).differing).toBeGreaterThan(500);
    for (let i = 0; i < more; i++) await tab.page.keyboard.press(key);
    expect(compareImages(plain, await tab.call('picture')).differing).toBe(0);
  });

  test('is built again only for a parameter that it reads', async () => {
    await tab.call('set', { unread: 1 });
    expect((await state()).builds).toBe(1);
    const before = extent(await tab.call('picture'));
    await tab.call('set', { side: 0.5 });
    const after = extent(await tab.call('picture'));
    expect((after.right - after.left) / (before.right - before.left)).toBeCloseTo(0.5, 1);
    expect((await state()).builds).toBe(2);
  });
});

test.each(['webgpu', 'webgl', 'cpu'])("a shader's uniforms are parameters on %s", async (backend) => {
  await tab.call('show', 'shader', backend);
  expect([await middle(), await field('tint').inputValue()]).toEqual([[255, 0, 255, 255], '#ff00ff']);
  await tab.call('set', { gain: 0.2 });
  expect(await middle()).toEqual([51, 0, 51, 255]);
  await tab.call('set', { gain: 1 });
  await state();
});

test('a 2D node is framed, and follows a drag', async () => {
  await tab.call('show', 'sprite');
  const before = extent(await tab.call('picture'));
  expect([before.left + before.right, before.bottom - before.top]).toEqual([
    expect.closeTo(1),
    expect.closeTo(0.93, 1),
  ]);
  await dragBy(50, 0);
  expect(extent(await tab.call('picture')).left - before.left).toBeCloseTo(0.05);
});

test.each(['pixels', 'generator'])(
  'endless work in %s shows a part, and gives way to a newer request',
  async (name) => {
    await tab.call('show', name);
    await expect.poll(() => tab.call('seen', 0.5, 0), PATIENT).toEqual([255, 0, 0, 255]);
    await field('stuck').uncheck();
    expect([await middle(), (await state()).frames.length]).toEqual([[0, 0, 255, 255], 1]);
  },
);
