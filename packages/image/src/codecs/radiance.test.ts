import { join } from 'node:path';
import { expect, test } from 'vitest';
import { corpus, NEEDS_CORPUS, refusal } from '../image.fixture.ts';
import { decodeImage, getPixel, loadImage } from '../index.ts';
import { PLANAR_LINE, radiance } from './radiance.fixture.ts';

const channel = async (file, c = 0) => [...(await decodeImage(file)).data.filter((_, i) => i % 4 === c)];

test('scales mantissas by their exponent', async () => {
  const { data } = await decodeImage(radiance('-Y 1 +X 3', [128, 64, 32, 129, 200, 0, 1, 140, 9, 9, 9, 0]));
  expect(data).toEqual(Float32Array.of(1, 0.5, 0.25, 1, 3200, 0, 16, 1, 0, 0, 0, 1));
});

test('reads both kinds of run', async () => {
  const planar = radiance('-Y 1 +X 8', PLANAR_LINE);
  expect(await channel(planar)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  expect(await channel(planar, 2)).toEqual([3, 3, 3, 3, 4, 5, 6, 7]);
  const old = radiance('-Y 1 +X 260', [5, 0, 0, 136, 1, 1, 1, 2, 1, 1, 1, 1, 6, 0, 0, 136]);
  expect(await channel(old)).toEqual([...Array(259).fill(5), 6]);
});

test.each([
  ['-Y 2 +X 3', '123456'],
  ['+Y 2 +X 3', '456123'],
  ['-Y 2 -X 3', '321654'],
  ['+X 3 -Y 2', '135246'],
  ['-X 3 +Y 2', '642531'],
])('turns %s upright', async (size, expected) => {
  const pixels = [1, 2, 3, 4, 5, 6].flatMap((red) => [red, 0, 0, 136]);
  expect((await channel(radiance(size, pixels))).join('')).toBe(expected);
});

test('reads a header with CRLF, and turns XYZ into RGB', async () => {
  // D65 white.
  const file = radiance('-Y 1 +X 1\r', [122, 128, 139, 129], '#?RGBE\r\n# made\r\nFORMAT=32-bit_rle_xyze\r\n\r\n');
  for (const value of (await decodeImage(file)).data) expect(value).toBeCloseTo(1, 1);
});

test.each([
  [Buffer.from('#?RADIANCE\nFORMAT='), 'truncated', 'header has no end'],
  [radiance('-Y 1 -Y 1', []), 'corrupt', 'size line'],
  [radiance('-Y 1 +X 1', [], '#?RADIANCE\nFORMAT=ascii\n\n'), 'unsupported', '"ascii"'],
  [radiance('-Y 2 +X 8', PLANAR_LINE), 'truncated', 'ends too soon'],
  [radiance('-Y 1 +X 8', [2, 2, 0, 8, 137, 1]), 'corrupt', 'run does not fit'],
  [radiance('-Y 1 +X 2', [1, 1, 1, 2]), 'corrupt', 'run does not fit'],
])('refuses broken file %#', async (bytes, code, cause) => {
  expect(await refusal(() => decodeImage(bytes))).toMatchObject({ code, reason: expect.stringContaining(cause) });
});

test.skipIf(!corpus)(`reads a real environment as three.js does${NEEDS_CORPUS}`, async () => {
  const image = await loadImage(join(corpus, 'env/venice_sunset_1k.hdr'));
  expect([image.width, image.height]).toEqual([1024, 512]);
  // From its HDRLoader, which scales by 1/255 where the format has 1/256.
  for (const [x, y, ...rgb] of [
    [0, 0, 0.2353, 0.4, 0.7451],
    [614, 246, 6521.4746, 995.8902, 0],
    [1023, 511, 0.0642, 0.0623, 0.0642],
  ]) {
    expect(getPixel(image, x, y)).toEqual([...rgb.map((value) => expect.closeTo((value * 255) / 256, 3)), 1]);
  }
});
