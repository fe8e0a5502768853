import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { Browser } from 'playwright-core';
import { encodePng } from 'tercet';
import { build, createServer, transformWithOxc } from 'vite';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { PLANAR_LINE, radiance } from '../../packages/image/src/codecs/radiance.fixture.ts';
import { pattern, samples } from '../../packages/image/src/codecs/samples.fixture.ts';
import { launchChromium, openPage, serve } from '../browser/harness.ts';
import { results } from './images.page.ts';

const PAGE = new URL('./images.page.ts', import.meta.url);
const whole = [
  encodePng(pattern),
  radiance('-Y 1 +X 8', PLANAR_LINE),
  ...Object.values(samples).map(({ bytes }) => bytes),
];
const holed = [...samples['JPEG 4:2:0'].bytes.subarray(0, -60), 0xff, 0xd9];
const files = [holed, ...whole.map((bytes) => [...bytes])];

let browser: Browser;
let expected: Awaited<ReturnType<typeof results>>;
beforeAll(async () => {
  [browser, expected] = await Promise.all([launchChromium('none'), results(files)]);
  expect(expected.files.map((result) => result.includes(','))).toEqual([false, ...whole.map(() => true)]);
  expect([expected.pngRead, expected.stitchParallel]).toEqual([expected.pixels, expected.stitch]);
});
afterAll(() => browser?.close());

describe('the built package gives the same bytes as the source in Node', () => {
  const root = fileURLToPath(new URL('.', import.meta.url));
  const cacheDir = mkdtempSync(join(tmpdir(), 'tercet-vite-'));
  const config = { root, cacheDir, configFile: false, logLevel: 'error' };
  afterAll(() => rmSync(cacheDir, { recursive: true }));

  async function resultsAt(url) {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    await page.goto(url);
    await page.waitForFunction('globalThis.results');
    return page.evaluate(`results(${JSON.stringify(files)})`);
  }

  test('in Node, which then exits by itself', async () => {
    const { code } = await transformWithOxc(readFileSync(PAGE, 'utf8'), 'page.ts');
    const program = `${code}\nconsole.log(JSON.stringify(await results(${JSON.stringify(files)})));`;
    // Idle workers end after 30 s, so a process that waited for them would be stopped here.
    const options = { cwd: root, timeout: 29_000 };
    const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program], options);
    expect(JSON.parse(stdout)).toEqual(expected);
  });

  test("in Vite's production build", async () => {
    const { output } = await build({ ...config, build: { write: false } });
    const site = await serve(Object.fromEntries(output.map((file) => [`/${file.fileName}`, file.code ?? file.source])));
    onTestFinished(() => site.close());
    expect(await resultsAt(`${site.url}index.html`)).toEqual(expected);
  });

  test("on Vite's development server", async () => {
    // As for an installed package, which Vite bundles beforehand.
    const optimizeDeps = { include: ['tercet'] };
    const server = await createServer({ ...config, optimizeDeps, server: { host: '127.0.0.1', port: 0, watch: null } });
    onTestFinished(() => server.close());
    await server.listen();
    expect(await resultsAt(server.resolvedUrls.local[0])).toEqual(expected);
  });
});

describe('in a page', () => {
  const modules = {
    '/shade.js': "import { ink } from './ink.js'; export default () => ink;",
    '/ink.js': 'export const ink = [0, 1, 0];',
  };

  async function open(options) {
    const tab = await openPage(browser, PAGE, options);
    onTestFinished(() => tab.close());
    return tab;
  }

  test('an isolated page with a content security policy gives the same bytes', async () => {
    const csp = "default-src 'self' data:; script-src 'self' blob: 'wasm-unsafe-eval'";
    const tab = await open({ isolated: true, csp });
    expect(await tab.call('results', files)).toEqual(expected);
    expect(tab.problems).toEqual([]);
  });

  test("opaque files read as the browser's own decoders read them", async () => {
    const tab = await open({});
    for (const name of ['JPEG 4:4:4', 'JPEG 4:2:0', 'progressive JPEG', 'grey JPEG', 'lossy WebP']) {
      expect(await tab.call('againstBrowser', samples[name].bytes), name).toEqual({ canvas: 0, decoder: 0 });
    }
  });

  test('the browser plays our animations, with their alpha and timing', async () => {
    const tab = await open({});
    const pixels = [
      [255, 0, 0, 255],
      [0, 0, 255, 102],
      [0, 0, 0, 0],
    ];
    for (const [format, quality, loop] of [
      ['apng', 90, true],
      ['apng', 90, false],
      ['webp', 100, false],
      ['webp', 90, true],
    ]) {
      const { frames, loops } = await tab.call('playedBack', { format, quality, loop, fps: 30 });
      expect([loops, frames.map(({ duration }) => duration)]).toEqual([loop, [33_000, 34_000, 33_000]]);
      const errors = frames.flatMap(({ pixel }, i) => pixel.map((value, c) => Math.abs(value - pixels[i][c])));
      expect(Math.max(...errors)).toBeLessThanOrEqual(format === 'webp' && quality < 100 ? 3 : 0);
    }
  });

  test('renderPixels explains its failures, stops when told, and then works', async () => {
    const tab = await open({ files: modules });
    expect(await tab.call('lastPixel', 'closure')).toMatchObject({
      code: 'closure',
      message: expect.stringContaining('"origin"'),
    });
    expect(await tab.call('lastPixel', 'throws')).toMatchObject({
      pixel: { x: 1, y: 2 },
      stack: expect.stringContaining('JSON.parse'),
    });
    expect(await tab.call('lastPixel', 'endless')).toMatchObject({ message: 'enough' });
    expect(await tab.call('lastPixel', './none.js')).toMatchObject({ code: 'module' });
    expect(await tab.call('lastPixel', './shade.js')).toEqual([0, 1, 0, 1]);
    expect(await tab.call('lastPixel', 'red')).toEqual([1, 0, 0, 1]);
  });

  test('a policy without blob: and a missing decoder are named', async () => {
    const tab = await open({ csp: "script-src 'self' 'wasm-unsafe-eval'" });
    await tab.page.route('**/*.wasm', (route) => route.fulfill({ status: 404 }));
    expect(await tab.call('lastPixel', 'red')).toMatchObject({
      code: 'worker',
      message: expect.stringContaining('blob:'),
    });
    await expect(tab.call('againstBrowser', samples['lossy WebP'].bytes)).rejects.toThrow('webp_dec.wasm');
  });
});
