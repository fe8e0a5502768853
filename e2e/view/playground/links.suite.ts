import { expect, test } from 'vitest';
import { eventually, visit } from './site.fixture.ts';

/** Links of format version 1, as the first release wrote them. They must open whole for good, so never change one. */
const RELEASED = {
  wires: 'backend=compare&tab=source&camera=1,0.5,12,0.25,0,-1&p.shells=1&p.circles=9&p.dashed=true',
  'l-system': 'backend=cpu&p.preset=dragon&p.rules=F%0AF+%E2%86%92+F%2BG%0AG+%E2%86%92+F-G&p.angle=90&p.depth=5',
  newton: 'backend=cpu&p.roots=3&p.stride=1%2B0.5i&p.left=-2&p.top=1&p.right=2&p.bottom=-1',
  mandelbrot: 'backend=cpu&tab=source&p.left=-1&p.top=0.5&p.right=0&p.bottom=-0.5&p.steps=20',
  editor:
    'backend=cpu&tab=controls&p.tint=%23336699&wgsl=%40group%280%29+%40binding%280%29+var%3Cuniform%3E+tint%3A+vec3f%3B%0A%40fragment+fn+main%28%29+-%3E+%40location%280%29+vec4f+%7B+return+vec4%28tint,+1%29%3B+%7D',
};

test('the links of the first release open whole', async () => {
  const { page, showing, follow, hash, remarks, errors, color } = await visit('#maze?p.page=7');
  await showing('maze');
  expect(await page.locator('[name="page"]').first().inputValue()).toBe('7');
  for (const [id, query] of Object.entries(RELEASED)) {
    await follow(`#${id}?${query}`);
    await showing(id);
    // The page writes its address from its state, so this shows that every field has arrived there.
    await page.evaluate(() => history.replaceState(null, '', '#overwritten'));
    await page.locator('[role="tab"][aria-selected="true"]').click();
    await eventually(hash).toBe(`#${id}?${query}`);
    expect([await remarks(), await errors()]).toEqual(['', '']);
  }
  expect(await color()).toEqual([0x33, 0x66, 0x99]);
});

test('keys work wherever the focus is, and the address holds the View buttons and the backend', async () => {
  const { page, showing, hash, text, follow } = await visit('#skinning');
  await showing('skinning');
  await page.getByRole('button', { name: 'Boxes' }).click();
  await page.getByRole('slider').first().focus();
  for (const key of ['w', 'c', 'l']) await page.keyboard.press(key);
  await eventually(hash).toMatch(/^#skinning\?backend=cpu&view=pause,aim,wireframe,boxes&mode=\w+&light=-0.6,0.6$/);
  const written = hash();
  await page.reload();
  await showing('skinning');
  expect((await text('#keys [aria-pressed="true"]')()).match(/^(?!Space)[A-Z][a-z].*/gm)).toEqual([
    'Pause',
    'Aim light',
    'Wireframe',
    'Boxes',
  ]);
  // After a click on a button, Space is still the view's.
  await page.getByRole('button', { name: 'Boxes' }).click();
  await page.keyboard.press(' ');
  await eventually(hash).toBe(written.replace('pause,', '').replace(',boxes', ''));

  await follow('#maze');
  await page.locator('#gallery [href="#maze"]').focus();
  await page.keyboard.press('PageDown');
  await eventually(hash).toBe('#maze?backend=cpu&p.page=2');
});

test('it says what it could not use of an address, and why a switch is off', async () => {
  const { page, showing, remarks, follow, text } = await visit('#teapot');
  await showing('pbr');
  expect(await remarks()).toBe('There is no example "teapot". This is the first example.');
  await page.getByRole('button', { name: 'Close the message' }).click();
  expect(await remarks()).toBe('');

  await follow('#maze?backend=webgl&p.columns=many&p.<b>=1&camera=1&view=spin&wgsl=x');
  await eventually(remarks).toBe(
    'The link asks for WebGL, which is not available here.\nThese parts of the link do not fit: columns, <b>, camera, spin, wgsl.',
  );
  await follow('#newton');
  expect(await page.locator('#backends input:enabled').count()).toBe(0);
  expect(await text('#notes span')()).toMatch(/^This example makes its own image .* none to choose\.$/);
  await page.getByRole('button', { name: 'Close the note' }).click();
  expect(await text('#notes span')()).toBe('');
});
