import { describe } from 'vitest';
import { withDevice } from '../behaviour/device.fixture.ts';
import { testRules, VALID } from '../behaviour/rules.fixture.ts';

const gpu = withDevice(undefined, []);
const { VERTEX, FRAGMENT, COMPUTE } = GPUShaderStage;
const { UNIFORM, STORAGE } = GPUBufferUsage;

const layoutOf = (entries) =>
  gpu.device.createBindGroupLayout({
    entries: entries.map((entry, binding) => ({ binding, visibility: FRAGMENT, ...entry })),
  });
const many = (count, entry) => Array(count).fill(entry);
const storageTexture = (format, more) => ({ storageTexture: { format, ...more } });

describe('createBindGroupLayout', () => {
  testRules(gpu, layoutOf, [
    ['an entry of no kind', [{}], 'exactly one of'],
    ['an entry of two kinds', [{ buffer: {}, sampler: {} }], 'exactly one of'],
    ['a binding twice', many(2, { binding: 5, sampler: {} }), 'two entries have the binding 5'],
    ['a binding past the limit', [{ binding: 1000, sampler: {} }], 'maxBindingsPerBindGroup'],
    ['a vertex stage that reads storage', [{ visibility: VERTEX, buffer: { type: 'read-only-storage' } }], VALID],
    ['a vertex stage that writes', [{ visibility: VERTEX, buffer: { type: 'storage' } }], 'may only read'],
    ['filtered samples', [{ texture: { multisampled: true } }], "use 'unfilterable-float'"],
    ['one channel to read and write', [storageTexture('r32float', { access: 'read-write' })], VALID],
    ['four channels to read and write', [storageTexture('rgba8unorm', { access: 'read-write' })], 'cannot be a'],
    ['a cube as storage', [storageTexture('rgba8unorm', { viewDimension: 'cube' })], 'cannot be a cube'],
    ['16 samplers in each stage', [...many(16, { sampler: {} }), { visibility: COMPUTE, sampler: {} }], VALID],
    ['17 samplers in one stage', many(17, { sampler: {} }), 'maxSamplersPerShaderStage'],
    ['five external textures', many(5, { externalTexture: {} }), 'maxSampledTexturesPerShaderStage'],
    ['nine dynamic offsets', many(9, { buffer: { hasDynamicOffset: true } }), 'maxDynamicUniformBuffers'],
  ]);
});

describe('createPipelineLayout', () => {
  const attempt = (groups) =>
    gpu.device.createPipelineLayout({ bindGroupLayouts: groups.map((entries) => entries && layoutOf(entries)) });
  testRules(gpu, attempt, [
    ['gaps', [null, [], [{ buffer: {} }]], VALID],
    ['five groups', many(5, []), 'maxBindGroups'],
    ['groups that pass a limit together', many(2, many(7, { buffer: {} })), 'maxUniformBuffersPerShaderStage'],
  ]);
});

describe('createBindGroup', () => {
  const buffer = (usage, range) => () => ({ buffer: gpu.buffer(512, usage), ...range });
  const sampler = (descriptor) => () => gpu.device.createSampler(descriptor);
  const view =
    (format, descriptor, usage = GPUTextureUsage.TEXTURE_BINDING) =>
    () =>
      gpu.device.createTexture({ size: [4, 4], format, usage, mipLevelCount: 2 }).createView(descriptor);
  const storageView = (format, descriptor) => view(format, descriptor, GPUTextureUsage.STORAGE_BINDING);
  const sampled = (sampleType) => ({ texture: { sampleType } });
  const attempt = (entry, resource) =>
    gpu.device.createBindGroup({
      layout: layoutOf([entry]),
      entries: resource ? [{ binding: 0, resource: resource() }] : [],
    });

  testRules(gpu, attempt, [
    ['a missing entry', { sampler: {} }, undefined, "binding 0, a 'filtering' sampler, is missing"],
    ['an entry that the layout lacks', { binding: 1, sampler: {} }, sampler(), 'has no binding 0'],
    ['a resource of another kind', { buffer: {} }, sampler(), 'the resource is a sampler'],
    ['a buffer by itself', { buffer: {} }, () => gpu.buffer(16, UNIFORM), VALID],
    ['a buffer of another usage', { buffer: {} }, buffer(STORAGE), 'lacks the usage UNIFORM'],
    ['an unaligned offset', { buffer: {} }, buffer(UNIFORM, { offset: 128 }), 'multiple of 256'],
    ['an empty range', { buffer: {} }, buffer(UNIFORM, { offset: 512 }), '1 or more'],
    ['less than the least size', { buffer: { minBindingSize: 20 } }, buffer(UNIFORM, { size: 16 }), '20 or more'],
    ['storage of an odd size', { buffer: { type: 'storage' } }, buffer(STORAGE, { size: 6 }), 'multiple of 4'],
    ['a comparison where none is wanted', { sampler: {} }, sampler({ compare: 'less' }), 'must not have a compare'],
    [
      'a filter where none is wanted',
      { sampler: { type: 'non-filtering' } },
      sampler({ minFilter: 'linear' }),
      'nearest',
    ],
    ['integers as floats', sampled('float'), view('r8uint'), "needs 'uint'"],
    ['filtered floats without the feature', sampled('float'), view('r32float'), "list 'float32-filterable'"],
    ['depth as plain floats', sampled('unfilterable-float'), view('depth16unorm'), VALID],
    ['filtered depth', sampled('float'), view('depth16unorm'), "needs 'depth' or 'unfilterable-float'"],
    ['stencil as integers', sampled('uint'), view('depth24plus-stencil8', { aspect: 'stencil-only' }), VALID],
    ['both aspects', sampled('depth'), view('depth24plus-stencil8'), 'must have the aspect'],
    ['another dimension', sampled('float'), view('r8unorm', { dimension: '2d-array' }), 'viewDimension is 2d'],
    ['one level as storage', storageTexture('r32uint'), storageView('r32uint', { baseMipLevel: 1 }), VALID],
    ['two levels as storage', storageTexture('r32uint'), storageView('r32uint'), 'one mip level'],
    ['storage of another format', storageTexture('r32sint'), storageView('r32uint'), "not 'r32sint'"],
    ['a view as an external texture', { externalTexture: {} }, view('rgba8unorm', { mipLevelCount: 1 }), VALID],
  ]);
});
