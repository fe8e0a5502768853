import { createHash } from 'node:crypto';
import jpeg from 'jpeg-js';
import { expect, test } from 'vitest';
import { expectSame, refusal } from '../image.fixture.ts';
import { compareImages, createImage, decodeImage, fillRect, getPixel } from '../index.ts';
import { pattern, samples } from './samples.fixture.ts';

const hashOf = ({ data }) => createHash('sha256').update(data).digest('hex').slice(0, 16);
const baseline = samples['JPEG 4:2:0'].bytes;
const frameAt = Buffer.from(baseline).indexOf('ffc0', 0, 'hex');
const patched = (bytes, at, ...values) => bytes.map((byte, i) => values[i - at] ?? byte);

test.each(Object.keys(samples).filter((name) => samples[name].hash))(
  'reads a %s as its reference does',
  async (name) => {
    const image = await decodeImage(samples[name].bytes);
    expect([image.width, image.height, hashOf(image)]).toEqual([21, 17, samples[name].hash]);
  },
);

test('a lossless WebP is exact, and a CMYK JPEG close', async () => {
  expectSame(await decodeImage(samples['lossless WebP'].bytes), pattern);
  const opaque = { ...pattern, data: pattern.data.map((sample, i) => (i % 4 === 3 ? 255 : sample)) };
  const image = await decodeImage(samples['CMYK JPEG'].bytes);
  expect(compareImages(image, opaque, { tolerance: 16 }).share).toBeGreaterThan(0.95);
});

test('a JPEG may lack its last marker, but no more', async () => {
  expect(hashOf(await decodeImage(baseline.subarray(0, -2)))).toBe(samples['JPEG 4:2:0'].hash);
  for (const { bytes } of Object.values(samples)) {
    for (let length = 12; length < bytes.length - 4; length += 23) {
      expect((await refusal(() => decodeImage(bytes.subarray(0, length)))).code).toBe('truncated');
    }
  }
});

test.each([
  ['arithmetic coding', patched(baseline, frameAt + 1, 0xc9), 'unsupported', 'arithmetic'],
  ['a hole in the data', Uint8Array.of(...baseline.subarray(0, -60), 0xff, 0xd9), 'corrupt', 'JPEG data is damaged'],
  ['a wrong sampling factor', patched(baseline, frameAt + 11, 0), 'corrupt', 'JPEG data is damaged'],
  ['animation', patched(samples['lossy WebP with alpha'].bytes, 20, 2), 'unsupported', 'animated'],
  ['a wrong start code', patched(samples['lossy WebP'].bytes, 23, 0), 'corrupt', 'WebP data is damaged'],
])('refuses %s, and the next file is read', async (_, bytes, code, cause) => {
  expect(await refusal(() => decodeImage(bytes))).toMatchObject({ code, reason: expect.stringContaining(cause) });
  for (const name of ['JPEG 4:2:0', 'lossy WebP']) {
    expect(hashOf(await decodeImage(samples[name].bytes))).toBe(samples[name].hash);
  }
});

test('large files that decode at once each get their own pixels or error', async () => {
  const picture = createImage(2048, 1024, { fill: [0, 0, 1] });
  const files = [0, 1, 2].map((index) => {
    fillRect(picture, { x: index * 64, y: 0, width: 64, height: 64 }, [1, 1, 1]);
    return jpeg.encode(picture, 80).data;
  });
  const holed = Buffer.concat([files[0].subarray(0, 20_000), Buffer.of(0xff, 0xd9)]);
  const [error, ...images] = await Promise.all([
    refusal(() => decodeImage(holed)),
    ...files.map((f) => decodeImage(f)),
  ]);
  expect(error.code).toBe('corrupt');
  const whites = images.map((image) => [32, 96, 160].map((x) => Math.round(getPixel(image, x, 32)[0])).join(''));
  expect(whites).toEqual(['100', '110', '111']);
  expect(files[0][0]).toBe(0xff);
});

test('decoding leaves no global behind', async () => {
  await Promise.all(Object.values(samples).map(({ bytes }) => decodeImage(bytes)));
  expect('ImageData' in globalThis).toBe(false);
});
