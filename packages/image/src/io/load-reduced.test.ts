import { defaultLimits } from '@tercet/files';
import { expect, test } from 'vitest';
import { buildMips } from '../mips.ts';
import { convertDepth, createImage } from '../pixmap.ts';
import { encodePng } from '../png/encode.ts';
import { reduceImage } from '../reduce.ts';
import { decodeReducedImageFile, measureImageFile } from './load-reduced.ts';

const fileOf = async (image) => ({ name: 'a.png', bytes: await encodePng(image), limits: defaultLimits });
const imageOf = (width, height, pixels) => ({ width, height, data: Uint8Array.from(pixels.flat()) });
const [BLACK, WHITE, HIDDEN_RED] = [
  [0, 0, 0, 255],
  [255, 255, 255, 255],
  [255, 0, 0, 0],
];

test('an image is measured from its header alone', async () => {
  const file = await fileOf(createImage(30, 20));
  expect(await measureImageFile({ ...file, bytes: file.bytes.subarray(0, 33) })).toEqual({ width: 30, height: 20 });
  await expect(measureImageFile({ ...file, bytes: file.bytes.subarray(0, 20) })).rejects.toThrow('ends too soon');
});

test.each([
  ['colour in linear light', [BLACK, WHITE], true, [188, 188, 188, 255]],
  ['data as it is', [BLACK, WHITE], false, [128, 128, 128, 255]],
  ['colour without hidden pixels', [HIDDEN_RED, BLACK], true, [0, 0, 0, 128]],
  ['colour that is all hidden', [HIDDEN_RED, HIDDEN_RED], true, HIDDEN_RED],
])('reducing averages %s', async (_, pixels, isColor, mean) => {
  const image = imageOf(2, 3, [...pixels, ...pixels, ...pixels]);
  const size = { width: 1, height: 1, isColor };
  expect([...reduceImage(image, size).data]).toEqual(mean);
  for (const depth of [8, 16]) {
    expect([...(await decodeReducedImageFile(await fileOf(convertDepth(image, depth)), size)).data]).toEqual(mean);
  }
});

test('a PNG with repeated and changing rows is reduced to its mip level', async () => {
  const image = createImage(32, 16);
  image.data.forEach((_, i) => {
    image.data[i] = i % 4 === 3 ? 255 : (i % 128) * 37 + Math.floor(i / 384) * 91;
  });
  const { data } = await decodeReducedImageFile(await fileOf(image), { width: 8, height: 4, isColor: true });
  const level = buildMips(image, { srgb: true })[2];
  expect(Math.max(...level.data.map((value, i) => Math.abs(value - data[i])))).toBeLessThanOrEqual(1);
});
