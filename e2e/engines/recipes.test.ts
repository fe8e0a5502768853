// The recipes of docs/engines.md, run as they are printed.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isBlank, loadImage } from 'tercet';
import { beforeAll, expect, test } from 'vitest';
import { root } from '../../scripts/setup/tools.js';
import { isCode } from '../manual/examples.ts';
import { readPages } from '../manual/pages.ts';
import { writeAssets } from './assets.js';
import { outFolder, runNode } from './node.fixture.ts';

const cwd = outFolder('recipes');
const pages = readPages();
const examplesOf = (path) =>
  pages
    .find((page) => page.path === path)
    .blocks.filter(isCode)
    .map(({ code }) => code);
const [screenshot, golden, compute] = examplesOf('docs/engines.md');

/** This test's own runner must not take the recipes for its tests, so they are named apart. */
function vitest(files: Record<string, string>, settings = {}) {
  for (const [name, code] of Object.entries(files)) writeFileSync(join(cwd, `${name}.spec.ts`), code);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(VITEST|UPDATE_GOLDEN)/.test(name)));
  const program = join(root, 'node_modules', 'vitest', 'vitest.mjs');
  return runNode([program, 'run', ...Object.keys(files)], { cwd, env: { ...env, NO_COLOR: '1', ...settings } });
}

beforeAll(async () => {
  await writeAssets(cwd);
  writeFileSync(join(cwd, 'vitest.config.js'), 'export default { test: { testTimeout: 150_000 } };');
});

test('a screenshot on a server, which the README shows too', async () => {
  expect(examplesOf('README.md')).toContain(screenshot);
  copyFileSync(join(cwd, 'knot.glb'), join(cwd, 'robot.glb'));
  writeFileSync(join(cwd, 'screenshot.mjs'), screenshot);
  expect(await runNode(['screenshot.mjs'], { cwd })).toEqual({ stdout: '', stderr: '' });
  const picture = await loadImage(join(cwd, 'shot.png'));
  expect([picture.width, picture.height, isBlank(picture)]).toEqual([800, 600, false]);
});

test('a golden image passes until the scene changes, and a compute shader is tested', async () => {
  const { stdout } = await vitest({ golden, compute }, { UPDATE_GOLDEN: '1' });
  expect(stdout).toMatch(/Tests +2 passed/);
  const stored = readFileSync(join(cwd, 'cube.png'));
  const turned = golden.replace('rotation.set(0.5', 'rotation.set(0.55');
  const failed = await vitest({ golden, turned }).catch((error) => error);
  expect(failed.stdout).toMatch(/Tests +1 failed \| 1 passed/);
  expect(failed.stderr).toMatch(/FAIL +turned\.spec\.ts/);
  expect(readFileSync(join(cwd, 'cube.png'))).toEqual(stored);
});
