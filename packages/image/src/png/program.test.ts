import { constants, deflateSync, inflateSync } from 'node:zlib';
import { defaultLimits } from '@tercet/files';
import { expect, test } from 'vitest';
import { randomNumbers } from '../image.fixture.ts';
import { forEachStrip } from '../row-program.ts';
import { readChunks } from './chunks.ts';
import { chunk, header, png } from './png.fixture.ts';
import { pngProgram } from './program.ts';

/** Unfiltered RGBA rows with runs of every short period, far matches, and bytes so rare that their codes are long. */
function rowsOf(width, height) {
  const [random, stride] = [randomNumbers(width), 4 * width + 1];
  const bytes = Buffer.alloc(stride * height);
  for (let at = 0; at < bytes.length; ) {
    const distance = Math.min(at, [0, 0, 1 + random(20), 1 + random(32768)][random(4)]);
    for (const end = Math.min(bytes.length, at + 3 + random(300)); at < end; at++) {
      bytes[at] = distance ? bytes[at - distance] : random(1 + random(1 + random(1 + random(256))));
    }
  }
  return bytes.map((byte, i) => (i % stride === 0 ? 0 : byte));
}

const pixelsOf = (rows, width) => Buffer.from(rows.filter((_, i) => i % (4 * width + 1) !== 0));

/** The pixels, or nothing if the program gives up. The stream is cut into two chunks. */
function decode(stream, width, height) {
  const chunks = [stream.subarray(0, 7), stream.subarray(7)].map((part) => chunk('IDAT', part));
  const bytes = png(header(width, height, 8, 6), ...chunks);
  const program = pngProgram(readChunks({ name: 'a.png', bytes, limits: defaultLimits }));
  const strips = [];
  return program && forEachStrip(program, (strip) => strips.push(strip.slice())) ? Buffer.concat(strips) : undefined;
}

const BLOCKS = {
  stored: { level: 0 },
  fixed: { strategy: constants.Z_FIXED },
  dynamic: { level: 9 },
  small: { memLevel: 1 },
  'literal-only': { strategy: constants.Z_HUFFMAN_ONLY },
};

// The rows of the second size are longer than one step inflates.
test.each([
  [301, 250],
  [40_000, 2],
  [1, 1],
])('inflates every kind of block for %i×%i pixels', (width, height) => {
  const rows = rowsOf(width, height);
  const expected = pixelsOf(rows, width);
  for (const [kind, options] of Object.entries(BLOCKS)) {
    expect(decode(deflateSync(rows, options), width, height)?.equals(expected), kind).toBe(true);
  }
});

test('gives up on too few rows, too many, an unknown filter and a stream that is cut short', () => {
  const rows = rowsOf(9, 5);
  const streams = [
    rows.subarray(0, -1),
    Buffer.concat([rows, Buffer.of(0)]),
    Buffer.concat([rows, rows]),
    rows.with(0, 5),
  ];
  const damaged = [...streams.map((bytes) => deflateSync(bytes)), deflateSync(rows).subarray(0, -1)];
  expect(damaged.map((stream) => decode(stream, 9, 5))).toEqual(damaged.map(() => undefined));
});

test('takes a damaged stream only if zlib does, and gives the same bytes then', () => {
  const [random, rows] = [randomNumbers(3), rowsOf(20, 12)];
  const streams = Object.values(BLOCKS).map((options) => deflateSync(rows, options));
  let taken = 0;
  for (let round = 0; round < 1500; round++) {
    const stream = Buffer.from(streams[round % streams.length]);
    // Half of the damage is to the first block's header, where the codes are.
    for (let count = 1 + random(2); count > 0; count--)
      stream[random(round & 1 ? 60 : stream.length)] ^= 1 << random(8);
    const pixels = decode(stream, 20, 12);
    if (pixels) expect(pixels.equals(pixelsOf(inflateSync(stream), 20))).toBe(true);
    taken += Number(pixels !== undefined);
  }
  // Bits that only pad a byte may change.
  expect(taken).toBeGreaterThan(0);
});
