import { expect, test } from 'vitest';
import { pyramidObj } from '../../command/samples.fixture.ts';
import { eventually, link, visit } from './site.fixture.ts';

test("a dropped model's error shows beside a shader's, a second model can be chosen, and the address follows", async () => {
  const { page, showing, drop, errors, remarks, text, color, hash } = await visit(link('editor', { wgsl: 'fn' }));
  await eventually(errors).toMatch(/^editor\.wgsl:1: .*$/);
  await drop({ 'empty.glb': '' });
  await eventually(errors).toMatch(/^editor\.wgsl:1: .*\nempty\.glb: the file is empty$/);
  await page.getByRole('button', { name: 'Close the message' }).first().click();
  expect(await errors()).toBe('empty.glb: the file is empty');

  const green = `mtllib a.mtl\nusemtl m\n${pyramidObj()}`;
  await drop({ 'a.mtl': 'newmtl m\nKd 0 0 0\nKe 0 1 0', '<b>a.OBJ': green, 'b.obj': pyramidObj() });
  await showing('model');
  expect([await text('h1')(), await errors()]).toEqual(['<b>a.OBJ', '']);
  expect(await remarks()).toMatch(
    /^These files hold 2 models\. This is <b>a\.OBJ;.*\nYour edits to “WGSL editor” are kept/,
  );
  await page.keyboard.press('Escape');
  const isGreen = async () => {
    const [red, green] = await color(0.5, 0.5);
    return green > 2 * red;
  };
  await eventually(isGreen).toBe(true);
  await page.getByLabel('look').selectOption('clay');
  await eventually(isGreen).toBe(false);
  await eventually(hash).toBe('#model?backend=cpu&p.look=clay');
  await page.getByLabel('look').selectOption('plain');
  await eventually(isGreen).toBe(true);
  await page.locator('#models').selectOption('b.obj');
  await eventually(text('h1')).toBe('b.obj');

  await page.reload();
  await eventually(remarks).toMatch(/^A link cannot hold a model: open yours again\./);
});
