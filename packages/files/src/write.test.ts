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
