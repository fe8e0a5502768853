import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, SUCCESS } from './command.fixture.ts';
import { startRedis, until } from './redis.fixture.ts';
import { FADE_IN, pyramidGlb, pyramidObj, RAMP, SLOW } from './samples.fixture.ts';

const glb = await pyramidGlb();

function expectSameFiles({ list, read }, first, second) {
  const pictures = (folder) => list(folder).filter((name) => name !== '.tercet-batch');
  expect(pictures(first)).toEqual(pictures(second));
  for (const name of pictures(first))
    expect(read(`${first}/${name}`).equals(read(`${second}/${name}`)), name).toBe(true);
}

test('a batch finishes with the bytes of a local run, though a worker is killed in mid-job', async () => {
  const { url } = await startRedis();
  const folder = folderWith({ 'in/a.wgsl': SLOW, 'in/b.glb': glb, 'in/bad.glb': 'x', 'in/deep/c.obj': pyramidObj() });
  const { launch, tercet, list } = folder;
  const doomed = launch(`worker --queue ${url} --root . --threads 1`);
  const batch = launch(`render in --out-dir remote --size 32x24 --queue ${url}`);
  await until(() => doomed.output.stderr.includes('a.wgsl'));
  doomed.child.kill('SIGKILL');
  await doomed.ended;
  expect(list()).not.toContain('remote/a.png');

  const survivor = launch(`worker --queue ${url} --root .`);
  const local = await tercet('render in --out-dir local --size 32x24');
  const remote = await batch.ended;
  for (const { status, stderr } of [local, remote]) {
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/3 rendered, 0 up to date, 1 failed\n {2}failed: in\/bad\.glb/),
    ]);
  }
  expectSameFiles(folder, 'remote', 'local');
  expect((await tercet(`render in --out-dir remote --size 32x24 --queue ${url}`)).stderr).toContain(
    '0 rendered, 3 up to date',
  );
  survivor.child.kill('SIGTERM');
  expect((await survivor.ended).status).toBe(0);
});

test('frames and tiles are jobs of their own, wherever each machine mounts the storage', async () => {
  const { url } = await startRedis();
  const folder = folderWith({ 'a.glb': glb, 'b.wgsl': RAMP });
  const elsewhere = folderWith();
  symlinkSync(folder.path, join(elsewhere.path, 'mount'));
  const worker = elsewhere.launch(`worker --queue ${url} --root mount`);
  for (const args of [
    'a.glb --frames 3 --size 48x32 -o OUT/frame.png',
    'a.glb --turntable --frames 4 --size 48x32 -o OUT/turn.gif',
    'a.glb --size 4200x40 -o OUT/poster.png',
    'b.wgsl --size 8x4200 -o OUT/ramp.png',
  ]) {
    expect((await folder.tercet(`render ${args.replace('OUT', 'local')}`)).status).toBe(0);
    const remote = await folder.tercet(`render ${args.replace('OUT', 'remote')} --queue ${url} --root .`);
    expect(remote).toMatchObject({ status: 0, stderr: '' });
  }
  expectSameFiles(folder, 'remote', 'local');
  expect(worker.output.stderr.match(/^rendering /gm)).toHaveLength(3 + 4 + 3 + 3);
});

test('a worker keeps to its root and its limits', async () => {
  const { url } = await startRedis();
  const { launch, tercet, path, list } = folderWith({
    'shared/a.obj': pyramidObj(),
    'shared/a.wgsl': RAMP,
    'private/b.wgsl': RAMP,
  });
  symlinkSync(join(path, 'private'), join(path, 'shared/link'));
  cpSync(join(path, 'shared/a.obj'), join(path, 'private/b.obj'));
  const before = list('private');
  launch(`worker --queue ${url} --root shared --limit triangles=5`);
  for (const [args, message] of [
    ['private/b.wgsl -o shared/a.png', "outside the worker's root"],
    ['shared/link/b.wgsl -o shared/a.png', "outside the worker's root"],
    ['shared/a.wgsl -o private/a.png', "outside the worker's root"],
    ['shared/a.wgsl -o shared/link/new/a.png', "outside the worker's root"],
    ['shared/a.obj -o shared/a.png --environment private/b.obj', "outside the worker's root"],
    ['shared/a.obj -o shared/a.png --limit triangles=100', 'over the limit of 5'],
  ]) {
    const result = await tercet(`render ${args} --queue ${url}`);
    expect(result, args).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  }
  expect([list('private'), list().includes('shared/a.png')]).toEqual([before, false]);
});

test('warnings are those of the whole picture, and --strict writes no piece of one that has any', async () => {
  const { url } = await startRedis();
  const { launch, tercet, list } = folderWith({ 'late.wgsl': FADE_IN });
  launch(`worker --queue ${url} --root . --threads 1`);
  const render = (flags) => tercet(`render late.wgsl --size 4x4 --strict --queue ${url} ${flags}`);
  for (const flags of ['-o no.png', '-o no.png --frames 2 --time -5']) {
    expect(await render(flags)).toMatchObject({ status: 1, stderr: expect.stringMatching(/is blank\n.*--strict/) });
  }
  expect(await render('-o yes.png --frames 2')).toEqual(SUCCESS);
  expect(list()).toEqual(['late.wgsl', 'yes-0000.png', 'yes-0001.png']);
});
