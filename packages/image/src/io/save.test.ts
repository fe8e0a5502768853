import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import jpeg from 'jpeg-js';
import { expect, onTestFinished, test, vi } from 'vitest';
import { expectSame, fromArt, noiseImage } from '../image.fixture.ts';
import { compareImages, createImage, decodeImage, encodeImage, saveAnimation, saveImage, savePng } from '../index.ts';

function folder() {
  const path = mkdtempSync(join(tmpdir(), 'tercet-'));
  onTestFinished(() => rmSync(path, { recursive: true }));
  return (name = '') => join(path, name);
}

const halfRed = createImage(16, 16, { fill: [1, 0, 0, 0.5] });
const signatureOf = (path) => /PNG|WEBP|JFIF|GIF/.exec(readFileSync(path, 'latin1').slice(0, 16))[0];

test.each([
  [undefined, [1, 0.5, 0.5]],
  ['blue', [0.5, 0, 0.5]],
  [
    [0, 0, 0, 0.5],
    [0.75, 0.25, 0.25],
  ],
])('a JPEG with the background %j is %j to another decoder', async (background, fill) => {
  const decoded = jpeg.decode(await encodeImage(halfRed, { format: 'jpeg', background }), { useTArray: true });
  expect(compareImages(decoded, createImage(16, 16, { fill })).maxDifference).toBeLessThanOrEqual(2);
});

test('a WebP keeps alpha exactly, and colour too at a quality of 100', async () => {
  const image = noiseImage(33, 20);
  const alphaOf = ({ data }) => data.filter((_, i) => i % 4 === 3);
  expect(alphaOf(await decodeImage(await encodeImage(image, { format: 'webp' })))).toEqual(alphaOf(image));
  expectSame(await decodeImage(await encodeImage(image, { format: 'webp', quality: 100 })), image);
  expect('ImageData' in globalThis).toBe(false);
});

test.each(['jpeg', 'webp'])('in %s white stays white, and a lower quality is smaller', async (format) => {
  const white = await decodeImage(await encodeImage(createImage(9, 9, { depth: 16 }), { format, background: 'white' }));
  expectSame(white, createImage(9, 9, { fill: [1, 1, 1] }));
  const [low, high] = await Promise.all(
    [20, 95].map((quality) => encodeImage(noiseImage(64, 64), { format, quality })),
  );
  expect(low.length).toBeLessThan(0.75 * high.length);
});

test('the name decides the format, unless one is given', async () => {
  const at = folder();
  const stills = { 'a.png': 'PNG', 'b.JPG': 'JFIF', 'c.jpeg': 'JFIF', 'd.webp': 'WEBP' };
  const animations = { 'e.apng': 'PNG', 'f.webp': 'WEBP', 'g.gif': 'GIF' };
  for (const name in stills) await saveImage(at(name), halfRed);
  for (const name in animations) await saveAnimation(at(name), [halfRed, halfRed]);
  await saveImage(at('h'), halfRed, { format: 'webp' });
  await expect(saveImage(at('i.bmp'), halfRed)).rejects.toThrow('i.bmp: the name must end in one of .png, .jpg');
  const written = Object.fromEntries(readdirSync(at()).map((name) => [name, signatureOf(at(name))]));
  expect(written).toEqual({ ...stills, ...animations, h: 'WEBP' });
});

test('savePng still writes a PNG under the name of a JPEG, and says so once', async () => {
  const [at, warn] = [folder(), vi.spyOn(console, 'warn').mockImplementation(() => {})];
  onTestFinished(() => warn.mockRestore());
  for (const name of ['a.PNG', 'b', 'c.tmp', 'd.jpg', 'e.jpg']) await savePng(at(name), halfRed);
  expect(signatureOf(at('d.jpg'))).toBe('PNG');
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/d\.jpg is written as a PNG.*saveImage/)]]);
});

test.each([
  [fromArt('r'), { format: 'avif' }, "'png', 'jpeg' or 'webp', not avif"],
  [fromArt('r'), 'jpeg', "such as { format: 'jpeg' }"],
  [fromArt('r'), { format: 'jpeg', quality: 0.8 }, 'from 1 to 100, not 0.8'],
  [createImage(16384, 1), { format: 'webp' }, 'at most 16383 pixels on a side'],
  [createImage(1, 65501), { format: 'jpeg' }, 'at most 65500 pixels on a side'],
])('case %# is refused', async (image, options, message) => {
  await expect(encodeImage(image, options)).rejects.toThrow(message);
});
