import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { root } from '../../scripts/setup/tools.js';
import { ISOLATION } from '../browser/site.ts';
import { start } from '../command/command.fixture.ts';
import { judge, STANDARDS } from '../parity/judge.ts';
import { HTML, page } from './app.fixture.ts';
import { env, run, write } from './project.fixture.ts';

const VITE = join(root, 'e2e/node_modules/vite/bin/vite.js');

/** Writes the user's page and builds it, with no settings. Vite warns, for one, of a `node:` import. */
export async function buildPage(project, from, gpus = []) {
  write(project, { 'index.html': HTML, 'page.js': page(from, gpus) });
  expect((await run(project, process.execPath, VITE, 'build')).stderr).toBe('');
}

/** Serves the page, and expects it to give what Node gave. Returns the names of the backends that drew. */
export async function visitPage(browser, project, inNode, { command, isolated }) {
  const settings = { server: { headers: isolated ? ISOLATION : {} } };
  write(project, { 'vite.config.js': `export default ${JSON.stringify(settings)};` });
  const vite = start(process.execPath, [VITE, command, '--host', '127.0.0.1', '--port', '0'], { cwd: project, env });
  const [url] = await vi.waitUntil(() => /http:\S+\//.exec(vite.output.stdout), 120_000);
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
  expect([...problems, vite.output.stderr].join('')).toBe('');
  return Object.keys(pictures);
}
