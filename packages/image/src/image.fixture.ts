import { existsSync } from 'node:fs';
import { FileError } from '@tercet/files';
import fc from 'fast-check';
import { expect } from 'vitest';
import { createImage } from './index.ts';

/** The corpus's folder, if there is one. */
export const corpus = [process.env.TERCET_CORPUS].find((folder) => folder && existsSync(folder));
export const NEEDS_CORPUS = corpus ? '' : ' (skipped: TERCET_CORPUS does not name the corpus)';

/** Whole numbers below a bound, the same for the same seed. */
export function randomNumbers(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

export function noiseImage(width, height, depth = 8, seed = 1) {
  const [image, random] = [createImage(width, height, { depth }), randomNumbers(seed)];
  for (let i = 0; i < image.data.length; i++)
    image.data[i] = depth === 'float' ? random(1025) / 1024 : random(2 ** depth);
  return image;
}

const side = fc.integer({ min: 1, max: 19 });
export const anyImage = fc.tuple(side, side, fc.constantFrom(8, 16), fc.nat()).map((given) => noiseImage(...given));

/** An 8-bit image from rows of characters: `#` is white, `r`, `g` and `b` are primaries, `k` is black, `.` is clear. */
export function fromArt(...rows) {
  const data = Uint8Array.from([...rows.join('')].flatMap((character) => INKS[character]));
  return { width: rows[0].length, height: rows.length, data };
}

export function toArt({ width, height, data }) {
  const ink = (at) => Object.keys(INKS).find((key) => INKS[key].every((value, c) => value === data[at * 4 + c])) ?? '?';
  return Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => ink(y * width + x)).join(''));
}

const INKS = {
  '.': [0, 0, 0, 0],
  '#': [255, 255, 255, 255],
  r: [255, 0, 0, 255],
  g: [0, 255, 0, 255],
  b: [0, 0, 255, 255],
  k: [0, 0, 0, 255],
};

/** Compares large images, for which `toEqual` is slow. */
export function expectSame(actual, expected) {
  const bytes = ({ data }) => Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  expect([actual.width, actual.height]).toEqual([expected.width, expected.height]);
  expect(bytes(actual).equals(bytes(expected)), 'the samples are equal').toBe(true);
}

/** The error that a read ends in, which must be one line that starts with the file's name. */
export async function refusal(read) {
  const error = await Promise.resolve()
    .then(read)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(FileError);
  expect(error.message).toBe(`${error.file}: ${error.reason}`);
  expect(error.message).not.toContain('\n');
  return error;
}
