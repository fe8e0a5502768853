import { describe, expect, test } from 'vitest';
import { Gpu, requestDevice, withDevice } from '../behaviour/device.fixture.ts';
import { testRules, VALID } from '../behaviour/rules.fixture.ts';

const gpu = withDevice();
const { COPY_SRC, COPY_DST, TEXTURE_BINDING, STORAGE_BINDING, RENDER_ATTACHMENT, TRANSIENT_ATTACHMENT } =
  GPUTextureUsage;
const usage = COPY_SRC | COPY_DST | TEXTURE_BINDING;
const texture = (more) => gpu.device.createTexture({ size: [8, 8], format: 'rgba8unorm', usage, ...more });
const multisampled = { sampleCount: 4, usage: usage | RENDER_ATTACHMENT };
const transient = { usage: RENDER_ATTACHMENT | TRANSIENT_ATTACHMENT };
const depthStencil = { format: 'depth24plus-stencil8' };
const compressed = { format: 'bc1-rgba-unorm', mipLevelCount: 4 };

describe('createTexture', () => {
  testRules(gpu, texture, [
    ['a full chain of mip levels', { size: [15, 2], mipLevelCount: 4 }, VALID],
    ['one mip level more', { size: [15, 2], mipLevelCount: 5 }, 'from 1 to 4'],
    ['mip levels that only the depth allows', { size: [1, 1, 4], dimension: '3d', mipLevelCount: 3 }, VALID],
    ['mip levels in 1d', { size: [8], dimension: '1d', mipLevelCount: 2 }, 'from 1 to 1'],
    ['an empty side', { size: [8, 0] }, 'no side may be 0'],
    ['a side past the limit', { size: [8193, 1] }, 'maxTextureDimension2D'],
    ['too many layers', { size: [1, 1, 257] }, 'maxTextureArrayLayers'],
    ['a part of a block', { ...compressed, size: [8, 6] }, 'multiple of 4'],
    ['depth in 3d', { format: 'depth32float', dimension: '3d' }, 'must be 2d'],
    ['four samples', multisampled, VALID],
    ['samples in layers', { ...multisampled, size: [8, 8, 2] }, 'one layer'],
    ['samples that nothing can draw', { sampleCount: 4 }, 'RENDER_ATTACHMENT'],
    ['samples of a wide format', { ...multisampled, format: 'rgba32float' }, 'cannot be multisampled'],
    ['a signed attachment', { format: 'rgba8snorm', usage: RENDER_ATTACHMENT }, 'cannot have the usage'],
    ['sRGB storage', { format: 'rgba8unorm-srgb', usage: STORAGE_BINDING }, 'cannot have the usage'],
    ['a view format of other channels', { viewFormats: ['bgra8unorm'] }, "only in '-srgb'"],
    ['a transient attachment', transient, VALID],
    ['a transient texture that is sampled', { usage: transient.usage | TEXTURE_BINDING }, 'nothing else'],
  ]);
});

test("'rg11b10ufloat' is drawn to only with its feature", async () => {
  const descriptor = { ...multisampled, size: [1], format: 'rg11b10ufloat' };
  const plain = new Gpu(await requestDevice(['threads=0'], []));
  expect(await plain.errorOf(() => plain.device.createTexture(descriptor))).toMatch("'rg11b10ufloat-renderable'");
  expect(await gpu.errorOf(() => texture(descriptor))).toBeUndefined();
  plain.device.destroy();
});

describe('createView', () => {
  const layers = { size: [8, 8, 12], mipLevelCount: 2 };
  const srgb = { format: 'rgba8unorm-srgb' };
  const storage = { viewFormats: [srgb.format], usage: STORAGE_BINDING | TEXTURE_BINDING };
  testRules(gpu, (descriptor, view) => texture(descriptor).createView(view), [
    ['the last cube', layers, { dimension: 'cube', baseArrayLayer: 6 }, VALID],
    ['a cube past the last layer', layers, { dimension: 'cube', baseArrayLayer: 7 }, '6 layers from 7'],
    ['a part of a cube array', layers, { dimension: 'cube-array', baseArrayLayer: 1 }, 'multiple of 6'],
    ['oblong faces', { size: [8, 4, 6] }, { dimension: 'cube' }, 'square'],
    ['two layers in 2d', layers, { dimension: '2d', arrayLayerCount: 2 }, 'must be 1'],
    ['no mip level', layers, { baseMipLevel: 2 }, '0 mip levels'],
    ['3d of layers', layers, { dimension: '3d' }, 'cannot have a 3d view'],
    ['a format that was not listed', {}, srgb, 'viewFormats'],
    ['sRGB with all the usage of a storage texture', storage, srgb, 'STORAGE_BINDING'],
    ['sRGB with less usage', storage, { ...srgb, usage: TEXTURE_BINDING }, VALID],
    ['more usage', {}, { usage: RENDER_ATTACHMENT }, 'only flags that'],
    ['an aspect in its own format', depthStencil, { aspect: 'stencil-only', format: 'stencil8' }, VALID],
    ['an aspect that is missing', {}, { aspect: 'depth-only' }, 'has no aspect'],
    ['a swizzle', {}, { swizzle: 'bgra' }, 'texture-component-swizzle'],
  ]);
});

describe('createSampler', () => {
  const linear = { magFilter: 'linear', minFilter: 'linear', mipmapFilter: 'linear' };
  testRules(gpu, (descriptor) => gpu.device.createSampler(descriptor), [
    ['any anisotropy', { ...linear, maxAnisotropy: 1e6 }, VALID],
    ['anisotropy with a nearest filter', { ...linear, minFilter: 'nearest', maxAnisotropy: 2 }, "all be 'linear'"],
    ['anisotropy that rounds to 0', { maxAnisotropy: 0.5 }, '1 or more'],
    ['clamps out of order', { lodMinClamp: 2, lodMaxClamp: 1 }, 'lodMinClamp'],
  ]);
});

describe('copyBufferToTexture', () => {
  const copy = (descriptor, place, layout, size) =>
    gpu.submit((encoder) => {
      const source = { buffer: gpu.buffer(7 * 256 + 32), bytesPerRow: 256, ...layout };
      encoder.copyBufferToTexture(source, { texture: texture(descriptor), ...place }, size);
    });
  testRules(gpu, copy, [
    ['a last row with no padding', {}, {}, {}, [8, 8], VALID],
    ['a buffer that is too short', {}, {}, { offset: 4 }, [8, 8], 'needs 1824 bytes'],
    ['unaligned rows', {}, {}, { bytesPerRow: 32 }, [8, 8], 'multiple of 256'],
    ['an offset inside a texel', {}, {}, { offset: 2 }, [1, 1], 'multiple of 4'],
    ['one row with no pitch', {}, {}, { bytesPerRow: undefined }, [8, 1], VALID],
    ['two rows with no pitch', {}, {}, { bytesPerRow: undefined }, [8, 2], 'needs bytesPerRow'],
    ['two images with no pitch', { size: [8, 8, 2] }, {}, {}, [1, 1, 2], 'needs rowsPerImage'],
    ['texels outside the level', { mipLevelCount: 2 }, { mipLevel: 1, origin: [1] }, {}, [4, 4], 'does not fit'],
    ['a whole block on a smaller level', compressed, { mipLevel: 3 }, {}, [4, 4], VALID],
    ['a part of a block', compressed, { mipLevel: 2 }, {}, [2, 2], 'multiple of 4'],
    ['all stencil values', depthStencil, { aspect: 'stencil-only' }, {}, [8, 8], VALID],
    ['some stencil values', depthStencil, { aspect: 'stencil-only' }, {}, [8, 4], 'all 8×8'],
    ['depth of no known size', depthStencil, { aspect: 'depth-only' }, {}, [8, 8], 'cannot be copied'],
    ['depth as floats', { format: 'depth32float' }, {}, {}, [8, 8], 'cannot be filled'],
    ['samples', multisampled, {}, {}, [8, 8], 'Resolve it'],
  ]);
});

describe('copyTextureToTexture', () => {
  const copy = (from, to, place, size) =>
    gpu.submit((encoder) => {
      const source = texture(from);
      encoder.copyTextureToTexture({ texture: source }, { texture: to ? texture(to) : source, ...place }, size);
    });
  testRules(gpu, copy, [
    ['a change to sRGB', {}, { format: 'rgba8unorm-srgb' }, {}, [8, 8], VALID],
    ['another format', {}, { format: 'rgba8uint' }, {}, [8, 8], "only '-srgb' may differ"],
    ['another sample count', multisampled, {}, {}, [8, 8], 'same sampleCount'],
    ['one aspect of two', depthStencil, depthStencil, { aspect: 'depth-only' }, [8, 8], 'all aspects'],
    ['other layers of the source', { size: [8, 8, 4] }, undefined, { origin: { z: 2 } }, [8, 8, 2], VALID],
    ['layers that overlap', { size: [8, 8, 4] }, undefined, { origin: { z: 1 } }, [8, 8, 2], 'other layers'],
    ['a target without COPY_DST', {}, { usage: COPY_SRC }, {}, [8, 8], 'lacks the usage COPY_DST'],
  ]);
});
