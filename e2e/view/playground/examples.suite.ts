import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CATALOG } from '@tercet/examples/gallery';
import { unzipSync } from 'fflate';
import { compareImages, isBlank, loadImage } from 'tercet';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { root, run } from '../../../scripts/setup/tools.js';
import { eventually, newPage, scratch, serveFolder, visit } from './site.fixture.ts';

const projects = join(scratch, 'projects');

/** Unpacks a downloaded project, and links Tercet's build and the packages that its manifest lists, and no others. */
function install(zip) {
  const files = Object.entries(unzipSync(zip));
  const put = (path, make) => {
    mkdirSync(dirname(join(projects, path)), { recursive: true });
    make(join(projects, path));
  };
  for (const [name, bytes] of files) put(name, (path) => writeFileSync(path, bytes));
  const folder = dirname(files[0][0]);
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(projects, folder, 'package.json'), 'utf8'));
  for (const name of ['tercet', ...Object.keys({ ...dependencies, ...devDependencies })])
    put(join(folder, 'node_modules', name), (path) => symlinkSync(join(root, 'e2e/node_modules', name), path));
}

test('without a GPU it says why, and every example draws on the CPU and can be downloaded, by keyboard alone', async () => {
  const { page, showing, text, errors, downloaded } = await visit('#?tab=source');
  await showing('pbr');
  expect(await text('#notes span')()).toMatch(/^WebGPU is not available here\. \w.*\nWebGL is not available here\. \w/);
  const enabled = await page.locator('#backends input:enabled').evaluateAll((all) => all.map(({ value }) => value));
  expect(enabled).toEqual(['cpu', 'compare']);
  await page.getByRole('button', { name: 'Install' }).focus();
  for (const { id, title } of CATALOG) {
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await showing(id);
    expect([await text('h1')(), await errors()]).toEqual([title, '']);
    install(await downloaded(() => page.locator('#download').dispatchEvent('click')));
  }
  const widths = await page.locator('#gallery img').evaluateAll((all) => all.map((image) => image.naturalWidth));
  expect(widths).toEqual(CATALOG.map(() => 240));
  for (const { id } of CATALOG)
    expect(isBlank(await loadImage(`apps/playground/out/thumbnails/${id}.png`)), id).toBe(false);
});

test('each downloaded example is a project whose types check, and which builds and draws', async () => {
  const inEach = (file) => CATALOG.map(({ id }) => join(projects, `tercet-${id}`, file));
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    module: 'preserve',
    target: 'es2023',
  };
  writeFileSync(join(projects, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: inEach('main.ts') }));
  const { stdout, status } = run(['tsc', '--project', projects], 'pipe');
  expect([stdout, status]).toEqual(['', 0]);

  const outDir = join(scratch, 'built');
  const options = {
    outDir,
    minify: false,
    reportCompressedSize: false,
    rolldownOptions: { input: inEach('index.html') },
  };
  await build({ root: projects, base: './', configFile: false, logLevel: 'error', build: options });
  const server = await serveFolder(outDir);
  onTestFinished(server.close);
  const page = await newPage(server.url, { viewport: { width: 160, height: 420 } });
  for (const { id } of CATALOG) {
    await page.goto(`${server.url}tercet-${id}/index.html`);
    // The map's tiles arrive after its first frame.
    const drawn = await page.waitForFunction(() => {
      const error = document.querySelector('.tercet-error')?.textContent;
      const canvas = document.querySelector('canvas');
      const bytes = canvas?.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
      return error || (bytes && new Set(new Uint32Array(bytes.buffer)).size > 4 && 'a picture');
    });
    expect(await drawn.jsonValue(), id).toBe('a picture');
  }
});

test('three.js draws in a browser that has never heard of WebGPU, and again after an edit', async () => {
  const { page, showing, follow, saved, copied, write, errors } = await visit('#maze', { isolated: false });
  await showing('maze');
  await page.evaluate(() => {
    delete Navigator.prototype.gpu;
    for (const name of Object.getOwnPropertyNames(globalThis)) if (name.startsWith('GPU')) delete globalThis[name];
  });
  await follow('#three?tab=source');
  await showing('three');
  const before = await saved();
  await write((await copied()).replace("'#3fc9b8'", "'#ff0000'"));
  await eventually(async () => compareImages(before, await saved()).share).toBeLessThan(0.95);
  expect(await errors()).toBe('');
});
