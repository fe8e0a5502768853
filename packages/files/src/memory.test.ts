import { expect, test } from 'vitest';
import { outcome } from './folder.fixture.ts';
import { openFile } from './internal.ts';

test('opens bytes, blobs and data URIs, within the limit', async () => {
  const bytes = Uint8Array.from(Buffer.from('a b'));
  const sources = [
    bytes,
    bytes.buffer,
    Buffer.from('-a b').subarray(1),
    new Blob([bytes]),
    'data:,a%20b',
    'DATA:;base64,YSBi',
  ];
  for (const source of sources) {
    expect(await outcome(openFile(source))).toBe('a b');
    expect(await outcome(openFile(source, { limits: { fileBytes: 2 } }))).toBe('limit');
  }
  for (const uri of ['data:text/plain', 'data:;base64,*']) expect(await outcome(openFile(uri))).toBe('corrupt');
});

test('finds dropped files, which have lost their folders', async () => {
  const files = ['a.gltf', 'Wood Grain.png'].map((name) => new File([name], name));
  const model = await openFile(files[0], { files });
  expect(model.name).toBe('a.gltf');
  expect(await outcome(model.open('textures/wood%20grain.PNG'))).toBe('Wood Grain.png');
  expect(await outcome(model.open('Wood%20Grain.png?v=2'))).toBe('Wood Grain.png');
  expect(await outcome(model.open('other.png'))).toBe('not-found');
});

test('takes the closest of files with one name', async () => {
  const files = Object.fromEntries(['a.png', 'm/low/a.png', 'm/high/a.png'].map((path) => [path, Buffer.from(path)]));
  const model = await openFile(new Uint8Array(1), { name: 'm/a.obj', files });
  expect(await outcome(model.open('high\\a.png'))).toBe('m/high/a.png');
  expect(await outcome(model.open('../a.png'))).toBe('a.png');
});
