import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import { publint } from 'publint';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { readManifest, readParts, SCOPE } from '../../scripts/build/workspace.ts';
import { pnpm, root } from '../../scripts/setup/tools.js';
import { launchChromium } from '../browser/chromium.ts';
import { serve } from '../browser/site.ts';
import { USED_PARTS } from './app.fixture.ts';
import { expectEntryPoints, expectPeersUsed } from './entry-points.fixture.ts';
import { buildPage, expectPage, serveWithEsbuild, serveWithVite } from './page.fixture.ts';
import {
  expectCommand,
  expectModulesRendered,
  expectNoGlobalsTouched,
  expectTypes,
  expectViewsServed,
  newFolder,
  projectWith,
  run,
  runScript,
  tercet,
} from './project.fixture.ts';

const whole = readManifest(root);
const parts = readParts(root).map(({ manifest }) => manifest);
const folder = newFolder();
const tarballOf = ({ name, version }) => join(folder, `${name.replace(SCOPE, 'tercet-')}-${version}.tgz`);
const specifiersOf = ({ name, exports = {} }) =>
  Object.keys(exports).flatMap((path) => (path.endsWith('.json') ? [] : posix.join(name, path)));

let browser: Browser;
beforeAll(async () => {
  const filters = parts.map(({ name }) => `--filter=${name}`);
  await Promise.all([
    run(root, 'npm', 'pack', '--pack-destination', folder),
    run(root, ...pnpm(), ...filters, 'pack', '--pack-destination', folder),
  ]);
  browser = await launchChromium('swiftshader');
  return () => browser.close();
});

test.for([whole, ...parts])('publint has nothing to say of $name', async (manifest) => {
  const tarball = new Uint8Array(readFileSync(tarballOf(manifest))).buffer;
  expect((await publint({ pack: { tarball } })).messages).toEqual([]);
});

describe('the tarball of tercet', () => {
  let project: string;
  let inNode: object;
  beforeAll(async () => {
    project = await projectWith([tarballOf(whole)]);
    [inNode] = await Promise.all([runScript(project, 'whole'), buildPage(project, 'whole', ['webgl', 'webgpu'])]);
  });

  test('has types', () => expectTypes(project, 'whole', specifiersOf(whole)));

  test('gives every entry point', () => expectEntryPoints(project));

  test('gives the command', () => expectCommand(project));

  test('gives a command that runs TypeScript inputs', () => expectModulesRendered(project, 'whole'));

  test('gives a command that serves views', () => expectViewsServed(project, browser));

  test('touches no browser global when it is imported', () => expectNoGlobalsTouched(project, specifiersOf(whole)));

  test('leaves out the optional packages, and says which to add', async () => {
    const render = (...flags) => tercet(project, 'render', 'model.glb', '-o', 'a.png', ...flags);
    const { url, close } = await serve({});
    onTestFinished(close);
    await expect(render('--queue', url.replace('http', 'redis'))).rejects.toThrow('npm install bullmq ioredis');
    await expect(render('--backend', 'webgpu')).rejects.toThrow('npm install webgpu');
    writeFileSync(join(project, 'a.step'), 'ISO-10303-21;\nEND-ISO-10303-21;\n');
    await expect(tercet(project, 'info', 'a.step')).rejects.toThrow('npm install occt-import-js');
  });

  test.for(['cpu', 'webgl', 'webgpu'])('puts no other backend in an app that picks %s', async (backend) => {
    const contents = `export { createRenderer, loadModel, Scene } from 'tercet'; export * from 'tercet/${backend}';`;
    const stdin = { contents, resolveDir: project };
    const { metafile } = await build({ stdin, bundle: true, format: 'esm', metafile: true, write: false });
    const files = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
    const found = new Set(files.flatMap((file) => /\/(backend-\w+|regl)\//.exec(file)?.[1] ?? []));
    expect([...found].sort()).toEqual([`backend-${backend}`, ...(backend === 'webgl' ? ['regl'] : [])]);
  });

  // The tarballs of the parts are tried with the other two combinations.
  test.for([
    { command: 'dev', isolated: true },
    { command: 'preview', isolated: false },
  ])('works under Vite $command, with isolation $isolated', async (server) => {
    expect(await expectPage(browser, await serveWithVite(project, server), inNode)).toEqual(['cpu', 'webgl', 'webgpu']);
  });

  test('works under esbuild, with the files that the manual lists', async () => {
    expect(await expectPage(browser, await serveWithEsbuild(project), inNode)).toEqual(['cpu']);
  });

  // This changes the project, so it comes last.
  test('uses the optional packages once they are there', () => expectPeersUsed(project));
});

/** Some parts, and all the parts that they depend on. */
function withDependencies(names) {
  const found = new Set(names);
  const manifestOf = (name) => parts.find((part) => part.name === name);
  for (const name of found) {
    for (const other of Object.keys(manifestOf(name).dependencies ?? {})) if (other.startsWith(SCOPE)) found.add(other);
  }
  return [...found].map(manifestOf);
}

describe('the tarballs of the parts', () => {
  test('install with one backend, and work in Node and under Vite', async () => {
    const project = await projectWith(withDependencies(USED_PARTS).map(tarballOf));
    const installed = ['.', SCOPE].flatMap((scope) => readdirSync(join(project, 'node_modules', scope)));
    expect(installed.filter((name) => /^backend-|^regl$/.test(name))).toEqual(['backend-cpu']);
    const [inNode] = await Promise.all([runScript(project, 'parts'), buildPage(project, 'parts')]);
    for (const server of [
      { command: 'dev', isolated: false },
      { command: 'preview', isolated: true },
    ]) {
      expect(await expectPage(browser, await serveWithVite(project, server), inNode)).toEqual(['cpu']);
    }
  });

  test('install all together, with types and the command, and touch no browser global', async () => {
    const project = await projectWith(parts.map(tarballOf));
    const specifiers = parts.flatMap(specifiersOf);
    const published = specifiers.filter((specifier) => !specifier.endsWith('/internal'));
    await Promise.all([
      expectTypes(project, 'parts', published),
      expectCommand(project),
      expectModulesRendered(project, 'parts'),
      expectNoGlobalsTouched(project, specifiers),
    ]);
  });
});
