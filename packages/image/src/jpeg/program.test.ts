import { defaultOptions } from '@jsquash/jpeg/meta.js';
import { defaultLimits } from '@tercet/files';
import jpegJs from 'jpeg-js';
import { expect, test } from 'vitest';
import { decodeWithMozjpeg } from '../codecs/jpeg.ts';
import { samples } from '../codecs/samples.fixture.ts';
import { startEncoder } from '../codecs/wasm-encoder.ts';
import { expectSame, noiseImage, randomNumbers } from '../image.fixture.ts';
import { decodeImage, fillRect, resizeImage } from '../index.ts';
import { decodeRows } from '../rows/decode-rows.ts';
import { jpegProgram } from './program.ts';

const fileOf = (bytes, signal) => ({ name: 'a.jpg', bytes, limits: defaultLimits, signal });
const decodeCommonJpeg = async ({ bytes, signal }) => {
  const program = jpegProgram(bytes);
  return program && decodeRows(program, signal);
};
const path = '@jsquash/jpeg/codec/enc/mozjpeg_enc';
const MOZJPEG = { format: 'JPEG', maxSide: 65500, path, load: () => import(`${path}.js`) };

/** Noise, a smooth part and a flat part, for blocks with many coefficients, few and none. */
function picture(width, height) {
  const [image, smooth] = [noiseImage(width, height, 8, width), resizeImage(noiseImage(4, 3), width, height)];
  image.data.set(smooth.data.subarray(0, image.data.length / 2));
  fillRect(image, { x: width >> 1, y: 0, width, height: height >> 1 }, [1, 0.2, 0]);
  return image;
}

/** Also fails if the file was left to MozJPEG. */
async function expectAsMozjpeg(bytes) {
  expectSame(await decodeCommonJpeg(fileOf(bytes)), await decodeWithMozjpeg(fileOf(bytes)));
}

const KINDS = { grey: { color_space: 1 }, '4:4:4': { chroma_subsample: 1 }, '4:2:0': { chroma_subsample: 2 } };

test.each(Object.keys(KINDS))('%s gives the pixels that MozJPEG does, at any size and quality', async (kind) => {
  const random = randomNumbers(7);
  for (const progressive of [false, true]) {
    for (const quality of [3, 60, 100]) {
      const settings = { ...defaultOptions, auto_subsample: false, ...KINDS[kind], progressive, quality };
      const encode = await startEncoder(MOZJPEG, settings);
      for (const [width, height] of [
        [5, 1],
        [32, 16],
        [5 + random(60), 1 + random(60)],
        [97, 50],
      ]) {
        await expectAsMozjpeg(encode(picture(width, height)));
      }
    }
  }
});

test.each(['JPEG 4:2:2', 'progressive JPEG'])("libjpeg's own %s is taken", (name) =>
  expectAsMozjpeg(samples[name].bytes),
);

/** Rows of blocks that are coded apart with the same tables are the stretches of one scan. */
function withRestarts(width, rows, markerAfter = (row) => 0xd0 + (row % 8)) {
  const strips = Array.from({ length: rows }, (_, row) => jpegJs.encode(noiseImage(width, 8, 8, row), 70).data);
  const scanAt = strips[0].indexOf('ffda', 0, 'hex');
  const head = Buffer.from(strips[0].subarray(0, scanAt));
  head.writeUInt16BE(8 * rows, head.indexOf('ffc0', 0, 'hex') + 5);
  const stretches = strips.flatMap((strip, row) => [
    strip.subarray(row === 0 ? scanAt : scanAt + 14, -2),
    Buffer.of(0xff, row < rows - 1 ? markerAfter(row) : 0xd9),
  ]);
  return Buffer.concat([head, Buffer.of(0xff, 0xdd, 0, 4, 0, Math.ceil(width / 8)), ...stretches]);
}

test('restart markers are followed, and one out of turn is refused', async () => {
  await expectAsMozjpeg(withRestarts(30, 11));
  await expect(decodeImage(withRestarts(30, 11, () => 0xd0))).rejects.toMatchObject({ code: 'corrupt' });
});

test('planes that are RGB are not taken for YCbCr', async () => {
  const { bytes } = samples['JPEG 4:4:4'];
  const adobe = Buffer.from('ffd8ffee000e41646f626500640000000000', 'hex');
  expect(await decodeCommonJpeg(fileOf(Buffer.concat([adobe, bytes.subarray(20)])))).toBeUndefined();
});

test('a damaged file is taken only if MozJPEG takes it too, and nearly always gives the same pixels', async () => {
  const random = randomNumbers(1);
  const files = [
    withRestarts(12, 3),
    ...['JPEG 4:2:0', 'progressive JPEG', 'grey JPEG'].map((name) => samples[name].bytes),
  ];
  const counts = { taken: 0, same: 0 };
  for (let round = 0; round < 400; round++) {
    const bytes = new Uint8Array(files[round % files.length]);
    for (let count = 1 + random(3); count > 0; count--) bytes[2 + random(bytes.length - 2)] ^= 1 << random(8);
    const image = await decodeImage(bytes).catch((error) => void expect(error.name).toBe('FileError'));
    if (!image || !(await decodeCommonJpeg(fileOf(bytes)))) continue;
    counts.taken++;
    // Coefficients that no picture has overflow 16 bits here, and wrap around in MozJPEG.
    counts.same += Number(Buffer.from(image.data).equals((await decodeWithMozjpeg(fileOf(bytes))).data));
  }
  expect(counts.taken).toBeGreaterThan(60);
  expect(counts.same / counts.taken).toBeGreaterThan(0.9);
});

test('a signal stops an image that waits, and the next is read', async () => {
  const [{ bytes }, controller] = [samples['JPEG 4:2:0'], new AbortController()];
  const decodes = [undefined, controller.signal, undefined].map((signal) => decodeCommonJpeg(fileOf(bytes, signal)));
  controller.abort('stop');
  expect((await Promise.allSettled(decodes)).map(({ reason }) => reason)).toEqual([undefined, 'stop', undefined]);
});
