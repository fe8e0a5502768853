import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync, inflateRawSync, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { anyImage, expectSame, noiseImage, randomNumbers } from '../image.fixture.ts';
import { createImage, encodeImage, encodePng, fillRect, loadImage, resizeImage, savePng } from '../index.ts';
import { kernelBands } from './band-kernel.ts';
import { adler32, deflateBlock, Tokens } from './deflate.ts';
import { compressRows } from './encode.ts';
import { buildCode } from './huffman.ts';

const readBack = (image) => PNG.sync.read(Buffer.from(encodePng(image)), { skipRescale: true });

test('pngjs reads back every sample, at 8 and 16 bits, with and without alpha', () => {
  const check = (image, opaque) => {
    if (opaque) for (let i = 3; i < image.data.length; i += 4) image.data[i] = -1;
    expect(readBack(image)).toMatchObject({ depth: image.data.BYTES_PER_ELEMENT * 8, ...(opaque && { colorType: 2 }) });
    expectSame(readBack(image), image);
  };
  fc.assert(fc.property(anyImage, fc.boolean(), check), { seed: 1 });
});

test('a picture of many bands is one valid stream, and smooth parts shrink', () => {
  const image = noiseImage(700, 500);
  for (let i = 700 * 4 * 50; i < image.data.length; i++) image.data[i] = ((i % 2800) * Math.floor(i / 2800)) >> 13;
  expectSame(readBack(image), image);
  const file = Buffer.from(encodePng(image));
  const parts = [];
  for (let at = 33; at < file.length - 12; at += 12 + parts.at(-1).length) {
    parts.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
  }
  expect(parts.length).toBeGreaterThan(3);
  // zlib checks the Adler sum.
  const filtered = inflateSync(Buffer.concat(parts));
  expect(file.length).toBeLessThan(deflateSync(filtered, { level: 3 }).length * 1.1);
  expect(encodePng(createImage(800, 600)).length).toBeLessThan((800 * 600 * 4) / 400);
});

/** Smooth above and flat on the right, with a stretch of noise that comes again at several distances. */
function mixedImage(width, height) {
  const [image, noise] = [resizeImage(noiseImage(5, 4), width, height), noiseImage(width, height).data];
  for (let at = noise.length >> 1; at < noise.length - 900; at += 900 + (at % 977))
    image.data.set(noise.subarray(0, at % 900), at);
  fillRect(image, { x: width >> 1, y: 0, width, height: height >> 2 }, [1, 0.5, 0]);
  return image;
}

test.each([3, 4])('WebAssembly gives the same bytes as JavaScript for %i channels', (channels) => {
  const started = (...args) => kernelBands(...args) ?? expect.unreachable();
  for (const image of [noiseImage(1, 1), noiseImage(7, 300), mixedImage(33, 40), mixedImage(517, 300)]) {
    const [fast, plain] = [started, undefined].map((bands) => Buffer.concat(compressRows(image, channels, bands)));
    expect(fast.equals(plain), `${image.width} wide`).toBe(true);
  }
});

test('encodeImage takes the pixels as they are when it is called', async () => {
  const image = mixedImage(300, 300);
  const [expected, pending] = [encodePng(image), encodeImage(image)];
  image.data.fill(0);
  expect(Buffer.from(await pending).equals(expected)).toBe(true);
});

test('floats are clamped to 16 bits', () => {
  const image = { width: 1, height: 1, data: Float32Array.of(-1, 0.2, 7, 0.6) };
  expect([...readBack(image).data]).toEqual([0, 13107, 65535, 39321]);
});

test('savePng makes the folder, and refuses an image with too few samples', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'tercet-'));
  const [path, image] = [join(folder, 'new folder', 'a.png'), noiseImage(5, 3, 16)];
  await savePng(path, image);
  await expect(savePng(path, { ...image, width: 6 })).rejects.toThrow('needs 72 samples, not 60');
  expectSame(await loadImage(path), image);
  rmSync(folder, { recursive: true });
});

test('zlib inflates matches of every length and distance', () => {
  const random = randomNumbers(5);
  for (let run = 0; run < 60; run++) {
    const bytes = new Uint8Array(1 + random(run < 30 ? 40 : 90_000));
    for (let at = 0; at < bytes.length; ) {
      const distance = 1 + random(2 ** random(17));
      const copy = distance <= at && random(2);
      for (let left = 1 + random(copy ? 400 : 40); left > 0 && at < bytes.length; left--, at++) {
        bytes[at] = copy ? bytes[at - distance] : random(256);
      }
    }
    const stream = Buffer.concat([deflateBlock(new Tokens(bytes), false), deflateBlock(new Tokens(bytes), true)]);
    expect(inflateRawSync(stream).equals(Buffer.concat([bytes, bytes]))).toBe(true);
  }
});

test('the checksum holds for the largest sums', () => {
  const bytes = Buffer.alloc(100_000, 255);
  expect(adler32(1, bytes)).toBe(deflateSync(bytes).subarray(-4).readInt32BE());
});

test('a code stays complete when its lengths are capped', () => {
  const counts = Uint32Array.from({ length: 30 }, (_, i) => 1.7 ** i);
  const { lengths } = buildCode(counts, 15);
  expect(Math.max(...lengths)).toBeLessThanOrEqual(15);
  expect([...lengths].reduce((sum, length) => sum + 2 ** -length, 0)).toBe(1);
  expect([...buildCode(Uint32Array.of(5, 0, 2, 1, 1), 15).lengths]).toEqual([1, 0, 2, 3, 3]);
});
