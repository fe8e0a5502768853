import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyImage, fromArt, noiseImage, refusal } from '../image.fixture.ts';
import { convertDepth, decodeBinaryPixels, encodeBinaryPixels } from '../index.ts';

test('rows run from the bottom up, then come the width and the height', () => {
  const bytes = Uint8Array.of(0, 0, 255, 255, 255, 0, 0, 255, 0, 0, 0, 1, 0, 0, 0, 2);
  expect(encodeBinaryPixels(fromArt('r', 'b'))).toEqual(bytes);
  expect(decodeBinaryPixels(bytes)).toEqual([fromArt('r', 'b')]);
});

test('16-bit samples have their high byte first', () => {
  const image = { width: 1, height: 1, data: Uint16Array.of(0x0102, 0x0304, 0x0506, 0x0708) };
  const bytes = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8, 0, 0, 0, 1, 0, 0, 0, 1);
  expect(encodeBinaryPixels(image)).toEqual(bytes);
  expect(decodeBinaryPixels(Uint8Array.of(9, ...bytes).subarray(1))).toEqual([image]);
});

test('one picture or two come back, the smaller first and at one depth', () => {
  const check = (a, b) => {
    expect(decodeBinaryPixels(encodeBinaryPixels(a))).toEqual([a]);
    const depth = Math.max(a.data.BYTES_PER_ELEMENT, b.data.BYTES_PER_ELEMENT) * 8;
    fc.pre(depth === 16 || Math.abs(a.data.length - b.data.length) !== 8);
    const expected = (a.data.length <= b.data.length ? [a, b] : [b, a]).map((image) => convertDepth(image, depth));
    expect(decodeBinaryPixels(encodeBinaryPixels(a, b))).toEqual(expected);
  };
  fc.assert(fc.property(anyImage, anyImage, check), { seed: 1 });
});

test('a pair as long as one 16-bit picture is not written', () => {
  expect(() => encodeBinaryPixels(noiseImage(2, 2), noiseImage(3, 2))).toThrow('another depth');
});

test('refuses an empty, cut or oversized stream', async () => {
  const bytes = encodeBinaryPixels(noiseImage(4, 3));
  const codeOf = async (...given) => (await refusal(() => decodeBinaryPixels(...given))).code;
  expect(await codeOf(new Uint8Array())).toBe('empty');
  expect(await codeOf(bytes.subarray(1))).toBe('corrupt');
  expect(await codeOf(bytes.subarray(0, -1))).toBe('corrupt');
  expect(await codeOf(bytes, { limits: { imagePixels: 11 } })).toBe('limit');
});
