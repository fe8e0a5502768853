import { decodeImage } from '@tercet/image';
import { expect, test, vi } from 'vitest';
import { createCanvas } from '../index.ts';
import { withInstalledDevice } from './installed.fixture.ts';

const gpu = withInstalledDevice();
const RED = [1, 0, 0, 1];
const lastPixel = async (canvas) => [...(await canvas.readPixels()).data.slice(-4)];

test.each(['rgba8unorm', 'bgra8unorm', 'rgba16float'])('a canvas of %s is read as straight RGBA', async (format) => {
  const read = (alphaMode) => {
    // The rows are not a multiple of 256 bytes long.
    const canvas = gpu.canvas(67, 3, { format, alphaMode });
    gpu.paint(canvas, [0.6, 0.2, 0, 0.6]);
    return lastPixel(canvas);
  };
  expect(await read('premultiplied')).toEqual([255, 85, 0, 153]);
  expect(await read('opaque')).toEqual([153, 51, 0, 255]);
});

test('a Display P3 canvas is read as sRGB', async () => {
  const canvas = gpu.canvas(1, 1, { format: 'rgba16float', colorSpace: 'display-p3' });
  // CSS Color 4 gives this for sRGB's red.
  gpu.paint(canvas, [0.9175, 0.2003, 0.1386, 1]);
  expect(await lastPixel(canvas)).toEqual([255, 0, 0, 255]);
});

test('a canvas takes a view in the sRGB twin of its format', async () => {
  const canvas = gpu.canvas(1, 1, { viewFormats: ['rgba8unorm-srgb'] });
  const view = canvas.getContext('webgpu').getCurrentTexture().createView({ format: 'rgba8unorm-srgb' });
  const attachment = { view, clearValue: [0.5, 0, 0, 1], loadOp: 'clear', storeOp: 'store' };
  gpu.submit((encoder) => encoder.beginRenderPass({ colorAttachments: [attachment] }).end());
  expect(await lastPixel(canvas)).toEqual([188, 0, 0, 255]);
});

test.each([
  ['a step', () => gpu.installation.step()],
  ['reading it', (canvas) => canvas.readPixels()],
])('%s ends a frame, which stays until the next begins with transparent black', async (_, end) => {
  const canvas = gpu.canvas(2, 2, { alphaMode: 'premultiplied' });
  gpu.paint(canvas, RED);
  gpu.paint(canvas);
  await end(canvas);
  const shown = await createImageBitmap(canvas);
  gpu.paint(canvas);
  expect(await lastPixel(canvas)).toEqual([0, 0, 0, 0]);
  const texture = gpu.device.createTexture({ size: [1], format: 'rgba8unorm', usage: 0x13 });
  gpu.device.queue.copyExternalImageToTexture({ source: shown }, { texture }, [1]);
  expect([...new Uint8Array(await gpu.readTexture(texture))]).toEqual([255, 0, 0, 255]);
});

test('a read is not changed by a frame that is drawn while it waits', async () => {
  const canvas = gpu.canvas(2, 2);
  gpu.paint(canvas, RED);
  const first = lastPixel(canvas);
  gpu.paint(canvas, [0, 1, 0, 1]);
  canvas.width = 5;
  expect(await first).toEqual([255, 0, 0, 255]);
});

test('a canvas that is resized is blank, and keeps its configuration', async () => {
  const canvas = gpu.canvas(2, 2);
  gpu.paint(canvas, RED);
  Object.assign(canvas, { width: 5, height: 3 });
  expect(await lastPixel(canvas)).toEqual([0, 0, 0, 255]);
  gpu.paint(canvas, RED);
  expect(await canvas.readPixels()).toMatchObject({ width: 5, height: 3 });
  expect(await lastPixel(canvas)).toEqual([255, 0, 0, 255]);
});

test('an OffscreenCanvas gives its picture away as a bitmap or as a file', async () => {
  const canvas = new OffscreenCanvas(2, 1);
  const context = canvas.getContext('webgpu');
  expect(context).toBeInstanceOf(GPUCanvasContext);
  context.configure({ device: gpu.device, format: 'bgra8unorm', alphaMode: 'premultiplied' });
  gpu.paint(canvas, RED);
  const file = await decodeImage(new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer()));
  expect([...file.data]).toEqual([255, 0, 0, 255, 255, 0, 0, 255]);
  expect(canvas.transferToImageBitmap()).toMatchObject({ width: 2, height: 1 });
  expect(await lastPixel(canvas)).toEqual([0, 0, 0, 0]);
});

test('mistakes are named', async () => {
  expect(() => createCanvas(800)).toThrow(/height is required/);
  const context = createCanvas(1, 1).getContext('webgpu');
  expect(context.getConfiguration()).toBeNull();
  expect(() => context.getCurrentTexture()).toThrow(/configure first/);
  expect(() => context.configure({ device: gpu.device, format: 'r8unorm' })).toThrow(/one of 'bgra8unorm'/);
  await expect(createCanvas(0, 4).readPixels()).rejects.toThrow('The canvas is 0×4 pixels.');
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect(context.canvas.getContext('2d')).toBeNull();
  expect(warn.mock.calls).toEqual([[expect.stringContaining('no 2D canvas')]]);
  warn.mockRestore();
});
