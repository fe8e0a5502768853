import { expect, test } from 'vitest';
import { expectSame, fromArt } from '../image.fixture.ts';
import { decodeImage } from '../index.ts';
import { turnUpright } from './exif.ts';
import { samples } from './samples.fixture.ts';

const jpeg = samples['JPEG 4:2:0'].bytes;

/** The sample with an Exif segment that has the image's width, and then its orientation. */
function withOrientation(orientation, order = 'MM') {
  const tiff = Buffer.alloc(38);
  const end = order === 'MM' ? 'BE' : 'LE';
  tiff.write(order);
  tiff[`writeUInt32${end}`](8, 4);
  for (const [at, value] of Object.entries({ 2: 42, 8: 2, 10: 0x100, 18: 3, 22: 0x112, 24: 3, 30: orientation })) {
    tiff[`writeUInt16${end}`](value, Number(at));
  }
  return Buffer.concat([Buffer.from('\xff\xd8\xff\xe1\0\x2eExif\0\0', 'latin1'), tiff, jpeg.subarray(2)]);
}

test.each([
  [1, 'rgb', 'k#.'],
  [2, 'bgr', '.#k'],
  [3, '.#k', 'bgr'],
  [4, 'k#.', 'rgb'],
  [5, 'rk', 'g#', 'b.'],
  [6, 'kr', '#g', '.b'],
  [7, '.b', '#g', 'kr'],
  [8, 'b.', 'g#', 'rk'],
  [9, 'rgb', 'k#.'],
])('orientation %i is applied in both byte orders', (orientation, ...rows) => {
  for (const order of ['MM', 'II']) {
    expectSame(turnUpright(fromArt('rgb', 'k#.'), withOrientation(orientation, order)), fromArt(...rows));
  }
});

test('a JPEG is turned only when that is asked for', async () => {
  expect(await decodeImage(withOrientation(6))).toMatchObject({ width: 21, height: 17 });
  expect(await decodeImage(withOrientation(6), { exifOrientation: true })).toMatchObject({ width: 17, height: 21 });
  expect(await decodeImage(jpeg, { exifOrientation: true })).toMatchObject({ width: 21, height: 17 });
});

test('Exif data with any byte damaged, or cut off anywhere, still gives all the pixels', () => {
  const [file, image] = [withOrientation(6), fromArt('rgb', 'k#.')];
  for (let at = 2; at < 52; at++) {
    const damaged = [0, 1, 30, 255].map((value) => file.map((byte, i) => (i === at ? value : byte)));
    for (const bytes of [...damaged, file.subarray(0, at)]) {
      expect(turnUpright(image, bytes).data.toSorted()).toEqual(image.data.toSorted());
    }
  }
});
