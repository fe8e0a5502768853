import { createImage, getPixel } from '@tercet/image';
import { expect, test } from 'vitest';
import { checkerTexture, gradientTexture, Program, Texture } from '../../../scene/src/index.ts';
import { recordingRenderer } from '../renderer/recorder.fixture.ts';

const shader = `@group(0) @binding(0) var image: texture_2d<f32>;
@vertex fn v() -> @builtin(position) vec4f { return vec4f(); }
@fragment fn f() -> @location(0) vec4f { return textureLoad(image, vec2i(), 0); }`;

async function uploader(limits) {
  const { renderer, log } = await recordingRenderer({}, limits);
  return (texture, textureUse = 'raw') => {
    const program = new Program({ shader, textureUse });
    renderer.render({ draw: (context) => context.draw({ program, count: 3, textures: [texture] }) });
    return log.textureWrites.splice(0);
  };
}

test('one texture serves each use with its own texels, and its image is left alone', async () => {
  const upload = await uploader();
  const texture = new Texture({ width: 2, height: 1, data: Uint8Array.of(255, 255, 255, 51, 0, 0, 0, 51) });
  const levels = (use) => upload(texture, use).map(({ texture, data }) => [texture.format, data[0]]);
  expect(levels('premultiplied')[0]).toEqual(['rgba8unorm', 51]);
  expect(levels('raw')[1]).toEqual(['rgba8unorm', 128]);
  expect(levels('linear')).toEqual([
    ['rgba8unorm-srgb', 255],
    ['rgba8unorm-srgb', 188],
  ]);
  expect(levels('linear')).toEqual([]);
});

test('16-bit colour is decoded to linear light', async () => {
  const [{ data }] = (await uploader())(new Texture(createImage(1, 1, { depth: 16, fill: [0.5, 0, 1] })), 'linear');
  expect(data[0]).toBeCloseTo(0.214, 3);
});

test('only the regions that changed are uploaded again', async () => {
  const upload = await uploader();
  const texture = new Texture(createImage(8, 8), { mipFilter: 'none' });
  upload(texture);
  texture.image.data[4 * (8 * 4 + 3)] = 9;
  texture.update({ x: 2, y: 3, width: 1, height: 1 });
  texture.update({ x: 3, y: 4, width: 1, height: 1 });
  const [{ region, data }] = upload(texture);
  expect([region, data[12]]).toEqual([{ x: 2, y: 3, width: 2, height: 2 }, 9]);
});

test('a texture too large for the backend starts at a smaller level', async () => {
  const writes = (await uploader({ maxTextureSize: 64 }))(new Texture(createImage(200, 3)));
  expect(writes.map(({ region }) => region.width)).toEqual([50, 25, 12, 6, 3, 1]);
});

test('a checker starts with its first colour, and a gradient fades without greying', () => {
  const { image } = checkerTexture({ size: 4, cells: 2, colors: ['red', 'blue'] });
  expect([getPixel(image, 1, 1), getPixel(image, 2, 1)]).toEqual([
    [1, 0, 0, 1],
    [0, 0, 1, 1],
  ]);
  const fade = gradientTexture({ size: 3, colors: ['red', 'transparent'], direction: 'horizontal' });
  expect([...fade.image.data.subarray(0, 8)]).toEqual([255, 0, 0, 255, 255, 0, 0, 128]);
});
