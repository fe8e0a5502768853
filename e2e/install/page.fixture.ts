import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { expect, onTestFinished, vi } from 'vitest';
import { root } from '../../scripts/setup/tools.js';
import { ISOLATION, serve } from '../browser/site.ts';
import { start } from '../command/command.fixture.ts';
import { judge, STANDARDS } from '../parity/judge.ts';
import { HTML, page } from './app.fixture.ts';
import { env, run, write } from './project.fixture.ts';

const VITE = join(root, 'e2e/node_modules/vite/bin/vite.js');
/** What Vite says of a build on a busy machine. */
const TIMINGS = /\[PLUGIN_TIMINGS\].*?Learn more at \S+/s;

/** By the path that each is served at, as docs/installing.md lists them. */
const ASSETS = {
  'mozjpeg_dec.wasm': '@jsquash/jpeg/codec/dec/',
  'draco3dgltf/draco_decoder_gltf.wasm': '',
  'draco3dgltf/draco_decoder_gltf_nodejs.js': '',
  'harfbuzzjs/dist/harfbuzz.wasm': '',
  'inter-ui/variable/InterVariable.woff2': '',
};

/** Writes the user's page and builds it, with no settings. Vite warns, for one, of a `node:` import. */
export async function buildPage(project, from, gpus = []) {
  write(project, { 'index.html': HTML, 'page.js': page(from, gpus) });
  expect((await run(project, process.execPath, VITE, 'build')).stderr.replace(TIMINGS, '').trim()).toBe('');
}

export async function serveWithVite(project, { command, isolated }) {
  const settings = { server: { headers: isolated ? ISOLATION : {} } };
  write(project, { 'vite.config.js': `export default ${JSON.stringify(settings)};` });
  const vite = start(process.execPath, [VITE, command, '--host', '127.0.0.1', '--port', '0'], { cwd: project, env });
  const [url] = await vi.waitUntil(() => /http:\S+\//.exec(vite.output.stdout), 120_000);
  return { url, isolated, errors: () => vite.output.stderr };
}

export async function serveWithEsbuild(project) {
  const stdin = { contents: page('whole', []), resolveDir: project };
  const [bundle] = (await build({ stdin, bundle: true, format: 'esm', minify: true, write: false })).outputFiles;
  const files = { '/': HTML, '/page.js': bundle.contents, '/model.glb': pathToFileURL(join(project, 'model.glb')) };
  for (const [path, folder] of Object.entries(ASSETS)) {
    files[`/${path}`] = pathToFileURL(join(project, 'node_modules', folder, path));
  }
  const { url, close } = await serve(files, { isolated: true });
  onTestFinished(close);
  return { url, isolated: true, errors: () => '' };
}

/** Expects a served page to give what Node gave. Returns the names of the backends that drew. */
export async function expectPage(browser, { url, isolated, errors }, inNode) {
  const tab = await browser.newPage();
  onTestFinished(() => tab.close());
  const problems = [];
  tab.on('pageerror', (error) => problems.push(String(error)));
  tab.on('response', (response) => response.status() >= 400 && problems.push(`${response.status()} ${response.url()}`));
  await tab.goto(url, { timeout: 120_000 });
  expect(problems).toEqual([]);

  const { pictures, ...rest } = await tab.evaluate('result');
  expect(rest).toEqual({ ramp: inNode.ramp, textWidth: inNode.textWidth, isolated });
  for (const [backend, picture] of Object.entries(pictures)) {
    const standard = backend === 'cpu' ? STANDARDS.identical : STANDARDS.swiftshaderLoose;
    expect(judge(picture, inNode.picture, standard).fault, backend).toBeUndefined();
  }
  // One for the per-pixel function, and the CPU's two.
  expect(tab.workers().length).toBe(isolated ? 3 : 1);
  expect([...problems, errors()].join('')).toBe('');
  return Object.keys(pictures);
}
