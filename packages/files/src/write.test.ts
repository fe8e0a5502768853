import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import fs from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith } from './folder.fixture.ts';
import { writeWhole } from './internal.ts';

test('makes folders, and leaves nothing beside the file', async () => {
  const at = folderWith();
  await writeWhole(pathToFileURL(at('a b/c/d.png')), 'new');
  expect([readdirSync(at('a b/c')), readFileSync(at('a b/c/d.png'), 'utf8')]).toEqual([['d.png'], 'new']);
});

test('replaces a file through a link, and keeps its mode', async () => {
  const at = folderWith('a.png');
  chmodSync(at('a.png'), 0o660);
  symlinkSync(at('a.png'), at('link.png'));
  await writeWhole(at('link.png'), 'new');
  expect(lstatSync(at('link.png')).isSymbolicLink()).toBe(true);
  expect([readFileSync(at('a.png'), 'utf8'), statSync(at('a.png')).mode & 0o777]).toEqual(['new', 0o660]);
});

test('a disk that fills up half-way leaves the old file, or none', async () => {
  const [at, { writeFile }] = [folderWith('a.png'), fs];
  onTestFinished(() => vi.restoreAllMocks());
  vi.spyOn(fs, 'writeFile').mockImplementation(async (path, content) => {
    await writeFile(path, content.slice(0, 2));
    throw Object.assign(new Error(), { code: 'ENOSPC' });
  });
  for (const path of [at('a.png'), at('b.png')]) {
    const message = `${path}: cannot be written: the disk is full`;
    await expect(writeWhole(path, 'something')).rejects.toMatchObject({ code: 'unwritable', message });
  }
  expect([readdirSync(at()), readFileSync(at('a.png'), 'utf8')]).toEqual([['a.png'], 'a.png']);
});

test('writers that race leave one whole file', async () => {
  const at = folderWith();
  const contents = [...'abcd'].map((letter) => letter.repeat(2 ** 20));
  await Promise.all(contents.map((content) => writeWhole(at('a'), content)));
  expect(contents.includes(readFileSync(at('a'), 'utf8'))).toBe(true);
});

test('says what is wrong with a path', async () => {
  const at = folderWith('a.png');
  await expect(writeWhole(at(), '')).rejects.toThrow('is a folder, not a file');
  await expect(writeWhole(at('a.png/b.png'), '')).rejects.toThrow('a part of the path is not a folder');
});

test.each([
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
])('a folder that cannot be made for %s is told as such', async (code, reason) => {
  const at = folderWith();
  onTestFinished(() => vi.restoreAllMocks());
  // As in Node, the recursive form loses the cause.
  vi.spyOn(fs, 'mkdir').mockImplementation((_, options) =>
    Promise.reject({ code: options?.recursive ? 'ENOENT' : code }),
  );
  await expect(writeWhole(at('new/folder/a.png'), '')).rejects.toThrow(`cannot be written: ${reason}`);
});

test.each([
  ['SIGINT', 'no listener', '', { signal: 'SIGINT', files: [] }],
  ['SIGTERM', 'no listener', '', { signal: 'SIGTERM', files: [] }],
  ['SIGTERM', 'a listener that exits', "process.once('SIGTERM', () => process.exit(7))", { status: 7, files: [] }],
  [
    'SIGINT',
    'a listener that goes on',
    "process.once('SIGINT', () => {})",
    { status: 0, files: ['a'], stdout: 'new0' },
  ],
])('%s during a write, with %s, leaves no temporary file', (signal, _, listener, outcome) => {
  const at = folderWith();
  const program = `
    import fs from 'node:fs/promises';
    import { writeWhole } from ${JSON.stringify(new URL('./write.ts', import.meta.url).href)};
    ${listener};
    const { writeFile } = fs;
    fs.writeFile = async (...args) => {
      fs.writeFile = writeFile;
      await writeFile(...args);
      process.kill(process.pid, '${signal}');
      await new Promise((resolve) => setTimeout(resolve, 100));
    };
    await writeWhole(process.argv[1], 'new');
    process.stdout.write((await fs.readFile(process.argv[1])) + process.listenerCount('${signal}'));`;
  const flags = ['--import=tsx', '--input-type=module'];
  const result = spawnSync(process.execPath, [...flags, '-e', program, at('a')], { encoding: 'utf8' });
  expect({ ...result, files: readdirSync(at()) }).toMatchObject(outcome);
});
