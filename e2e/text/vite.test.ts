// The built package, as an app gets it. Nothing but the page's own server is asked for anything.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build, createServer } from 'vite';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium, serve } from '../browser/harness.ts';

const root = fileURLToPath(new URL('.', import.meta.url));
const cacheDir = mkdtempSync(join(tmpdir(), 'tercet-vite-'));
const config = { root, cacheDir, configFile: false, logLevel: 'error' };
const browser = await launchChromium('none');
afterAll(() => browser.close().finally(() => rmSync(cacheDir, { recursive: true })));

const program = `import('./text.page.ts').then(async (page) =>
  console.log(JSON.stringify([await page.drawBitmapFont(), await page.drawDefaultFont()])))`;
const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', '--eval', program], { cwd: root });
const [bitmap, outlines] = JSON.parse(stdout);

async function checkPage(url) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  const assets = () => requests.flatMap((each) => /\.(wasm|woff2)$/.exec(each)?.[1] ?? []).sort();
  await page.goto(url);
  await page.waitForFunction('globalThis.drawBitmapFont');
  expect(await page.evaluate('drawBitmapFont()')).toEqual(bitmap);
  expect(assets()).toEqual([]);
  expect(await page.evaluate('drawDefaultFont()')).toEqual(outlines);
  expect(assets()).toEqual(['wasm', 'woff2']);
  expect(requests.filter((each) => new URL(each).origin !== new URL(url).origin)).toEqual([]);
}

test('Node draws both kinds of font', () => {
  expect(bitmap.inked).toBe(128);
  expect(outlines.inked).toBeGreaterThan(3000);
});

test("Vite's production build gives Node's bytes, and loads HarfBuzz only for outlines", async () => {
  const { output } = await build({ ...config, build: { write: false } });
  const site = await serve(Object.fromEntries(output.map((file) => [`/${file.fileName}`, file.code ?? file.source])));
  onTestFinished(() => site.close());
  await checkPage(`${site.url}index.html`);
});

test("so does Vite's development server", async () => {
  const optimizeDeps = { include: ['tercet', 'tercet/cpu'] };
  const server = await createServer({ ...config, optimizeDeps, server: { host: '127.0.0.1', port: 0, watch: null } });
  onTestFinished(() => server.close());
  await server.listen();
  await checkPage(server.resolvedUrls.local[0]);
});
