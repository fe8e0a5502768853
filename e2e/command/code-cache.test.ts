import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/setup/tools.js';
import { folderWith, SUCCESS, start } from './command.fixture.ts';

/** Its one face is concave, so it needs earcut, which is an ES module with a default export. */
const ARROW = 'v 0 0 0\nv 2 1 0\nv 0 2 0\nv 1 1 0\nv 0.2 0.5 0\nf 1 2 3 4 5\n';

/** A copy of the command, whose cache no other test touches. */
function installed() {
  const folder = folderWith({ 'arrow.obj': ARROW, 'package.json': '{ "type": "module" }' });
  const cache = join(folder.path, 'node/code-cache');
  cpSync(join(root, 'dist/node'), join(folder.path, 'node'), {
    recursive: true,
    filter: (path) => !path.endsWith('code-cache'),
  });
  symlinkSync(join(root, 'node_modules'), join(folder.path, 'node_modules'));
  async function draw(output, flags = [], env = process.env) {
    const args = ['node/cli.js', 'render', 'arrow.obj', '-o', output, '--size', '24x24', '--threads', '1', ...flags];
    expect(await start(process.execPath, args, { cwd: folder.path, env }).ended).toEqual(SUCCESS);
    return folder.read(output);
  }
  return { cache, draw, files: () => readdirSync(cache).map((name) => join(cache, name)) };
}

test('processes may fill the cache at once, and a damaged file in it is replaced', async () => {
  const { draw, files } = installed();
  // With a time limit, the command runs from its modules.
  const [expected, ...first] = await Promise.all([draw('a.png', ['--timeout', '600']), draw('b.png'), draw('c.png')]);
  expect(first).toEqual([expected, expected]);
  expect(files().filter((file) => file.endsWith('.tmp'))).toEqual([]);
  const damaged = files().map((file, i) => {
    const bytes = readFileSync(file);
    writeFileSync(file, i % 3 === 2 ? bytes.subarray(0, i) : bytes.fill(255, 100, bytes.length >> 1));
    return readFileSync(file);
  });
  expect(damaged.length).toBeGreaterThan(2);
  expect(await draw('d.png')).toEqual(expected);
  expect(files().filter((file, i) => readFileSync(file).equals(damaged[i]))).toEqual([]);
});

test('the command works where it may not keep a cache, or cannot', async () => {
  const { cache, draw, files } = installed();
  const expected = await draw('a.png', [], { ...process.env, NODE_DISABLE_COMPILE_CACHE: '1' });
  expect(files).toThrow('ENOENT');
  writeFileSync(cache, 'A file in place of the folder stops even the superuser.');
  expect(await draw('b.png')).toEqual(expected);
});
