import { expect, test } from 'vitest';
import { eventually, link, shaderOf, visit } from './site.fixture.ts';

const STOPPED = 'this loop had not ended after 50,000 turns for one pixel, so the frame was stopped';
const loop = (step) => `var sum = 0.0;\nfor (var i = 0; i < 4; ${step}) { sum += 0.25; }`;

test.for([true, false])('an endless shader is stopped on every backend, with isolation %s', async (isolated) => {
  // The link is one that was saved while the loop was endless.
  const saved = link('editor', { wgsl: shaderOf('sum, 0, 0', loop('')) });
  const { page, write, errors, mistake, color } = await visit(saved, { isolated, driver: 'swiftshader' });
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(isolated);
  const colors = { WebGPU: [255, 0, 0], WebGL: [0, 255, 0], CPU: [0, 0, 255] };
  for (const [backend, expected] of Object.entries(colors)) {
    const channels = expected.map((value) => (value ? 'sum' : 0));
    await page.getByLabel(backend, { exact: true }).check();
    if (backend !== 'WebGPU') await write(shaderOf(channels, loop('')));
    await eventually(errors).toBe(`editor.wgsl:3: ${STOPPED}`);
    await eventually(mistake).toEqual(['for (var i = 0; i < 4; ) { sum += 0.25; }', STOPPED]);
    await write(shaderOf(channels, loop('i++')));
    await eventually(color).toEqual(expected);
    expect([await errors(), await mistake()]).toEqual(['', ['', '']]);
  }
});

test("the example's own loop, one that a slider makes endless, and one that is only long", async () => {
  const { page, showing, copied, write, errors, color } = await visit('#editor', { isolated: false });
  await showing('editor');
  const source = await copied();
  await write(source.replace('i++', ''));
  const line = source.split('\n').findIndex((text) => text.includes('i++')) + 1;
  await eventually(errors).toBe(`editor.wgsl:${line}: ${STOPPED}`);

  const stride = '@group(0) @binding(0) var<uniform> stride: i32; // = 1 [0, 2]';
  await write(shaderOf('0, sum, 0', loop('i += select(1, stride, at.x > 100)')) + stride);
  await eventually(color).toEqual([0, 255, 0]);
  await page.getByRole('tab', { name: 'Controls' }).click();
  await page.getByRole('slider').press('Home');
  await eventually(errors).toBe(`editor.wgsl:3: ${STOPPED}`);
  await page.getByRole('slider').press('End');
  await eventually(color).toEqual([0, 128, 0]);

  await page.getByRole('tab', { name: 'Source' }).click();
  await write(shaderOf('0, 0, 1', 'for (var i = 0; i < 60000 && at.x + at.y < 2; i++) {}'));
  await page.getByRole('button', { name: 'Allow longer loops' }).click();
  await eventually(color).toEqual([0, 0, 255]);
  expect(await errors()).toBe('');
});

test('an endless loop in TypeScript is stopped, and so is one in a shader that it holds', async () => {
  const { showing, write, errors, mistake, color } = await visit('#maze?tab=source', { isolated: false });
  await showing('maze');
  const program = (scriptStep, shaderStep) => `import { PixelShader } from 'tercet';
import { createView } from 'tercet/view';
const shader = \`${shaderOf('sum, sum, 0', loop(shaderStep))}\`;
await createView({ scene: new PixelShader({ shader }), update() {
for (let i = 0; i < 4; ${scriptStep}) {}
} });`;
  await write(program('', 'i++'));
  await eventually(errors).toBe('main.ts:10: this loop ran for over 3 seconds, so it was stopped');
  await eventually(async () => (await mistake())[0]).toBe('for (let i = 0; i < 4; ) {}');
  await write(program('i++', ''));
  await eventually(errors).toBe(`main.ts:5: ${STOPPED}`);
  await write(program('i++', 'i++'));
  await eventually(color).toEqual([255, 255, 0]);
});
