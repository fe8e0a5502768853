import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CATALOG } from '@tercet/examples/gallery';
import { isBlank, loadImage } from 'tercet';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { filesUnder } from '../../scripts/build/workspace.ts';
import { runQuietly } from '../../scripts/setup/tools.js';
import { launchChromium, serve } from '../browser/harness.ts';
import { pixel } from '../command/command.fixture.ts';
import { pyramidObj } from '../command/samples.fixture.ts';
import { eventually } from './served.fixture.ts';

const folder = mkdtempSync(join(tmpdir(), 'tercet-playground-'));
runQuietly([process.execPath, 'scripts/playground.js', 'build', '--outDir', folder]);
// From a folder of a host, as a static site often is.
const files = filesUnder(folder).map((name) => [`/site/${name}`, pathToFileURL(join(folder, name))]);
const site = await serve(Object.fromEntries(files), { isolated: true });
afterAll(() => {
  site.close();
  rmSync(folder, { recursive: true });
});

async function visit(driver, hash, viewport = { width: 1000, height: 420 }) {
  const browser = await launchChromium(driver);
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport, reducedMotion: 'reduce' });
  const thrown = [];
  page.setDefaultTimeout(120_000);
  page.on('pageerror', (error) => thrown.push(String(error)));
  page.on('response', (response) => response.ok() || thrown.push(response.url()));
  onTestFinished(() => expect(thrown).toEqual([]));
  const showing = (id) => page.waitForSelector(`#stage[data-showing="${id}"] .tercet-stage[aria-busy="false"]`);
  await page.goto(`${site.url}site/index.html${hash}`);
  return {
    page,
    showing,
    text: (selector) => () => page.locator(selector).innerText(),
    async saved() {
      const [download] = await Promise.all([page.waitForEvent('download'), page.locator('#save').click()]);
      return loadImage(readFileSync(await download.path()));
    },
  };
}

test('without a GPU it says why, and every example draws on the CPU, by keyboard alone', async () => {
  const { page, showing, text, saved } = await visit('none', '');
  await showing('pbr');
  expect(await text('#notes')()).toMatch(/^WebGPU is not available here\. \w.*\nWebGL is not available here\. \w/);
  expect(await page.locator('#backends input:enabled').evaluateAll((all) => all.map(({ value }) => value))).toEqual([
    'cpu',
    'compare',
  ]);
  await page.keyboard.press('Tab');
  for (const { id, title } of CATALOG) {
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await showing(id);
    expect([await text('h1')(), await page.locator('.tercet-error').textContent()]).toEqual([title, '']);
  }
  expect(await page.locator('#gallery img').evaluateAll((all) => all.map((image) => image.naturalWidth))).toEqual(
    CATALOG.map(() => 240),
  );
  for (const { id } of CATALOG)
    expect(isBlank(await loadImage(`apps/playground/out/thumbnails/${id}.png`)), id).toBe(false);

  await page
    .locator('.cm-content')
    .fill('@fragment fn main() -> @location(0) vec4f {\n  return vec4f(0, 1, blue, 1);\n}');
  await eventually(text('.mistake')).toBe("'blue' is not declared");
  expect([await text('.wrong')(), isBlank(await saved())]).toEqual(['blue', false]);
  await page.locator('.cm-content').press('Control+End');
  await page.keyboard.insertText('\n@group(0) @binding(0) var<uniform> blue: f32; // = 0.2');
  await eventually(async () => pixel(await saved(), 5, 5)).toEqual([0, 255, 51, 255]);
  await eventually(() => page.url()).toContain('0.2');
  await page.reload();
  await showing('editor');
  await eventually(async () => pixel(await saved(), 5, 5)).toEqual([0, 255, 51, 255]);
});

test('on a phone it compares the backends, keeps its state in the address, and opens a model', async () => {
  const hash = '#wires?backend=compare&camera=1,0.5,12,0,0,0&p.shells=1&p.circles=bad';
  const { page, showing, text, saved } = await visit('swiftshader', hash, { width: 360, height: 720 });
  await showing('wires');
  const shares = (await text('.difference figcaption')()).match(/[\d.]+(?=%)/g).map(Number);
  expect(shares.map((share) => share > 99)).toEqual([true, true]);
  expect(await page.locator('.panes canvas:visible').count()).toBe(4);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await eventually(text('#figures')).toMatch(/Frame\s+[\d.]+ ms.*Draws\s+[1-9]/s);

  await page.getByLabel('WebGL', { exact: true }).check();
  await page.getByLabel('dashed').check();
  await page.getByRole('tab', { name: 'Source' }).click();
  await eventually(text('#source')).toContain("from 'tercet/view'");
  const expected = '#wires?backend=webgl&tab=source&camera=1,0.5,12,0,0,0&p.shells=1&p.dashed=true';
  await eventually(() => new URL(page.url()).hash).toBe(expected);

  const drop = (contents) =>
    page.evaluate((named) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of Object.entries(named)) dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    }, contents);
  await drop({ 'empty.glb': '' });
  await eventually(text('.tercet-error')).toBe('empty.glb: the file is empty');
  await drop({ 'a.mtl': 'newmtl m\nKd 0 0 0\nKe 0 1 0', '<b>a.OBJ': `mtllib a.mtl\nusemtl m\n${pyramidObj()}` });
  await showing('model');
  const picture = await saved();
  const [red, green] = pixel(picture, picture.width >> 1, picture.height >> 1);
  expect([await text('h1')(), green > 2 * red]).toEqual(['<b>a.OBJ', true]);

  const centreIsGreen = async () => {
    const now = await saved();
    const [r, g] = pixel(now, now.width >> 1, now.height >> 1);
    return g > 2 * r;
  };
  await page.getByRole('tab').first().click();
  await page.getByLabel('look').selectOption('clay');
  await eventually(centreIsGreen).toBe(false);
  await page.getByLabel('look').selectOption('plain');
  await eventually(centreIsGreen).toBe(true);
});
