// A user's project outside the checkout, and what must work in it.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isBlank, loadImage } from 'tercet';
import { afterAll, expect, onTestFinished } from 'vitest';
import { root } from '../../scripts/setup/tools.js';
import { everything, modules, SERVER, script } from './app.fixture.ts';
import { compressedGlb } from './model.fixture.ts';

/** What `npm test` and Vitest have set for this checkout. The user's own settings for npm stay. */
const INHERITED = /^(npm_(package|lifecycle|command|config_local_prefix)|INIT_CWD|NODE_(ENV|PATH|OPTIONS)|VITEST)/i;

export const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
  NO_COLOR: '1',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
  // An install from git builds a clone, which need not compile again what this checkout's build has just compiled.
  TURBO_CACHE_DIR: join(root, '.turbo/cache'),
};

const made = [];
afterAll(() => {
  for (const folder of made) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

export function newFolder() {
  made.push(realpathSync(mkdtempSync(join(tmpdir(), 'tercet-'))));
  return made.at(-1);
}

export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
}

/** Resolves with what a program printed, or rejects with all of it. */
export function run(cwd, program, ...args) {
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve({ stdout, stderr }),
    );
  });
}

export async function projectWith(packages) {
  const project = newFolder();
  write(project, { 'package.json': '{ "private": true, "type": "module" }', 'model.glb': await compressedGlb() });
  await run(project, 'npm', 'install', ...packages);
  return project;
}

/** Runs the user's script in Node, and returns what it drew and worked out. */
export async function runScript(project, from) {
  write(project, { 'main.js': script(from) });
  const { ramp, textWidth } = JSON.parse((await run(project, process.execPath, 'main.js')).stdout);
  const picture = await loadImage(join(project, 'library.png'));
  expect(isBlank(picture)).toBe(false);
  expect(ramp).toEqual([0, 0, 0, 255, 255, 0, 0, 255]);
  // Six letters of 20 pixels to the em.
  expect(textWidth).toBeGreaterThan(40);
  return { picture, ramp, textWidth };
}

/** Checks the script and every declaration file behind `specifiers`, with no other types installed. */
export async function expectTypes(project, from, specifiers) {
  write(project, { 'main.ts': script(from), 'all.ts': everything(specifiers) });
  const flags = '--noEmit --strict --module nodenext --target es2022'.split(' ');
  await run(project, join(root, 'node_modules/.bin/tsc'), ...flags, 'main.ts', 'all.ts');
}

export const tercet = (project, ...args) => run(project, join(project, 'node_modules/.bin/tercet'), ...args);

export async function expectCommand(project) {
  await tercet(project, 'render', 'model.glb', '-o', 'command.png', '--size', '80x60');
  expect(isBlank(await loadImage(join(project, 'command.png')))).toBe(false);
}

/** A batch, which the command draws in a second process. */
export async function expectModulesRendered(project, from) {
  write(project, modules(from));
  const names = Object.keys(modules(from));
  await tercet(project, 'render', ...names, '--out-dir', 'drawn', '--size', '80x60');
  for (const name of names) {
    expect(isBlank(await loadImage(join(project, 'drawn', name.replace('.ts', '.png')))), name).toBe(false);
  }
}

/** `tercet view` and `tercet wrap` each serve their page, which shows a picture. */
export async function expectViewsServed(project, browser) {
  for (const args of [
    ['view', 'model.glb'],
    ['wrap', '--', 'echo', 'P3 1 1 255 9 9 9'],
  ]) {
    const command = spawn(join(project, 'node_modules/.bin/tercet'), args, { cwd: project, env });
    onTestFinished(() => void command.kill());
    const [[address], page] = await Promise.all([once(command.stdout, 'data'), browser.newPage()]);
    await page.goto(String(address).trim());
    await page.waitForSelector('canvas, .tercet-error:visible', { timeout: 120_000 });
    expect(await page.locator('.tercet-error').textContent(), args[0]).toBe('');
    await page.close();
  }
}

export async function expectNoGlobalsTouched(project, specifiers) {
  write(project, { 'server.js': SERVER });
  const { stdout } = await run(project, process.execPath, 'server.js', ...specifiers);
  expect(JSON.parse(stdout)).toEqual({ read: [], added: [] });
}
