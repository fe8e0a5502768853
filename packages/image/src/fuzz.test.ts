import { FileError } from '@tercet/files';
import { expect, test } from 'vitest';
import { PLANAR_LINE, radiance } from './codecs/radiance.fixture.ts';
import { samples } from './codecs/samples.fixture.ts';
import { BMP_SAMPLES, TGA_SAMPLES } from './codecs/tga-and-bmp.fixture.ts';
import { noiseImage, randomNumbers } from './image.fixture.ts';
import { decodeBinaryPixels, decodeImage, encodeBinaryPixels, encodePng } from './index.ts';
import { KTX2_FILES } from './ktx2/ktx2.fixture.ts';
import { chunk, header, png, rows } from './png/png.fixture.ts';

const RUNS = Number(process.env.TERCET_FUZZ_RUNS ?? 400);
const options = { name: 'fuzzed', limits: { imagePixels: 2 ** 18 } };

function mutate(original, random) {
  const bytes = [...original];
  for (let edits = 1 + random(3); edits > 0; edits--) {
    const [at, kind] = [random(bytes.length), random(8)];
    if (kind < 3) bytes[at] = random(256);
    else if (kind < 5) bytes[at] = [0, 1, 2, 4, 16, 57, 128, 255][random(8)];
    else if (kind === 5) bytes.splice(at, 1 + random(6));
    else if (kind === 6) bytes.splice(at, 0, ...bytes.slice(random(bytes.length)).slice(0, 8));
    else bytes.length = at;
  }
  return Uint8Array.from(bytes);
}

/** A PNG with one part changed under a right checksum, so that the fault reaches the code behind that check. */
function mutatedPng(random) {
  const [bits, type, channels] = [
    [1, 0, 1],
    [16, 0, 1],
    [8, 2, 3],
    [4, 3, 1],
    [8, 4, 2],
    [8, 6, 4],
    [16, 6, 4],
  ][random(7)];
  const stride = 1 + Math.ceil((5 * bits * channels) / 8);
  const parts = [
    header(5, 4, bits, type).subarray(8, -4),
    Array.from({ length: 30 }, () => random(256)),
    [0, 1, 0, 2, 0, 3].slice(0, random(7)),
    Array.from({ length: stride * 4 }, (_, i) => random(i % stride ? 256 : 5)),
  ];
  const victim = random(parts.length);
  parts[victim] = mutate(parts[victim], random);
  return png(chunk('IHDR', parts[0]), chunk('PLTE', parts[1]), chunk('tRNS', parts[2]), rows(parts[3]));
}

const oneOf = (files) => (random) => mutate(files[random(files.length)], random);
const photos = (kind) => Object.keys(samples).flatMap((name) => (name.includes(kind) ? [samples[name].bytes] : []));
const pictures = [
  radiance('-Y 2 +X 8', [...PLANAR_LINE, ...PLANAR_LINE]),
  radiance('+X 2 +Y 4', [5, 6, 7, 130, 1, 1, 1, 3, 9, 9, 9, 120, 1, 1, 1, 3]),
];
const streams = [encodeBinaryPixels(noiseImage(3, 2, 16)), encodeBinaryPixels(noiseImage(1, 1), noiseImage(3, 2))];

test.each([
  ['PNG', (random) => (random(4) ? mutatedPng(random) : mutate(encodePng(noiseImage(4, 4)), random)), decodeImage],
  ['Radiance', oneOf(pictures), decodeImage],
  ['TGA', oneOf(TGA_SAMPLES.map(([, bytes]) => bytes)), decodeImage],
  ['BMP', oneOf(BMP_SAMPLES.map(([, bytes]) => bytes)), decodeImage],
  ['JPEG', oneOf(photos('JPEG')), decodeImage],
  ['WebP', oneOf(photos('WebP')), decodeImage],
  ['KTX2', oneOf(Object.values(KTX2_FILES)), decodeImage],
  ['binary pixels', oneOf(streams), (...given) => decodeBinaryPixels(...given).at(-1)],
])('damaged %s gives a whole image or a FileError', async (_, make, decode) => {
  const random = randomNumbers(7);
  const seen = { read: 0, refused: 0 };
  for (let run = 0; run < RUNS; run++) {
    const bytes = make(random);
    const result = await (async () => decode(bytes, options))().catch((error) => error);
    const context = Buffer.from(bytes).toString('base64');
    if (result instanceof Error) {
      expect(result, context).toBeInstanceOf(FileError);
      expect(result.message, context).toMatch(/^fuzzed: [^\n]+$/);
      expect(result.code, context).not.toBe('unreadable');
      seen.refused++;
    } else {
      expect(result.data.length, context).toBe(result.width * result.height * 4);
      expect(result.data.every(Number.isFinite), context).toBe(true);
      seen.read++;
    }
  }
  expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(RUNS / 50);
});
