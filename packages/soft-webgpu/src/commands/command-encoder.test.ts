import { describe, expect, test } from 'vitest';
import { withDevice } from '../behaviour/device.fixture.ts';
import { testRules, VALID } from '../behaviour/rules.fixture.ts';

const gpu = withDevice();
const { VERTEX, INDEX, INDIRECT, STORAGE, QUERY_RESOLVE } = GPUBufferUsage;
const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
const texture = (more) => gpu.device.createTexture({ size: [4, 4], format: 'rgba8unorm', usage, ...more });
const attachment = (view = texture(), more) => ({ view, loadOp: 'clear', storeOp: 'store', ...more });
const querySet = () => gpu.device.createQuerySet({ type: 'occlusion', count: 2 });

function encode(record) {
  const encoder = gpu.device.createCommandEncoder();
  record(encoder);
  encoder.finish();
}

/** A bind group with one entry for each pair of a layout and a resource. */
function group(...pairs) {
  const visibility = GPUShaderStage.FRAGMENT | GPUShaderStage.COMPUTE;
  const entries = pairs.map(([entry, resource], binding) => ({ binding, visibility, resource, ...entry }));
  const layout = gpu.device.createBindGroupLayout({ entries });
  return Object.assign(gpu.device.createBindGroup({ layout, entries }), { layout });
}

test('a mistake is reported by finish, with the command that made it', async () => {
  const encoder = gpu.device.createCommandEncoder({ label: 'frame' });
  encoder.clearBuffer(gpu.buffer(8), 2, 4);
  expect(await gpu.errorOf(() => encoder.finish())).toBe(
    'finish: clearBuffer of the command encoder "frame": an offset must be a multiple of 4, but is 2.',
  );
  expect(await gpu.errorOf(() => encoder.insertDebugMarker('late'))).toContain('has ended');
});

describe('a command encoder', () => {
  const resolve = (first, count, offset) => (encoder) =>
    encoder.resolveQuerySet(querySet(), first, count, gpu.buffer(272, QUERY_RESOLVE), offset);
  const copyWithin = (encoder, buffer = gpu.buffer(8)) => encoder.copyBufferToBuffer(buffer, 0, buffer, 4, 4);
  testRules(gpu, encode, [
    ['an open pass', (encoder) => encoder.beginComputePass(), 'still open'],
    ['a command inside a pass', (encoder) => [encoder.beginComputePass(), encoder.insertDebugMarker('')], 'still open'],
    ['an open debug group', (encoder) => encoder.pushDebugGroup(''), 'popDebugGroup'],
    ['a pop with no push', (encoder) => encoder.popDebugGroup(), 'no debug group'],
    ['a copy within a buffer', copyWithin, 'copied to itself'],
    ['a copy to a shorter buffer', (encoder) => encoder.copyBufferToBuffer(gpu.buffer(8), gpu.buffer(4)), 'do not fit'],
    ['all queries at the end of a buffer', resolve(0, 2, 256), VALID],
    ['queries that the set lacks', resolve(1, 2, 0), 'no query 2'],
    ['queries at an unaligned offset', resolve(0, 1, 8), 'multiple of 256'],
  ]);
});

describe('beginRenderPass', () => {
  const colors = (...colorAttachments) => ({ colorAttachments });
  const depth = (format, more) => ({ ...colors(), depthStencilAttachment: { view: texture({ format }), ...more } });
  const cleared = { depthLoadOp: 'clear', depthStoreOp: 'store', depthClearValue: 1 };
  const slices = (...list) => {
    const view = texture({ size: [4, 4, 2], dimension: '3d' });
    return colors(...list.map((depthSlice) => attachment(view, { depthSlice })));
  };
  const resolved = (from, to) => () =>
    colors(attachment(texture({ sampleCount: 4, ...from }), { resolveTarget: texture(to) }));
  testRules(gpu, (descriptor) => encode((encoder) => encoder.beginRenderPass(descriptor()).end()), [
    ['no attachment', () => colors(null), 'there must be a colour attachment'],
    ['two sizes', () => colors(attachment(), attachment(texture({ size: [4, 2] }))), 'the first attachment is 4×4'],
    ['two sample counts', () => colors(attachment(), attachment(texture({ sampleCount: 4 }))), 'sampleCount'],
    ['two mip levels', () => colors(attachment(texture({ mipLevelCount: 2 }))), 'one mip level'],
    [
      'depth as a colour',
      () => colors(attachment(texture({ format: 'depth16unorm' }))),
      'cannot be a colour attachment',
    ],
    ['a transient texture that is stored', () => colors(attachment(texture({ usage: 0x30 }))), 'cleared and discarded'],
    ['two slices', () => slices(0, 1), VALID],
    ['one slice twice', () => slices(1, 1), 'already an attachment'],
    ['no slice', () => slices(undefined), 'depthSlice must be given'],
    ['a resolve', resolved(), VALID],
    ['a resolve of one sample', resolved({ sampleCount: 1 }), 'must be multisampled'],
    ['a resolve to another format', resolved({}, { format: 'bgra8unorm' }), 'the format of view'],
    ['a resolve of integers', resolved({ format: 'r8uint' }, { format: 'r8uint' }), 'cannot be resolved'],
    ['depth with read-only stencil', () => depth('depth24plus-stencil8', { ...cleared, stencilReadOnly: true }), VALID],
    ['stencil with no operations', () => depth('depth24plus-stencil8', cleared), 'give stencilLoadOp'],
    ['operations on read-only depth', () => depth('depth24plus', { ...cleared, depthReadOnly: true }), 'left out'],
    ['a clear with no depth', () => depth('depth24plus', { ...cleared, depthClearValue: undefined }), 'from 0 to 1'],
  ]);
});

describe('a render pass', () => {
  function pipeline(more) {
    const module = gpu.device.createShaderModule({
      code: `@vertex fn vs() -> @builtin(position) vec4f { return vec4f(); }
        @fragment fn fs() -> @location(0) vec4f { return vec4f(); }`,
    });
    const attributes = (shaderLocation) => [{ format: 'float32x2', offset: 0, shaderLocation }];
    const buffers = ['vertex', 'instance'].map((stepMode, i) => ({
      stepMode,
      arrayStride: 16,
      attributes: attributes(i),
    }));
    const fragment = { module, targets: [{ format: 'rgba8unorm' }] };
    return gpu.device.createRenderPipeline({ layout: 'auto', vertex: { module, buffers }, fragment, ...more });
  }

  /** The pass is ready to draw 3 vertices, 2 instances and 4 indices. */
  const attempt = (record) =>
    encode((encoder) => {
      const target = texture({ mipLevelCount: 2 });
      const colorAttachments = [attachment(target.createView({ mipLevelCount: 1 }))];
      const pass = encoder.beginRenderPass({ colorAttachments, occlusionQuerySet: querySet(), maxDrawCount: 2 });
      const vertices = gpu.buffer(40, VERTEX | STORAGE);
      pass.setPipeline(pipeline());
      pass.setVertexBuffer(0, vertices);
      pass.setVertexBuffer(1, vertices, 4);
      pass.setIndexBuffer(gpu.buffer(8, INDEX), 'uint16');
      record(pass, { target, vertices });
      pass.end();
    });
  const sample =
    (baseMipLevel) =>
    (pass, { target }) =>
      pass.setBindGroup(0, group([{ texture: {} }, target.createView({ baseMipLevel })]));
  const store =
    (type) =>
    (pass, { vertices }) =>
      pass.setBindGroup(0, group([{ buffer: { type } }, vertices]));
  const accesses =
    (...list) =>
    (pass) => {
      const image = texture({ format: 'r32uint', usage: GPUTextureUsage.STORAGE_BINDING });
      pass.setBindGroup(0, group(...list.map((access) => [{ storageTexture: { format: 'r32uint', access } }, image])));
    };
  const bundle = (...colorFormats) => gpu.device.createRenderBundleEncoder({ colorFormats }).finish();
  const query = (pass, index) => [pass.beginOcclusionQuery(index), pass.endOcclusionQuery()];
  const strip = { primitive: { topology: 'triangle-strip', stripIndexFormat: 'uint32' } };

  testRules(gpu, attempt, [
    ['all that the buffers hold', (pass) => [pass.draw(3, 2), pass.drawIndexed(4, 2, 0, 1000)], VALID],
    ['a vertex more', (pass) => pass.draw(3, 1, 1), 'needs 4 vertices'],
    ['an instance more', (pass) => pass.drawIndexed(3, 3), 'needs 3 instances'],
    ['an index more', (pass) => pass.drawIndexed(3, 1, 2), 'needs 5 indices'],
    [
      'a buffer that shrinks after a draw',
      (pass, { vertices }) => [pass.draw(3), pass.setVertexBuffer(0, vertices, 4), pass.draw(3)],
      'only 2',
    ],
    [
      'a buffer that is unset after a draw',
      (pass) => [pass.draw(3), pass.setVertexBuffer(1, null), pass.draw(3)],
      'slot 1',
    ],
    [
      'a strip of other indices',
      (pass) => [pass.setPipeline(pipeline(strip)), pass.drawIndexed(3)],
      'stripIndexFormat',
    ],
    ['short indirect arguments', (pass) => pass.drawIndexedIndirect(gpu.buffer(16, INDIRECT), 0), '20 bytes'],
    ['more draws than it allows', (pass) => [0, 0, 0].map((count) => pass.draw(count)), 'maxDrawCount'],
    [
      'a pipeline for other attachments',
      (pass) => pass.setPipeline(pipeline({ multisample: { count: 4 } })),
      'samples: 4',
    ],
    ['a viewport outside the attachments', (pass) => pass.setViewport(-8, -8, 100, 100, 0, 1), VALID],
    ['a reversed range of depth', (pass) => pass.setViewport(0, 0, 4, 4, 1, 0), 'in order'],
    ['a scissor outside the attachments', (pass) => pass.setScissorRect(1, 0, 4, 4), 'does not fit'],
    ['sampling another level of the attachment', sample(1), VALID],
    ['sampling the attachment', sample(0), 'both an attachment and read'],
    ['reading the vertices as storage', store('read-only-storage'), VALID],
    ['writing the vertices as storage', store('storage'), 'both read and writable storage'],
    ['one storage texture twice', accesses('write-only', 'write-only'), VALID],
    ['one storage texture with two accesses', accesses('write-only', 'read-write'), 'cannot be both'],
    ['a bundle with a last gap', (pass) => pass.executeBundles([bundle('rgba8unorm', null)]), VALID],
    ['a bundle for other attachments', (pass) => pass.executeBundles([bundle('r8unorm')]), 'colours: [r8unorm]'],
    ['a draw with the state from before bundles', (pass) => [pass.executeBundles([]), pass.draw(3)], 'no pipeline'],
    ['two queries', (pass) => [query(pass, 0), query(pass, 1)], VALID],
    ['one query twice', (pass) => [query(pass, 1), query(pass, 1)], 'already been used'],
    ['an open query', (pass) => pass.beginOcclusionQuery(0), 'endOcclusionQuery'],
  ]);
});

describe('a compute pass', () => {
  const code =
    '@group(0) @binding(0) var<storage, read_write> a: vec4u; @compute @workgroup_size(1) fn main() { a.x = 1; }';
  const pipelineOf = (layout) =>
    gpu.device.createComputePipeline({ layout, compute: { module: gpu.device.createShaderModule({ code }) } });

  /** Binds two ranges of one buffer, the second with a dynamic offset. */
  const attempt = ({ second = 'storage', size = 16, offsets = [256], record = (pass) => pass.dispatchWorkgroups(1) }) =>
    encode((encoder) => {
      const buffer = gpu.buffer(512, STORAGE | INDIRECT);
      const makeGroup = () =>
        group(
          [{ buffer: { type: 'storage' } }, { buffer, size }],
          [{ buffer: { type: second, hasDynamicOffset: true } }, { buffer, size }],
        );
      const pass = encoder.beginComputePass();
      pass.setPipeline(pipelineOf(gpu.device.createPipelineLayout({ bindGroupLayouts: [makeGroup().layout] })));
      const bound = makeGroup();
      pass.setBindGroup(0, bound, offsets);
      record(pass, { buffer, bound });
      pass.end();
    });
  const after = (change) => ({
    record: (pass, objects) => [pass.dispatchWorkgroups(1), change(pass, objects), pass.dispatchWorkgroups(1)],
  });

  testRules(gpu, attempt, [
    ['a group of an equal layout', {}, VALID],
    ['no dynamic offset', { offsets: [] }, 'takes 1 dynamic offsets'],
    ['an unaligned dynamic offset', { offsets: [16] }, 'multiple of 256'],
    ['a dynamic offset past the end', { offsets: [512] }, 'past the end'],
    ['a range that is too small for the shader', { size: 12 }, 'needs 16 bytes'],
    ['reading and writing one buffer', { second: 'read-only-storage' }, 'cannot be both'],
    ['that, if nothing is dispatched', { second: 'read-only-storage', record() {} }, VALID],
    [
      'writable ranges that come to overlap',
      after((pass, { bound }) => pass.setBindGroup(0, bound, new Uint32Array([256, 0]), 1, 1)),
      'overlap',
    ],
    ['a group that is unset', after((pass) => pass.setBindGroup(0, null)), 'needs a bind group at index 0'],
    ['a group of another layout', after((pass) => pass.setBindGroup(0, group())), 'but the compute pipeline needs'],
    [
      'a pipeline with an automatic layout',
      after((pass) => pass.setPipeline(pipelineOf('auto'))),
      'getBindGroupLayout',
    ],
    [
      'arguments that the dispatch writes',
      { record: (pass, { buffer }) => pass.dispatchWorkgroupsIndirect(buffer, 0) },
      'cannot be both',
    ],
    [
      'too many workgroups',
      { record: (pass) => pass.dispatchWorkgroups(1, 65536) },
      'maxComputeWorkgroupsPerDimension',
    ],
  ]);
});
