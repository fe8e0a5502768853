import { expect, test } from 'vitest';
import { decodeImage } from '../index.ts';
import { BLOCKS, KTX2_FILES } from './ktx2.fixture.ts';

const { etc1s, uastc, zstandardWithMips } = KTX2_FILES;

/** A copy of a file with some 32-bit words changed, by their byte offsets. */
function withWords(original, words) {
  const bytes = Buffer.from(original);
  for (const [at, value] of Object.entries(words)) bytes.writeUInt32LE(value, Number(at));
  return bytes;
}

// ETC1S has five bits for each channel, and adds at least 2 to them or takes as much away.
test.each([
  ['etc1s', 6],
  ['uastc', 0],
  ['zstandardWithMips', 0],
])('%s gives its colours and alpha, from the top row down', async (kind, tolerance) => {
  const { width, height, data } = await decodeImage(KTX2_FILES[kind]);
  expect([width, height]).toEqual([8, 12]);
  const errors = Array.from(data, (value, at) => {
    const [x, y] = [(at >> 2) % 8, at >> 5];
    return Math.abs(value - BLOCKS[2 * (y >> 2) + (x >> 2)][at & 3]);
  });
  expect(Math.max(...errors)).toBeLessThanOrEqual(tolerance);
});

test('two channels become a normal', async () => {
  const bytes = Buffer.from(uastc);
  const channelTypeRrrg = 5;
  bytes[bytes.readUInt32LE(48) + 31] = channelTypeRrrg;
  // The last block has x = 0.6 and y = 0, so z is 0.8.
  expect([...(await decodeImage(bytes)).data.slice(-4)]).toEqual([204, 128, 229, 255]);
});

test.each([
  [uastc.slice(0, 50), 'truncated', 'ends too soon'],
  [etc1s.slice(0, -1), 'truncated', 'ends too soon'],
  [withWords(etc1s, { 20: 16384, 24: 2 ** 20 }), 'limit', 'imageSide'],
  [withWords(zstandardWithMips, { 96: 2 ** 30 }), 'corrupt', 'not of the size that 8×12 pixels take'],
  [withWords(uastc, { 20: 4096 }), 'corrupt', 'not of the size that 4096×12 pixels take'],
  [withWords(zstandardWithMips, { [Buffer.from(zstandardWithMips).readUInt32LE(80)]: 0 }), 'corrupt', 'is damaged'],
  [withWords(uastc, { 12: 37 }), 'unsupported', 'ETC1S and UASTC'],
  [withWords(uastc, { 36: 6 }), 'unsupported', 'cubes'],
  [withWords(uastc, { 44: 3 }), 'unsupported', 'supercompression scheme 3'],
])('bad file %# is refused with its cause, and does not harm the next', async (bytes, code, reason) => {
  const error = await decodeImage(bytes, { name: 'a.ktx2' }).catch((thrown) => thrown);
  expect(error).toMatchObject({ code, file: 'a.ktx2', message: expect.stringContaining(reason) });
  expect((await decodeImage(uastc)).data[0]).toBe(255);
});
