import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { blockFormatOf } from '../texture-formats.ts';

function decode(format, words) {
  const { bytes, decoded, decoder } = blockFormatOf(format);
  const decodeBlock = decoder();
  const blockWords = 4 * decoded.bytes;
  const texels = new Uint32Array((words.byteLength / bytes) * blockWords);
  for (let block = 0; block < words.byteLength / bytes; block++) {
    decodeBlock(words, (block * bytes) / 4, texels.subarray(block * blockWords, (block + 1) * blockWords));
  }
  return texels.buffer;
}

const firstRow = (format, Channel, ...words) =>
  [...new Channel(decode(format, Uint32Array.from(words)))].slice(0, 4 * blockFormatOf(format).decoded.bytes);

/** The codes 0, 1, 2 and 3 along the first row. */
const CODES = 0b11100100;

test('BC1 has four opaque colours, or three and a transparent one', () => {
  const four = [255, 0, 0, 255, 0, 0, 255, 255, 170, 0, 85, 255, 85, 0, 170, 255];
  expect(firstRow('bc1-rgba-unorm', Uint8Array, 0x001ff800, CODES)).toEqual(four);
  const three = [0, 0, 0, 255, 0, 130, 0, 255, 0, 65, 0, 255, 0, 0, 0, 0];
  expect(firstRow('bc1-rgba-unorm', Uint8Array, 0x04000000, CODES)).toEqual(three);
});

test('BC2 and BC3 always have four colours, and their own alpha', () => {
  const withAlphas = (alphas) => [0, 255, 85, 170].flatMap((red, i) => [red, 0, 0, alphas[i]]);
  expect(firstRow('bc2-rgba-unorm', Uint8Array, 0xf810, 0, 0xf8000000, CODES)).toEqual(withAlphas([0, 17, 136, 255]));
  const alpha = 210 | (70 << 8) | (0o7210 << 16);
  expect(firstRow('bc3-rgba-unorm', Uint8Array, alpha, 0, 0xf8000000, CODES)).toEqual(withAlphas([210, 70, 190, 90]));
});

test('BC4 and BC5 have both ends of the range if their first value is not the greater', () => {
  const codes = 0o7620 << 16;
  expect(firstRow('bc4-r-unorm', Uint8Array, 50 | (100 << 8) | codes, 0)).toEqual([50, 60, 0, 255]);
  const signed = firstRow('bc5-rg-snorm', Int8Array, 0x80 | (123 << 8) | codes, 0, 70 | codes, 0);
  expect(signed).toEqual([-127, 70, -77, 60, -127, 20, 127, 10]);
});

// These formats are defined to the bit. The digests are of what Dawn on lavapipe reads from the same blocks.
test.each([
  ['bc6h-rgb-ufloat', 'b778d26a0b156e29'],
  ['bc6h-rgb-float', '7600b773ce986b2b'],
  ['bc7-rgba-unorm', '57a5cf9c48f93f7e'],
])('%s decodes random blocks of every mode and partition', (format, digest) => {
  const random = createHash('shake256', { outputLength: 16 * 16384 })
    .update('blocks')
    .digest();
  const words = new Uint32Array(Uint8Array.from(random).buffer);
  // Random bits would seldom choose the later modes.
  for (let at = 0; format.startsWith('bc7') && at < words.length; at += 4)
    words[at] = (words[at] | 1) << ((at / 4) % 8);
  expect(
    createHash('sha256')
      .update(new Uint8Array(decode(format, words)))
      .digest('hex')
      .slice(0, 16),
  ).toBe(digest);
});
