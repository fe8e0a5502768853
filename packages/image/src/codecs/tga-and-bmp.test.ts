import { expect, test } from 'vitest';
import { decodeImage } from '../io/load.ts';
import { BMP_SAMPLES, bmp, TGA_SAMPLES, tga } from './tga-and-bmp.fixture.ts';

const COLORS = { r: [255, 0, 0], g: [0, 255, 0], b: [0, 0, 255], w: [255, 255, 255], k: [0, 0, 0] };
const pixelsOf = (words) => words.split(' ').flatMap((word) => [...COLORS[word[0]], Number(word.slice(1) || 255)]);
const codeOf = (bytes, limits) =>
  decodeImage(bytes, { limits }).then(
    () => 'read',
    ({ code }) => code,
  );

test.each(TGA_SAMPLES)('a TGA with %s is read', async (_, bytes, expected) => {
  expect([...(await decodeImage(bytes)).data]).toEqual(pixelsOf(expected));
});

test.each(BMP_SAMPLES)('a BMP with %s is read', async (_, bytes, expected) => {
  expect([...(await decodeImage(bytes)).data]).toEqual(pixelsOf(expected));
});

test('five bits are scaled to the nearest of 256 levels', async () => {
  const { data } = await decodeImage(tga(2, 15, [3, 0, 16, 0, 28, 0, 31, 0]));
  expect([data[2], data[6], data[10], data[14]]).toEqual([25, 132, 230, 255]);
});

test.each([
  ['a plain TGA', tga(2, 24, Array(12).fill(1)), 18],
  ['a TGA of runs', tga(10, 24, [0x81, 1, 2, 3, 1, 4, 5, 6, 7, 8, 9]), 18],
  ['a plain BMP', bmp(32, Array(16).fill(1)), 2],
  ['a BMP of runs', bmp(8, [2, 0, 0, 0, 2, 0], { compression: 1, palette: [1, 2, 3, 0] }), 2],
])('%s that is cut off says so', async (_, bytes, least) => {
  for (let end = least; end < bytes.length; end++)
    expect(await codeOf(bytes.slice(0, end)), `at ${end}`).toBe('truncated');
});

test('a small file that claims a huge image is refused', async () => {
  const runs = (side) => bmp(8, [0, 1], { compression: 1, width: side, height: side });
  expect(await codeOf(tga(10, 32, [255, 1, 2, 3, 4], { side: 65535 }))).toBe('limit');
  expect(await codeOf(tga(10, 32, [255, 1, 2, 3, 4], { side: 16384 }))).toBe('truncated');
  expect(await codeOf(bmp(24, [], { width: 16384, height: 16384 }))).toBe('truncated');
  expect(await codeOf(runs(2 ** 30))).toBe('limit');
  expect(await codeOf(runs(1024), { decompressedBytes: 2 ** 20 })).toBe('limit');
});

test('a BMP that wraps a JPEG is unsupported', async () => {
  expect(await codeOf(bmp(0, [255, 216], { compression: 4 }))).toBe('unsupported');
});
