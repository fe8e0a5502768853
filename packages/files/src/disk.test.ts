import { symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { folderWith, outcome } from './folder.fixture.ts';
import { openFile } from './internal.ts';

const FILES = [
  'model/a.obj',
  'model/maps/Wood Grain.PNG',
  'model/100%.png',
  'model/mtl/a.mtl',
  'model-2/b.png',
  'private.txt',
];
const WOOD = FILES[1];

test('opens a path or a file URL, and names the file and the cause when it cannot', async () => {
  const at = folderWith(...FILES);
  for (const source of [at(WOOD), pathToFileURL(at(WOOD)), pathToFileURL(at(WOOD)).href]) {
    expect(await outcome(openFile(source))).toBe(WOOD);
  }
  await expect(openFile(at('none'))).rejects.toMatchObject({
    code: 'not-found',
    message: `${at('none')}: no such file or folder`,
  });
  await expect(openFile(at('model'))).rejects.toThrow('is a folder, not a file');
  expect(await outcome(openFile(at(WOOD), { limits: { fileBytes: WOOD.length - 1 } }))).toBe('limit');
  expect(await outcome(openFile(at(WOOD), { signal: AbortSignal.abort('stop') }))).toBe('stop');
});

test.each([
  ['maps/Wood Grain.PNG', WOOD],
  ['./maps/Wood%20Grain.PNG', WOOD],
  ['MAPS\\wood grain.png', WOOD],
  ['C:\\Users\\artist\\maps\\Wood Grain.PNG', WOOD],
  ['file:///D:/art/maps/Wood%20Grain.PNG', WOOD],
  ['../model/maps/Wood Grain.PNG', WOOD],
  ['100%.png', 'model/100%.png'],
  ['data:text/plain;base64,aGk=', 'hi'],
  ['maps/Wood%20Grain.PNG?v=2', WOOD],
  ['maps/wood grain.png#top', WOOD],
  ['100%.png?from=a/b', 'model/100%.png'],
  ['../private.txt?v=2', 'forbidden'],
  ['none.png', 'not-found'],
  ['maps', 'unreadable'],
  ['../private.txt', 'forbidden'],
  ['../none.txt', 'forbidden'],
  ['..\\private.txt', 'forbidden'],
  ['%2e%2e%2fprivate.txt', 'forbidden'],
  ['maps/../../private.txt', 'forbidden'],
  ['../model-2/b.png', 'forbidden'],
  ['a%00.png', 'corrupt'],
])('a reference to %s gives %s', async (reference, expected) => {
  const model = await openFile(folderWith(...FILES)('model/a.obj'));
  expect(await outcome(model.open(reference))).toBe(expected);
});

test('neither an absolute path nor a link leads out of the folder', async () => {
  const at = folderWith(...FILES);
  symlinkSync(at('private.txt'), at('model/link.png'));
  symlinkSync(at(), at('model/up'));
  symlinkSync(at(WOOD), at('model/inside.png'));
  symlinkSync(at('model'), at('alias'));
  const model = await openFile(at('alias/a.obj'));
  for (const reference of [at('private.txt'), pathToFileURL(at('private.txt')).href, 'link.png', 'UP/private.txt']) {
    expect(await outcome(model.open(reference))).toBe('forbidden');
  }
  expect(await outcome(model.open('inside.png'))).toBe(WOOD);
});

test('the folder stays that of the first file, unless a root widens it', async () => {
  const at = folderWith(...FILES);
  const material = await (await openFile(at('model/a.obj'))).open('mtl/a.mtl');
  expect(await outcome(material.open('../maps/Wood Grain.PNG'))).toBe(WOOD);
  expect(await outcome(material.open('../../private.txt'))).toBe('forbidden');
  const widened = await openFile(at('model/a.obj'), { root: at() });
  expect(await outcome(widened.open('../private.txt'))).toBe('private.txt');
});

test('bare content reads nothing from the disk without a root', async () => {
  const at = folderWith(...FILES);
  expect(await outcome((await openFile(new Uint8Array(1), { name: at('a.obj') })).open('private.txt'))).toBe(
    'not-found',
  );
  const rooted = await openFile(new Uint8Array(1), { root: pathToFileURL(at('model')) });
  expect(await outcome(rooted.open('100%.png'))).toBe('model/100%.png');
  expect(await outcome(rooted.open('../private.txt'))).toBe('forbidden');
});

test('a folder is listed once, however many names are in another case, and an exact name still wins', async () => {
  const names = Array.from({ length: 20 }, (_, i) => `maps/t${i}.png`);
  const model = await openFile(folderWith('a.obj', 'maps/T0.png', 'maps/a#1.png', ...names)('a.obj'));
  const readdir = vi.spyOn(process.getBuiltinModule('node:fs/promises'), 'readdir');
  const found = await Promise.all(names.slice(1).map((name) => outcome(model.open(name.toUpperCase()))));
  expect(found).toEqual(names.slice(1));
  for (const name of ['maps/t0.png', 'maps/a#1.png']) expect(await outcome(model.open(name))).toBe(name);
  expect(readdir).toHaveBeenCalledTimes(2);
  readdir.mockRestore();
});
