import { encodePng } from '@tercet/image';
import { describe, expect, test } from 'vitest';
import { requestDevice } from '../behaviour/device.fixture.ts';
import { GPUTextureUsage } from '../idl/flags.ts';
import { withInstalledDevice } from './installed.fixture.ts';

const gpu = withInstalledDevice();
const { COPY_SRC, COPY_DST, RENDER_ATTACHMENT } = GPUTextureUsage;

/** Opaque pixels, two across, that hold these values of red. */
const reds = (...values) => new ImageData(Uint8ClampedArray.from(values.flatMap((red) => [red, 0, 0, 255])), 2);
const pixel = (...channels) => new ImageData(Uint8ClampedArray.from(channels), 1);
const redsOf = (bytes) => [...new Uint8Array(bytes)].filter((_, i) => i % 4 === 0);

function copy(from, { format = 'rgba8unorm', ...to } = {}, size = [from.source.width, from.source.height], bytes = 4) {
  const texture = gpu.device.createTexture({ size, format, usage: COPY_SRC | COPY_DST | RENDER_ATTACHMENT });
  gpu.device.queue.copyExternalImageToTexture(from, { texture, ...to }, size);
  return gpu.readTexture(texture, bytes);
}

function canvasOf(source, alphaMode = 'premultiplied') {
  const canvas = gpu.canvas(source.width, source.height, { format: 'bgra8unorm', usage: COPY_DST, alphaMode });
  const to = { texture: canvas.getContext('webgpu').getCurrentTexture(), premultipliedAlpha: true };
  gpu.device.queue.copyExternalImageToTexture({ source }, to, [source.width, source.height]);
  return canvas;
}

const FIFTH = Math.fround(0.2);

test.each([
  ['r8unorm', Uint8Array.of(255)],
  ['rg8unorm', Uint8Array.of(255, 51)],
  ['rgba8unorm', Uint8Array.of(255, 51, 0, 255)],
  ['rgba8unorm-srgb', Uint8Array.of(255, 51, 0, 255)],
  ['bgra8unorm', Uint8Array.of(0, 51, 255, 255)],
  ['bgra8unorm-srgb', Uint8Array.of(0, 51, 255, 255)],
  ['rgb10a2unorm', Uint32Array.of(1023 + (205 << 10) + 3 * 2 ** 30)],
  ['r16float', Uint16Array.of(0x3c00)],
  ['rg16float', Uint16Array.of(0x3c00, 0x3266)],
  ['rgba16float', Uint16Array.of(0x3c00, 0x3266, 0, 0x3c00)],
  ['r32float', Float32Array.of(1)],
  ['rg32float', Float32Array.of(1, FIFTH)],
  ['rgba32float', Float32Array.of(1, FIFTH, 0, 1)],
])('pixels and canvases are copied to %s', async (format, expected) => {
  const orange = pixel(255, 51, 0, 255);
  for (const source of [orange, canvasOf(orange)]) {
    const texel = new expected.constructor(await copy({ source }, { format }, [1, 1], expected.byteLength));
    expect([...texel]).toEqual([...expected].map((value) => expect.closeTo(value, 6)));
  }
});

describe.each([
  ['a bitmap', (image) => createImageBitmap(image)],
  ['a canvas', canvasOf],
  ['a transferred bitmap', (image) => canvasOf(image).transferToImageBitmap()],
])('from %s', (_, sourceOf) => {
  test('the origin counts from the top, and flipY turns the rectangle over', async () => {
    const source = await sourceOf(reds(1, 2, 3, 4, 5, 6, 7, 8));
    expect(redsOf(await copy({ source, origin: [1, 0] }, {}, [1, 3]))).toEqual([2, 4, 6]);
    expect(redsOf(await copy({ source, origin: [1, 0], flipY: true }, {}, [1, 3]))).toEqual([6, 4, 2]);
  });

  test('alpha is straight or premultiplied, as the destination asks', async () => {
    const source = await sourceOf(pixel(255, 85, 0, 153));
    expect([...new Uint8Array(await copy({ source }))]).toEqual([255, 85, 0, 153]);
    expect([...new Uint8Array(await copy({ source }, { premultipliedAlpha: true }))]).toEqual([153, 51, 0, 153]);
  });

  test('colours are converted to Display P3', async () => {
    const source = await sourceOf(pixel(255, 0, 0, 255));
    expect([...new Uint8Array(await copy({ source }, { colorSpace: 'display-p3' }))]).toEqual([234, 51, 35, 255]);
  });
});

test('createImageBitmap decodes, crops, resizes and flips', async () => {
  const { width, height, data } = reds(10, 20, 30, 40);
  const file = new Blob([await encodePng({ width, height, data: new Uint8Array(data) })]);
  const read = async (...options) => redsOf(await copy({ source: await createImageBitmap(file, ...options) }));
  expect(await read()).toEqual([10, 20, 30, 40]);
  expect(await read({ imageOrientation: 'flipY' })).toEqual([30, 40, 10, 20]);
  expect(await read(3, 0, -2, 2)).toEqual([20, 0, 40, 0]);
  expect(await read({ resizeWidth: 1 })).toEqual([25]);
  await expect(createImageBitmap(new Blob(['GIF89a']))).rejects.toThrow(/is a GIF/);
});

test('a copy that breaks a rule says which', async () => {
  const source = await createImageBitmap(pixel(1, 2, 3, 4));
  const attempt = (descriptor, size = [1], from = source) => {
    const whole = { size: [2, 2], format: 'rgba8unorm', usage: COPY_DST | RENDER_ATTACHMENT, ...descriptor };
    gpu.device.queue.copyExternalImageToTexture({ source: from }, { texture: gpu.device.createTexture(whole) }, size);
  };
  expect(await gpu.errorOf(() => attempt({ usage: COPY_DST }))).toMatch(/needs the usages/);
  expect(await gpu.errorOf(() => attempt({ format: 'r32uint' }))).toMatch(/cannot be copied to 'r32uint'/);
  const other = await requestDevice(['threads=0']);
  const foreign = gpu.canvas(1, 1, { device: other });
  foreign.getContext('webgpu').getCurrentTexture();
  expect(await gpu.errorOf(() => attempt({}, [1], foreign))).toMatch(/another device/);
  other.destroy();
  expect(() => attempt({}, [2])).toThrow('2×1×1 at (0, 0) does not fit in an image of 1×1.');
  expect(() => attempt({}, [1], 'a.png')).toThrow(/must be an ImageBitmap/);
  source.close();
  expect(() => attempt({})).toThrow(/has been closed/);
});
