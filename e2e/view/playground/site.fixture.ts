// The built site, served with and without cross-origin isolation, and a visitor's ways to use it.
import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { loadImage } from 'tercet';
import { afterAll, expect, onTestFinished } from 'vitest';
import { filesUnder } from '../../../scripts/build/workspace.ts';
import { runQuietly } from '../../../scripts/setup/tools.js';
import { launchChromium, serve } from '../../browser/harness.ts';
import { pixel } from '../../command/command.fixture.ts';

export const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'tercet-playground-')));
export const siteFolder = join(scratch, 'site');
runQuietly([process.execPath, 'scripts/playground.js', 'build', '--outDir', siteFolder]);

/** Serves a folder below the host's root, as a static site often is. */
export async function serveFolder(folder, options) {
  const files = filesUnder(folder).map((name) => [`/site/${name}`, pathToFileURL(join(folder, name))]);
  const server = await serve(Object.fromEntries(files), options);
  return { ...server, url: `${server.url}site/` };
}

const [isolatedSite, plainSite] = await Promise.all(
  [true, false].map((isolated) => serveFolder(siteFolder, { isolated })),
);
const browsers = new Map();
afterAll(async () => {
  for (const browser of browsers.values()) await (await browser).close();
  for (const site of [isolatedSite, plainSite]) site.close();
  rmSync(scratch, { recursive: true });
});

export const eventually = (read) => expect.poll(read, { timeout: 90_000 });

export const PHONE = { width: 360, height: 720 };
/** The smallest window with the desktop's layout, so that pictures are quick to draw. */
const SMALL_DESKTOP = { width: 920, height: 440 };

/** A page that fails its test if it throws, or asks for a file that is missing or on another host. */
export async function newPage(host, { driver = 'none', viewport = SMALL_DESKTOP } = {}) {
  if (!browsers.has(driver)) browsers.set(driver, launchChromium(driver));
  const permissions = ['clipboard-read', 'clipboard-write'];
  const page = await (await browsers.get(driver)).newPage({ viewport, reducedMotion: 'reduce', permissions });
  const faults = [];
  page.setDefaultTimeout(120_000);
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('response', (response) => response.ok() || faults.push(response.url()));
  page.on('request', (request) => request.url().includes(new URL(host).origin) || faults.push(request.url()));
  onTestFinished(() => page.close().then(() => expect(faults).toEqual([])));
  return page;
}

export async function visit(hash, { isolated = true, path = 'index.html', ...options } = {}) {
  const { url } = isolated ? isolatedSite : plainSite;
  const page = await newPage(url, options);
  await page.goto(`${url}${path}${hash}`);
  const text = (selector) => async () => (await page.locator(selector).allInnerTexts()).join('\n');
  const downloaded = async (act = () => page.locator('#save').dispatchEvent('click')) => {
    const [download] = await Promise.all([page.waitForEvent('download'), act()]);
    return readFileSync(await download.path());
  };
  const showing = (id) =>
    page.waitForSelector(`#stage[data-showing="${id}"][aria-busy="false"] .tercet-stage[aria-busy="false"]`);
  return {
    page,
    text,
    showing,
    downloaded,
    errors: text('.tercet-error .tercet-message'),
    remarks: text('.tercet-notes .tercet-message'),
    hash: () => new URL(page.url()).hash,
    saved: async (act) => loadImage(await downloaded(act)),
    /** The colour on the screen, at a fraction of the picture's width and height. */
    async color(across = 0.5, down = 0.9) {
      const { x, y, width, height } = await page.locator('.tercet-picture').boundingBox();
      const clip = { x: Math.floor(x + across * width), y: Math.floor(y + down * height), width: 1, height: 1 };
      return pixel(await loadImage(await page.screenshot({ clip })), 0, 0).slice(0, 3);
    },
    /** Follows a link to the page that is open. */
    async follow(link) {
      await page.evaluate(
        (to) =>
          new Promise((done) => {
            addEventListener('popstate', () => setTimeout(done), { once: true });
            location.hash = to;
          }),
        link,
      );
      await page.waitForSelector('#stage[aria-busy="false"]');
    },
    /** Replaces the text of the file that the editor shows. */
    async write(code) {
      await page.locator('.cm-content').press('Control+A');
      await page.keyboard.insertText(code);
    },
    /** The text of the file that the editor shows, as the copy button gives it. */
    async copied() {
      await page.locator('#copy').click();
      await eventually(text('#copy')).toBe('Copied');
      return page.evaluate(() => navigator.clipboard.readText());
    },
    /** The text of the line that is marked as wrong, and what is said under it. */
    async mistake() {
      const [line, cause] = await Promise.all(['.cm-line:has(.wrong)', '.mistake'].map((each) => text(each)()));
      return [line.trim(), cause];
    },
    drop: (contents) =>
      page.evaluate((named) => {
        const dataTransfer = new DataTransfer();
        for (const [name, text] of Object.entries(named)) dataTransfer.items.add(new File([text], name));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
      }, contents),
  };
}

export const link = (id, fields) => `#${id}?${new URLSearchParams(fields)}`;

/** A shader that runs some statements and then gives a colour. The statements start on line 2. */
export const shaderOf = (color, statements = '') =>
  `@fragment fn main(@builtin(position) at: vec4f) -> @location(0) vec4f {\n${statements}\nreturn vec4f(${color}, 1);\n}\n`;
