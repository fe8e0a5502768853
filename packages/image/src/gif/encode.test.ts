import { GifReader } from 'omggif';
import { expect, test } from 'vitest';
import { expectSame, fromArt, noiseImage } from '../image.fixture.ts';
import { compareImages, createImage, encodeGif, setPixel } from '../index.ts';

async function readBack(frames, options) {
  const reader = new GifReader(await encodeGif(frames, options));
  const decoded = Array.from({ length: reader.numFrames() }, (_, index) => {
    const image = createImage(reader.width, reader.height);
    reader.decodeAndBlitFrameRGBA(index, image.data);
    return { ...image, ...reader.frameInfo(index) };
  });
  return { decoded, loops: reader.loopCount() };
}

test('few colours and transparency are exact, and each frame clears the last', async () => {
  const frames = [fromArt('r.k', '#gb'), fromArt('.r.', 'k..'), fromArt('...', '...')];
  const { decoded, loops } = await readBack(frames);
  for (const [index, frame] of frames.entries()) expectSame(decoded[index], frame);
  expect([loops, ...decoded.map(({ disposal }) => disposal)]).toEqual([0, 2, 2, 2]);
});

test('256 opaque colours are exact', async () => {
  const image = noiseImage(16, 16);
  for (let i = 3; i < image.data.length; i += 4) image.data[i] = 255;
  expectSame((await readBack([image])).decoded[0], image);
});

test('a gradient of 65,536 colours stays close', async () => {
  const image = createImage(256, 256, { depth: 16 });
  for (let i = 0; i < 65536; i++) setPixel(image, i & 255, i >> 8, [(i & 255) / 255, (i >> 8) / 255, 0.4]);
  // 256 cells of 16×16 levels are the best that can be done.
  expect(compareImages((await readBack([image])).decoded[0], image).maxDifference).toBeLessThanOrEqual(8);
});

test.each([[[255, 255, 255]], [[20, 130, 250]]])(
  'a background of %j is exact among thousands of colours',
  async (color) => {
    const image = noiseImage(128, 128);
    for (let i = 0; i < image.data.length; i += 4) {
      if (i < image.data.length / 4) image.data.set(color, i);
      image.data[i + 3] = 255;
    }
    expect([...(await readBack([image])).decoded[0].data.subarray(0, 3)]).toEqual(color);
  },
);

test('delays add up to the frame rate', async () => {
  const { decoded, loops } = await readBack(Array(6).fill(fromArt('r')), { fps: 30, loop: false });
  expect(decoded.map(({ delay }) => delay)).toEqual([3, 4, 3, 3, 4, 3]);
  expect(loops).toBe(null);
});

test('refuses what a GIF cannot hold', async () => {
  await expect(encodeGif([])).rejects.toThrow('at least one frame');
  await expect(encodeGif([fromArt('r'), fromArt('rr')])).rejects.toThrow('one size');
  await expect(encodeGif([fromArt('r')], { fps: 60 })).rejects.toThrow('frames a second');
});
