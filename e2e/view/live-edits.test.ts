// What a user's edits in the page and saves of the file do to one another.
import { expect, test } from 'vitest';
import { extent, folderWith } from '../command/command.fixture.ts';
import { pyramidObj } from '../command/samples.fixture.ts';
import { eventually, useBrowser } from './served.fixture.ts';

const visit = useBrowser();

const definition = (body) => `import { existsSync, writeFileSync } from 'node:fs';
  import { boxGeometry, createImage, LambertMaterial, Mesh } from 'tercet';
  import { box, sphere } from 'tercet/sdf';
  import { defineView } from 'tercet/view';
  export default defineView({ ${body} });`;
const ball = (parameters) =>
  definition(`parameters: { ${parameters} }, size: [64, 48], scene: ({ radius }) => sphere(radius)`);

test('only edits outlive a save, the panel follows the file, and a reload keeps the edits and the camera', async () => {
  const folder = folderWith({ 'a.ts': ball('radius: 1, spare: 1') });
  const view = await visit(folder.launch('view a.ts'));
  const { page } = view;
  const labels = () => page.locator('.tercet-label').allTextContents();
  const covers = async () => [(await view.color())?.[3], (await view.color(0.1))?.[3]];
  await eventually(covers).toEqual([255, 0]);
  await view.drag(60, 20);

  folder.write('a.ts', ball('radius: -1, spare: 1').replace('sphere(radius)', 'box([radius, 1, 1])'));
  await eventually(view.error).toMatch(/^a.ts:5: .* is -1/);
  folder.write('a.ts', ball('radius: 0.8, renamed: 2'));
  await eventually(labels).toEqual(['radius', 'renamed']);
  await eventually(view.error).toBe('');
  expect(await view.field('radius').inputValue()).toBe('0.8');

  await view.enter('radius', '2');
  await eventually(covers).toEqual([255, 255]);
  await page.keyboard.press('Escape');
  await page.keyboard.press('r');
  await eventually(covers).toEqual([255, 0]);

  await view.drag(-40);
  const picture = () => page.evaluate(() => document.querySelector('canvas')?.toDataURL());
  await view.enter('renamed', '5');
  await eventually(() => page.url()).toMatch(/#camera=[^&]+&p.radius=2&p.renamed=5$/);
  const address = page.url();
  await page.reload();
  await eventually(picture).toBeDefined();
  expect([await covers(), await view.field('renamed').inputValue(), page.url()]).toEqual([[255, 0], '5', address]);
});

test("render keeps a box's own width and height, and a placeholder still gets the picture's", async () => {
  const box = 'new Mesh(boxGeometry({ width, height, depth: 0.01 }), new LambertMaterial())';
  const folder = folderWith({
    'box.ts': definition(`parameters: { width: 4, height: 1 }, scene: ({ width, height }) => ${box}`),
    'size.ts': definition(
      `parameters: { width: 1 }, image: ({ width }) => createImage(1, 1, { fill: [0, 0, width / 255] })`,
    ),
  });
  await folder.tercet('render box.ts size.ts --out-dir out --size 64x48');
  const { top, bottom } = extent(await folder.image('out/box.png'));
  expect([top > 0.1, bottom < 0.9, (await folder.image('out/size.png')).data[2]]).toEqual([true, true, 64]);
});

test('notes on uniforms give the values of a view, a width among them', async () => {
  const shader = `struct Inputs {
      light: vec3f, // = 0.2, 0.4, 0.8
      width: f32, // = 0.5 [0, 4] how wide
      half: f32, // = width / 2
    }
    @group(0) @binding(0) var<uniform> u: Inputs;
    @fragment fn main() -> @location(0) vec4f { return vec4f(2 * u.width * u.light + u.half, 1); }`;
  const view = await visit(folderWith({ 'a.wgsl': shader }).launch('view a.wgsl'));
  await eventually(view.color).toEqual([51, 102, 204, 255]);
  await view.enter('width', '0');
  await eventually(view.color).toEqual([0, 0, 0, 255]);
});

test('of two linked parameters the last that was typed wins, however late the reactions come', async () => {
  const folder = folderWith({
    'a.ts': definition(`parameters: {
        radius: { type: 'float', value: 1, onChange: (all) => all.set({ diameter: 2 * all.values.radius }) },
        diameter: { type: 'float', value: 2, onChange: (all) => all.set({ radius: all.values.diameter / 2 }) },
        slow: false,
      },
      status: ({ radius, diameter }) => radius + ' ' + diameter,
      image({ slow }) {
        if (slow) for (writeFileSync('began', ''); !existsSync('go'); );
        return createImage(1, 1);
      }`),
  });
  const view = await visit(folder.launch('view a.ts'));
  await view.field('slow').check();
  await eventually(() => folder.list()).toContain('began');
  await view.enter('radius', '3');
  await view.enter('diameter', '10');
  await view.field('radius').fill('7.');
  folder.write('go', '');
  await eventually(view.status).toBe('5 10');
  expect(await view.field('radius').inputValue()).toBe('7.');
});

test('a pixel function can still be panned while its file is broken, and while a save is pending', async () => {
  const source = definition(`parameters: { left: 0, right: 1, fails: false },
    pixel(_x, _y, { left, fails }) {
      if (fails) throw new Error('no colour');
      return [left < 0 ? 1 : 0, 0, 1];
    }`);
  const folder = folderWith({ 'a.ts': source });
  const view = await visit(folder.launch('view a.ts'));
  await eventually(view.color).toEqual([0, 0, 255, 255]);
  // An error ends the workers, so those that follow import the module again.
  await view.field('fails').check();
  await eventually(view.error).toContain('no colour');
  folder.write('a.ts', `${source} (`);
  await eventually(view.error).toMatch(/a.ts:9: Unexpected/);
  await view.field('fails').uncheck();
  await view.drag(50);
  await eventually(view.color).toEqual([255, 0, 255, 255]);
  folder.write('a.ts', `await new Promise(() => setInterval(() => {}, 1000)); ${source}`);
  await eventually(view.pending).toBe('Loading a.ts');
});

test('a model is shown in the look that is asked for, with its warnings', async () => {
  const folder = folderWith({ 'a.obj': `mtllib gone.mtl\n${pyramidObj()}` });
  const view = await visit(folder.launch('view a.obj --look clay --color red'));
  const isRed = async () => {
    const [red, green, , alpha] = (await view.color(0.5, 0.6)) ?? [];
    return alpha === 255 && red > 2 * green;
  };
  await eventually(isRed).toBe(true);
  expect(await view.note()).toMatch(/^a.obj: refers to "gone.mtl"/);
});
