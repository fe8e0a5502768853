import { describe, expect, test } from 'vitest';
import { withDevice } from '../behaviour/device.fixture.ts';
import { testRules, VALID } from '../behaviour/rules.fixture.ts';

const gpu = withDevice(undefined, []);
const moduleOf = (code) => gpu.device.createShaderModule({ code });
const main = (body = '', size = '1') => `@compute @workgroup_size(${size}) fn main() { ${body} }`;

function computeDescriptor(code, stage?, entries?) {
  const group =
    entries &&
    gpu.device.createBindGroupLayout({
      entries: entries.map((entry, binding) => ({ binding, visibility: GPUShaderStage.COMPUTE, ...entry })),
    });
  const layout = group ? gpu.device.createPipelineLayout({ bindGroupLayouts: [group] }) : 'auto';
  return { layout, compute: { module: moduleOf(code), ...stage } };
}

test('a mistake in a shader is an error, and a message with its place', async () => {
  let module: GPUShaderModule;
  const error = await gpu.errorOf(() => (module = moduleOf('const a = 1;\nconst b = nope;')));
  expect(error).toMatch(/line 2, column 11: .*nope.*\n {2}const b = nope;/);
  const { messages } = await module.getCompilationInfo();
  expect(messages).toMatchObject([{ type: 'error', lineNum: 2, linePos: 11, offset: 23, length: 4 }]);
});

describe('createComputePipeline', () => {
  const two = `${main()} @compute @workgroup_size(1) fn other() {}`;
  const sized = `@id(7) override size: u32; ${main('', 'size')}`;
  const uniform = `@group(0) @binding(0) var<uniform> u: vec4f; ${main('_ = u;')}`;
  const written = `@group(0) @binding(0) var t: texture_storage_2d<r32float, write>; ${main('_ = t;')}`;
  const sampling = `@group(0) @binding(0) var t: texture_2d<f32>; @group(0) @binding(1) var s: sampler;
    ${main('_ = textureSampleLevel(t, s, vec2f(), 0);')}`;
  const unfilterable = { texture: { sampleType: 'unfilterable-float' } };

  testRules(gpu, (...parameters) => gpu.device.createComputePipeline(computeDescriptor(...parameters)), [
    ['a choice between entry points', two, { entryPoint: 'other' }, VALID],
    ['no choice between entry points', two, 'main, other'],
    ['an override by its id', sized, { constants: { 7: 256 } }, VALID],
    ['the name of an override that has an id', sized, { constants: { size: 1 } }, 'no such override'],
    ['an override with no value', sized, 'size'],
    ['a wide workgroup', sized, { constants: { 7: 257 } }, 'maxComputeWorkgroupSizeX'],
    ['a large workgroup', main('', '16, 17'), 'maxComputeInvocationsPerWorkgroup'],
    ['much workgroup memory', `var<workgroup> w: array<u32, 4097>; ${main('_ = w[0];')}`, 'WorkgroupStorageSize'],
    ['a fifth group', uniform.replace('group(0)', 'group(4)'), 'maxBindGroups'],
    ['a binding that the layout lacks', uniform, {}, [], "'u', at @group(0) @binding(0), has no entry"],
    ['a binding of another stage', uniform, {}, [{ visibility: 2, buffer: {} }], 'GPUShaderStage.COMPUTE'],
    ['a buffer of another type', uniform, {}, [{ buffer: { type: 'storage' } }], "needs a 'uniform' buffer"],
    ['a least size that is too small', uniform, {}, [{ buffer: { minBindingSize: 12 } }], '16 bytes or more'],
    [
      'more access than is used',
      written,
      {},
      [{ storageTexture: { format: 'r32float', access: 'read-write' } }],
      VALID,
    ],
    ['a filter on what cannot be filtered', sampling, {}, [unfilterable, { sampler: {} }], 'cannot be filtered'],
    ['no filter on it', sampling, {}, [unfilterable, { sampler: { type: 'non-filtering' } }], VALID],
  ]);

  test('rejects in its async form, and generates no error', async () => {
    const error = await gpu.device.createComputePipelineAsync(computeDescriptor(two)).catch((reason) => reason);
    expect(error).toBeInstanceOf(GPUPipelineError);
    expect(error).toMatchObject({ name: 'GPUPipelineError', reason: 'validation' });
    expect(await gpu.device.createComputePipelineAsync(computeDescriptor(main()))).toBeInstanceOf(GPUComputePipeline);
  });

  test('keeps an automatic layout to itself', async () => {
    const bindGroupLayouts = [gpu.device.createComputePipeline(computeDescriptor(uniform)).getBindGroupLayout(0)];
    expect(await gpu.errorOf(() => gpu.device.createPipelineLayout({ bindGroupLayouts }))).toContain('automatic');
  });
});

describe('createRenderPipeline', () => {
  const attempt = ({
    input = '',
    varying = '',
    output = '@location(0) c: vec4f',
    buffers,
    target,
    targets,
    ...more
  }) => {
    const module = moduleOf(`
      struct Between { @builtin(position) p: vec4f, @location(1) v: vec2f }
      struct Out { ${output} }
      @vertex fn vs(${input}) -> Between { return Between(); }
      @fragment fn fs(${varying}) -> Out { return Out(); }`);
    const fragment = { module, targets: targets ?? [{ format: 'rgba8unorm', ...target }] };
    gpu.device.createRenderPipeline({ layout: 'auto', vertex: { module, buffers }, fragment, ...more });
  };
  const attribute = (format, offset = 0, arrayStride = 16) => ({
    arrayStride,
    attributes: [{ format, offset, shaderLocation: 0 }],
  });
  const input = '@location(0) a: vec4f';
  const blend = (color) => ({ blend: { color, alpha: {} } });
  const red = { output: '@location(0) c: f32' };
  const depth = { format: 'depth24plus', depthWriteEnabled: true, depthCompare: 'less' };
  const unwritten = (count, format) => ({ targets: Array(count).fill({ format, writeMask: 0 }) });

  testRules(gpu, attempt, [
    ['an attribute with fewer components', { input, buffers: [null, attribute('unorm8x2', 2)] }, VALID],
    ['an input with no attribute', { input }, 'has no attribute'],
    ['integers for floats', { input, buffers: [attribute('uint32')] }, 'holds f32'],
    ['an attribute past the stride', { buffers: [attribute('float32x3', 8)] }, 'does not fit'],
    ['an attribute past a stride of 0', { buffers: [attribute('float32x3', 8, 0)] }, VALID],
    ['an unaligned attribute', { buffers: [attribute('float32', 2)] }, 'multiple of 4'],
    ['a location twice', { buffers: [attribute('float32'), attribute('float32')] }, 'two vertex attributes'],
    ['a varying that agrees', { varying: '@location(1) @interpolate(perspective, center) v: vec2f' }, VALID],
    ['a varying that is missing', { varying: '@location(2) v: vec2f' }, 'has no vertex output'],
    ['a varying of another type', { varying: '@location(1) v: vec3f' }, 'but the vertex output is'],
    [
      'another interpolation',
      { varying: '@location(1) @interpolate(linear) v: vec2f' },
      '@interpolate(linear, center)',
    ],
    ['too few components', red, 'needs 4 of f32'],
    ['a target of integers', { target: { format: 'rgba8uint' } }, 'needs 4 of u32'],
    ['a written target with no output', { targets: [null, { format: 'r8unorm' }] }, 'writeMask must be 0'],
    ['32 bytes of targets', unwritten(4, 'rgba8unorm'), VALID],
    ['40 bytes of targets', unwritten(5, 'rgba8unorm'), 'maxColorAttachmentBytesPerSample'],
    ['no attachment', { targets: [] }, 'there must be a colour attachment'],
    ['blended floats', { target: { format: 'r32float', ...blend({}) } }, 'cannot be blended'],
    ['min with factors', { target: blend({ operation: 'min' }) }, "must both be 'one'"],
    [
      'a blend by missing alpha',
      { ...red, target: { format: 'r8unorm', ...blend({ dstFactor: 'src-alpha' }) } },
      'vec4',
    ],
    ['a second source', { target: blend({ srcFactor: 'src1' }) }, 'dual-source-blending'],
    ['depth with no comparison', { depthStencil: { ...depth, depthCompare: undefined } }, 'depthCompare must be given'],
    ['depth in a stencil format', { depthStencil: { ...depth, format: 'stencil8' } }, 'has no depth'],
    ['stencil in a depth format', { depthStencil: { ...depth, stencilBack: { passOp: 'zero' } } }, 'has no stencil'],
    ['biased lines', { depthStencil: { ...depth, depthBias: 1 }, primitive: { topology: 'line-list' } }, 'depth bias'],
    ['frag_depth with no depth', { output: '@location(0) c: vec4f, @builtin(frag_depth) z: f32' }, 'frag_depth'],
    ['a strip format for a list', { primitive: { stripIndexFormat: 'uint16' } }, 'no stripIndexFormat'],
    ['unclipped depth without the feature', { primitive: { unclippedDepth: true } }, 'requiredFeatures'],
    ['two samples', { multisample: { count: 2 } }, '1 or 4'],
    ['coverage from alpha with one sample', { multisample: { alphaToCoverageEnabled: true } }, 'count of 4'],
  ]);
});
