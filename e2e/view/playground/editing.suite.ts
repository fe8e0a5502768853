import { compareImages } from 'tercet';
import { expect, test } from 'vitest';
import { eventually, link, shaderOf, visit } from './site.fixture.ts';

const programOf = (color, more = '') => `import { createView } from 'tercet/view';
${more}
const blue: number = 1;
await createView({ parameters: { red: 0 }, pixel: (x, y, { red }) => { for (;;) return ${color}; } });`;

test('edited TypeScript runs with the files that it imports, and its mistakes are marked at their lines', async () => {
  const { page, showing, copied, write, saved, errors, mistake, color, text } = await visit('#maze?tab=source');
  await showing('maze');
  expect((await text('#file-tabs button')()).split('\n')).toEqual([
    'main.ts',
    'noise.ts',
    'index.html',
    'package.json',
    'README.md',
  ]);
  const [before, source] = [await saved(), await copied()];
  await page.getByRole('button', { name: 'noise.ts' }).click();
  await write('export const hash = (): number => 0;');
  await eventually(async () => compareImages(before, await saved()).share).toBeLessThan(0.9);

  await page.getByRole('button', { name: 'main.ts' }).click();
  const mistakes = {
    'const a = ;': /^Unexpected token/,
    "import { Mash } from 'tercet'; new Mash();": /^'tercet' has no export 'Mash'$/,
    "import 'left-pad';": /^the playground has no 'left-pad'/,
    "throw new Error('<img src=x>');": /^<img src=x>$/,
  };
  for (const [line, cause] of Object.entries(mistakes)) {
    await write(programOf('[0, 1, 0]', line));
    await page.keyboard.press('Control+Enter');
    await eventually(mistake).toEqual([line, expect.stringMatching(cause)]);
    expect(await errors()).toMatch(/^main\.ts:2: /);
  }
  await write(programOf('[0, 1, 0]'));
  await eventually(color).toEqual([0, 255, 0]);

  await page.getByRole('button', { name: 'Revert' }).click();
  await eventually(async () => compareImages(before, await saved()).share).toBe(1);
  expect(await copied()).toBe(source);
});

test("a link's TypeScript does not run until the visitor says so, and then gets the link's parameters", async () => {
  const code = programOf('[red, 0, 1]', "document.title = 'It ran';");
  const { page, showing, remarks, color, hash, errors } = await visit(
    link('maze', { 'p.red': 1, 'file.main.ts': code }),
  );
  await showing('maze');
  expect(await remarks()).toMatch(/^This link holds edited code, which has not been run/);
  // Neither typing, nor going away and coming back, is consent.
  await page.locator('.cm-content').press('Control+End');
  await page.keyboard.insertText(' // typed');
  await page.locator('#gallery [href="#mandelbrot"]').click();
  await showing('mandelbrot');
  await page.goBack();
  await showing('maze');
  await eventually(hash).toMatch(/p\.red=1&file\.main\.ts=import.*typed$/);
  expect(await page.title()).toBe('Maze with pages · Tercet playground');

  await page.getByRole('button', { name: 'Run this code' }).click();
  await eventually(color).toEqual([255, 0, 255]);
  expect([await page.title(), await errors()]).toEqual(['It ran', '']);
});

test("a shader's mistakes are marked at their own lines, and its edits outlive a visit to another example", async () => {
  const { page, showing, write, mistake, text, color, remarks, hash } = await visit('#editor');
  await showing('editor');
  await write(shaderOf('0, 1, blue'));
  await eventually(mistake).toEqual(['return vec4f(0, 1, blue, 1);', "'blue' is not declared"]);
  expect(await text('.wrong')()).toBe('blue');

  const valid = shaderOf('0, 1, 0');
  const lines = {
    '@group(0) @binding(0) var<uniform> blue: u32; // = 0.2': [valid, /^the note on 'blue' should be/],
    '@fragment fn other() -> @location(0) vec4f { return vec4f(); }': [valid, /one @fragment function, and has 2/],
    'fn main() -> vec4f { return vec4f(); }': ['// One.\nfn first() {}\n', /one @fragment function, and has 0/],
    '@location(0) uv: vec2f) -> @location(0) vec4f { return uv.xyxy; }': [
      '\n@fragment fn main(\n',
      /nothing supplies 'uv'/,
    ],
  };
  for (const [line, [above, cause]] of Object.entries(lines)) {
    await write(above + line);
    await eventually(mistake).toEqual([line, expect.stringMatching(cause)]);
  }

  await write(`${shaderOf('0, 1, blue')}@group(0) @binding(0) var<uniform> blue: f32; // = 0.2`);
  await page.locator('#gallery [href="#maze"]').click();
  await eventually(remarks).toBe('Your edits to “WGSL editor” are kept while this page is open.');
  await page.locator('#gallery [href="#editor"]').click();
  await eventually(color).toEqual([0, 255, 51]);
  await eventually(hash).toContain('0.2');
  await page.reload();
  await showing('editor');
  await eventually(color).toEqual([0, 255, 51]);
});
