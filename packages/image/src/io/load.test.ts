import { expect, test } from 'vitest';
import { radiance } from '../codecs/radiance.fixture.ts';
import { pattern, samples } from '../codecs/samples.fixture.ts';
import { expectSame, noiseImage, refusal } from '../image.fixture.ts';
import { decodeImage, encodePng, loadImage } from '../index.ts';
import { header, png, rows } from '../png/png.fixture.ts';

test('goes by the content, whatever the name or the source', async () => {
  const bytes = encodePng(pattern);
  const uri = `data:image/jpeg;base64,${Buffer.from(bytes).toString('base64')}`;
  for (const source of [bytes, bytes.buffer, new File([bytes], 'a.JPG'), uri])
    expectSame(await loadImage(source), pattern);
});

test.each([
  ['', 'empty', 'a.png: the file is empty'],
  ['hello', 'unsupported', 'a.png: is not a PNG, JPEG, WebP, TGA, BMP, KTX2 or Radiance image'],
  [
    '<!doctype html>',
    'unsupported',
    'a.png: is HTML, SVG or XML, not a PNG, JPEG, WebP, TGA, BMP, KTX2 or Radiance image',
  ],
])('says what %j is', async (text, code, message) => {
  expect(await refusal(() => decodeImage(Buffer.from(text), { name: 'a.png' }))).toMatchObject({ code, message });
});

test.each([
  ['PNG', encodePng(pattern)],
  ['Radiance', radiance('-Y 17 +X 21', pattern.data)],
  ...Object.entries(samples).map(([name, { bytes }]) => [name, bytes]),
])('a %s may reach the limits, but not pass them', async (_, bytes) => {
  const limits = { imageSide: 21, imagePixels: 21 * 17, fileBytes: bytes.length };
  expect((await decodeImage(bytes, { limits })).width).toBe(21);
  for (const [name, value] of Object.entries(limits)) {
    const error = await refusal(() => decodeImage(bytes, { limits: { [name]: value - 1 } }));
    expect(error).toMatchObject({ code: 'limit', reason: expect.stringContaining(`limits.${name}`) });
  }
});

function jpegClaiming(side) {
  const bytes = Buffer.from(samples['JPEG 4:4:4'].bytes);
  for (const offset of [5, 7]) bytes.writeUInt16BE(side, bytes.indexOf('ffc0', 0, 'hex') + offset);
  return bytes;
}

test.each([
  ['PNG', (side) => png(header(side, side, 8, 6), rows([0, 1, 2, 3, 4]))],
  ['JPEG', jpegClaiming],
  ['Radiance file', (side) => radiance(`-Y ${side} +X ${side}`, [1, 2, 3, 4])],
])('a small %s that claims a large picture gets no memory for it', async (_, claiming) => {
  const before = process.memoryUsage().arrayBuffers;
  expect((await refusal(() => decodeImage(claiming(60_000)))).code).toBe('limit');
  expect((await refusal(() => decodeImage(claiming(10_000)))).code).toBe('truncated');
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 24);
});

test('a PNG counts against the limit on decompressed bytes', async () => {
  const error = await refusal(() => decodeImage(encodePng(pattern), { limits: { decompressedBytes: 1000 } }));
  expect(error.reason).toBe('1445 decompressed bytes is over the limit of 1000 (limits.decompressedBytes)');
});

test('a signal stops a decode with its own reason', async () => {
  const controller = new AbortController();
  const decoding = decodeImage(encodePng(noiseImage(600, 600)), { signal: controller.signal });
  setImmediate(() => controller.abort('enough'));
  await expect(decoding).rejects.toBe('enough');
});
