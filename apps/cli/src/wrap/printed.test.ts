import { createImage, encodePng } from '@tercet/image';
import { expect, test } from 'vitest';
import { failureOf } from './printed.ts';

const PNG = encodePng(createImage(9, 9));

test.each([
  ['text', ['\x1b[31mno such column\x1b[0m\n'], 'failed\nno such column\nlog'],
  ['half an image', [PNG.subarray(0, 40)], 'failed\nlog'],
  ['a whole image', [PNG], 'failed\nlog'],
  ['an image and then text', [PNG, 'out of memory\n'], 'failed\nout of memory\nlog'],
  ['the numbers of an image', ['P2 99 99 255\n', '17 '.repeat(999)], 'failed\nlog'],
  ['numbers and then text', ['P2 2 2 255\n1 2\ndivision by zero\n'], 'failed\ndivision by zero\nlog'],
])('of %s on standard output, a failure shows only the text', (_, parts, message) => {
  const output = Buffer.concat(parts.map((part) => Buffer.from(part)));
  expect(failureOf('failed', { output, log: 'log\n' }).message).toBe(message);
});
