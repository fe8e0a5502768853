import { readFileSync } from 'node:fs';
import { compareImages, loadImage } from 'tercet';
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
    expect(await tab.page.locator('.tercet-pending').textContent()).toBe('Drawing');
    await field('stuck').uncheck();
    expect([await middle(), (await state()).frames.length]).toEqual([[0, 0, 255, 255], 1]);
  },
);

const press = (key) => tab.page.keyboard.press(key);
const textOf = (name) => tab.page.locator(`.tercet-${name}`).textContent();
const countOf = ({ data }, [red, green, blue]) =>
  data.filter((_, at) => at % 4 === 0 && data[at] === red && data[at + 1] === green && data[at + 2] === blue).length;

async function enter(name, text) {
  await field(name).fill(text);
  await field(name).press('Enter');
  return state();
}

describe('a flat view', () => {
  test('refines a first coarse picture, and has a status line', async () => {
    await tab.call('show', 'plot');
    await state();
    const { height } = await stage();
    const { frames } = await enter('span', '2 .. 9');
    expect(frames.slice(-3).map((frame) => frame.height)).toEqual([1 / 4, 1 / 2, 1].map((s) => Math.round(s * height)));
    expect([await textOf('status'), await field('span').inputValue()]).toEqual([`<b>7</b> at ${height}`, '2..9']);
  });

  test("refuses bad text for a type of the user's own", async () => {
    expect((await enter('span', '9..2')).values.span).toEqual({ from: 2, to: 9 });
    expect(await tab.page.locator('.tercet-hint:visible').textContent()).toBe('Expected text such as 1..2');
    await press('Escape');
  });

  test('shows in its footer the bounds that are drawn, zooms by its step, and is reset by a double click', async () => {
    const { width, height } = await stage();
    const footer = () => Promise.all(['left', 'top', 'right'].map(async (name) => +(await field(name).inputValue())));
    const around = (middle, half) => [middle - (half * width) / height, half, middle + (half * width) / height];
    const near = (numbers) => numbers.map((number) => expect.closeTo(number, 4));
    await enter('left', '0');
    expect(await footer()).toEqual(near(around(0.5, 1)));
    await press('Escape');
    await press('+');
    expect(await footer()).toEqual(near(around(0.5, 0.5)));
    await tab.page.mouse.dblclick(100, 100);
    expect(await footer()).toEqual(near(around(0, 1)));
  });

  const saved = async (ask) => {
    await state();
    const [download] = await Promise.all([tab.page.waitForEvent('download'), ask()]);
    return { name: download.suggestedFilename(), ...(await loadImage(readFileSync(await download.path()))) };
  };

  test('is saved with its background by a button', async () => {
    const [picture, { width, height }] = [await saved(() => tab.page.getByLabel('Save a PNG').click()), await stage()];
    expect(picture).toMatchObject({ name: 'A-plot-1-2.png', width, height });
    // A fifth of white over #14161c.
    expect(pixel(picture, 9, 9)).toEqual([67, 69, 73, 255].map((byte) => expect.closeTo(byte, -0.5)));
  });

  test('is saved by a key, on white or on nothing', async () => {
    for (const alpha of [255, 51]) {
      await press('g');
      expect(pixel(await saved(() => press('p')), 9, 9)).toEqual([255, 255, 255, alpha]);
    }
  });
});

describe('a box', () => {
  test('keeps a width and a height of its own', async () => {
    await tab.call('show', 'box');
    expect((await state()).values).toMatchObject({ width: 4, height: 1 });
    await enter('height', '2');
    await press('Escape');
    await press('1');
    const picture = await tab.call('picture');
    const { left, top, right, bottom } = extent(picture);
    expect(((right - left) * picture.width) / ((bottom - top) * picture.height)).toBeCloseTo(2, 1);
  });

  test('has labels that break between words alone', async () => {
    const linesOfWords = (label) =>
      Array.from(label.textContent.matchAll(/\S+/g), ({ 0: word, index }) => {
        const range = new Range();
        range.setStart(label.firstChild, index);
        range.setEnd(label.firstChild, index + word.length);
        return label.scrollWidth > label.clientWidth ? 'cut short' : range.getClientRects().length;
      });
    const labels = await tab.page.locator('.tercet-label').all();
    const lines = await Promise.all(labels.map((label) => label.evaluate(linesOfWords)));
    expect(lines.flat()).toEqual(Array(10).fill(1));
  });

  test("leaves the browser's menu to a right click with Shift", async () => {
    const opens = (shiftKey) =>
      tab.page.locator('.tercet-picture').evaluate((picture, shiftKey) => {
        return picture.dispatchEvent(
          new MouseEvent('contextmenu', { button: 2, buttons: 2, shiftKey, cancelable: true }),
        );
      }, shiftKey);
    expect([await opens(false), await opens(true)]).toEqual([false, true]);
  });
});

test.each(['box', 'ball'])('the bounding box of a %s has the colour that is asked for', async (name) => {
  await tab.call('show', name);
  await press('b');
  const { data } = await tab.call('picture');
  const isMagenta = (_, at) => at % 4 === 0 && data[at] > 200 && data[at + 1] < 40 && data[at + 2] > 200;
  expect(data.filter(isMagenta).length).toBeGreaterThan(50);
});

test('keys work after a click on a slider, and r frames a shape that has grown', async () => {
  await tab.call('show', 'ball');
  const [before, { pose }] = [extent(await tab.call('picture')), await state()];
  const slider = await tab.page.getByLabel('radius slider').boundingBox();
  await tab.page.mouse.click(slider.x + slider.width - 1, slider.y + slider.height / 2);
  await press('r');
  const after = await state();
  expect([after.values.radius, after.pose.distance / pose.distance]).toEqual([10, expect.closeTo(10)]);
  expect(extent(await tab.call('picture')).left).toBeCloseTo(before.left, 1);
});

test('a 2D scene that has grown is framed too, in a view that has the pointer and not the focus', async () => {
  await tab.call('showInBox', 'tile');
  const before = countOf(await tab.call('picture'), [255, 0, 0]);
  await tab.call('set', { side: 200 });
  await tab.page.mouse.move(900, 300);
  await press('r');
  expect(countOf(await tab.call('picture'), [255, 0, 0])).toBeGreaterThan(1.5 * before);
  await tab.page.mouse.move(100, 100);
  await press('r');
  expect(countOf(await tab.call('picture'), [255, 0, 0]) / before).toBeCloseTo(1, 1);
});

test('work that fails halfway leaves the last whole picture, and a message that can be closed', async () => {
  await tab.call('show', 'fragile');
  await state();
  await field('fails').check();
  expect([await middle(), await textOf('error')]).toEqual([[0, 0, 255, 255], 'halfway']);
  await tab.page.getByLabel('Close the message').click();
  expect(await tab.page.locator('.tercet-error').isVisible()).toBe(false);
});

test('an animation goes on after a bad frame', async () => {
  await tab.call('show', 'stumbling');
  await expect.poll(() => tab.call('frameCount'), PATIENT).toBeGreaterThan(4);
  expect(await textOf('error')).toBe('');
});
