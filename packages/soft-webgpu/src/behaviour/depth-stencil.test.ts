import { expect, test } from 'vitest';
import { withDevice } from './device.fixture.ts';
import { box, Sheet } from './drawing.fixture.ts';

const gpu = withDevice();
const depth = (depthCompare, depthWriteEnabled = true) => ({ depthCompare, depthWriteEnabled });
const columns = (...depths) => depths.flatMap((z, x) => box(x, 0, x + 1, 1, z));
const UNSEEN = { writeMask: 0 };
const DISCARDS = 'if in.ink > 8 { discard; } return vec4f(in.ink / 255);';

/** For a value that is less than the stored one, equal to it, and greater. */
const PASSES = {
  never: '...',
  less: '1..',
  equal: '.1.',
  'less-equal': '11.',
  greater: '..1',
  'not-equal': '1.1',
  'greater-equal': '.11',
  always: '111',
};

test.each(['depth16unorm', 'depth24plus'])(
  'each comparison passes what it names, against %s from an earlier pass',
  async (format) => {
    const sheet = new Sheet(gpu, 3, 1, { depth: format });
    sheet.draw([{ vertices: box(0, 0, 3, 1, 0.3), depthStencil: depth('always') }]);
    for (const [compare, expected] of Object.entries(PASSES)) {
      const shape = { vertices: columns(0.29, 0.3, 0.31), depthStencil: depth(compare, false) };
      expect(await sheet.draw([shape], { depthStencil: { depthReadOnly: true } }).art(), compare).toBe(expected);
    }
  },
);

test('each stencil comparison passes what it names, of the bits in the read mask', async () => {
  const sheet = new Sheet(gpu, 3, 1, { depth: 'stencil8' });
  const depthStencil = { stencilLoadOp: 'clear', stencilClearValue: 0x85, stencilStoreOp: 'store' };
  for (const [compare, expected] of Object.entries(PASSES)) {
    const shapes = [4, 5, 6].map((reference, x) => ({
      vertices: box(x, 0, x + 1, 1),
      depthStencil: { stencilBack: { compare }, stencilReadMask: 15 },
      before: (pass) => pass.setStencilReference(0x140 + reference),
    }));
    expect(await sheet.draw(shapes, { depthStencil }).art(), compare).toBe(expected);
  }
});

test.each([
  ['keep', [0, 7, 255]],
  ['zero', [0, 0, 0]],
  ['replace', [9, 9, 9]],
  ['invert', [255, 248, 0]],
  ['increment-clamp', [1, 8, 255]],
  ['decrement-clamp', [0, 6, 254]],
  ['increment-wrap', [1, 8, 0]],
  ['decrement-wrap', [255, 6, 254]],
])('the stencil operation %s turns 0, 7 and 255 into %j', async (operation, expected) => {
  const apply = (passOp, reference, vertices) => ({
    vertices,
    target: UNSEEN,
    depthStencil: { stencilBack: { passOp } },
    before: (pass) => pass.setStencilReference(reference),
  });
  const shapes = [
    apply('replace', 7, box(1, 0, 2, 1)),
    apply('replace', 255, box(2, 0, 3, 1)),
    apply(operation, 9, box(0, 0, 3, 1)),
  ];
  expect(await new Sheet(gpu, 3, 1, { depth: 'stencil8' }).draw(shapes).stencils()).toEqual(expected);
});

test.each([undefined, DISCARDS])(
  'a face and the test that fails choose the operation, under the write mask (%#)',
  async (fragment) => {
    const stencilBack = { compare: 'equal', failOp: 'zero', depthFailOp: 'increment-wrap', passOp: 'invert' };
    const depthStencil = {
      ...depth('less'),
      stencilBack,
      stencilFront: { passOp: 'decrement-wrap' },
      stencilWriteMask: 15,
    };
    const vertices = [...columns(0.2, 0.8, 0.2), ...box(2, 0, 3, 1, 0.1), ...box(4, 0, 3, 1)];
    const shape = { vertices, depthStencil, fragment, before: (pass) => pass.setStencilReference(0x55) };
    const operations = {
      depthLoadOp: 'clear',
      depthClearValue: 0.5,
      depthStoreOp: 'store',
      stencilLoadOp: 'clear',
      stencilClearValue: 0x55,
      stencilStoreOp: 'store',
    };
    const sheet = new Sheet(gpu, 5, 1, { depth: 'depth24plus-stencil8' }).draw([shape], { depthStencil: operations });
    expect(await sheet.stencils()).toEqual([0x5a, 0x56, 0x50, 0x54, 0x55]);
    expect(await sheet.art()).toBe('1.11.');
  },
);

test('a discarded fragment leaves depth alone, and later ones of its draw are tested against those that stayed', async () => {
  const vertices = [
    ...box(0, 0, 1, 1, 0.25, 9),
    ...box(1, 0, 2, 1, 0.25, 1),
    ...box(0, 0, 3, 1, 0.5, 2),
    ...box(2, 0, 3, 1, 1, 4),
  ];
  const draw = (compare) =>
    new Sheet(gpu, 3, 1, { depth: 'depth32float' }).draw([
      { vertices, fragment: DISCARDS, depthStencil: depth(compare) },
    ]);
  expect([await draw('less').art(), await draw('less').depths()]).toEqual(['212', [0.5, 0.25, 0.5]]);
  expect([await draw('not-equal').art(), await draw('not-equal').depths()]).toEqual(['236', [0.5, 0.5, 1]]);
});

test('depth is clipped to the view, or with unclippedDepth clamped to the viewport, as frag_depth always is', async () => {
  const before = (pass) => pass.setViewport(0, 0, 3, 1, 0.25, 0.75);
  const depthsOf = (shape) =>
    new Sheet(gpu, 3, 1, { depth: 'depth32float' })
      .draw([{ vertices: columns(-2, 0.75, 3), depthStencil: depth('always'), before, ...shape }])
      .depths();
  expect(await depthsOf({})).toEqual([1, 0.625, 1]);
  expect(await depthsOf({ primitive: { unclippedDepth: true } })).toEqual([0.25, 0.625, 0.75]);
  const ownDepth = { target: UNSEEN, result: '@builtin(frag_depth) f32', fragment: 'return in.position.x - 1;' };
  expect(await depthsOf({ vertices: box(0, 0, 3, 1), ...ownDepth })).toEqual([0.25, 0.5, 0.75]);
});

test.each([
  [{ depthBias: 2 ** 21 }, 0.125],
  [{ depthBiasSlopeScale: -0.5 }, -0.0625],
  [{ depthBias: 2 ** 21, depthBiasSlopeScale: 1, depthBiasClamp: 0.1875 }, 0.1875],
  [{ depthBias: -(2 ** 21), depthBiasClamp: -0.0625 }, -0.0625],
])('a bias of %j moves a slope of 1/8 whose greatest depth is 0.5 by %f', async (bias, by) => {
  const vertices = box(0, 0, 2, 2).map(([x, y]) => [x, y, 0.25 + x / 8]);
  const sheet = new Sheet(gpu, 2, 1, { depth: 'depth32float' }).draw([
    { vertices, depthStencil: { ...depth('always'), ...bias } },
  ]);
  expect(await sheet.depths()).toEqual([0.3125 + by, 0.4375 + by]);
});

test('16-bit depth is rounded, and its bias counts whole steps', async () => {
  const shape = { vertices: columns(0, 0.25, 1), depthStencil: { ...depth('always'), depthBias: 3 } };
  expect(await new Sheet(gpu, 3, 1, { depth: 'depth16unorm' }).draw([shape]).depths(Uint16Array)).toEqual([
    3, 16387, 65535,
  ]);
});

test('depth is cleared, kept or discarded alike in tiles that are drawn in and in those that are not', async () => {
  const sheet = new Sheet(gpu, 130, 1, { depth: 'depth32float' });
  const dot = (x, state) => ({ vertices: box(x, 0, x + 1, 1, 0.25), depthStencil: state });
  const sampled = async (shapes, depthLoadOp, depthStoreOp) => {
    const depths = await sheet
      .draw(shapes, { depthStencil: { depthLoadOp, depthClearValue: 0.5, depthStoreOp } })
      .depths();
    return [0, 1, 64, 129].map((x) => depths[x]);
  };
  expect(await sampled([dot(0, depth('always', false))], 'clear', 'store')).toEqual([0.5, 0.5, 0.5, 0.5]);
  expect(await sampled([dot(0, depth('less'))], 'load', 'store')).toEqual([0.25, 0.5, 0.5, 0.5]);
  expect(await sampled([dot(129, depth('less'))], 'load', 'store')).toEqual([0.25, 0.5, 0.5, 0.25]);
  expect(await sampled([dot(64, depth('less'))], 'load', 'discard')).toEqual([0, 0, 0, 0]);
});

test('a pass with no colour target draws depth with no fragment stage', async () => {
  const { device } = gpu;
  const code =
    '@vertex fn main(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f { return vec4f(f32(i & 1) - 1, f32(i & 2) - 1, 0.25, 1); }';
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    vertex: { module: device.createShaderModule({ code }) },
    primitive: { topology: 'triangle-strip' },
    depthStencil: { format: 'depth32float', ...depth('less') },
  });
  const sheet = new Sheet(gpu, 4, 1, { depth: 'depth32float' });
  gpu.submit((encoder) => {
    const view = sheet.depthStencil.createView();
    const depthStencilAttachment = { view, depthLoadOp: 'clear', depthClearValue: 1, depthStoreOp: 'store' };
    const pass = encoder.beginRenderPass({ colorAttachments: [], depthStencilAttachment });
    pass.setPipeline(pipeline);
    pass.draw(4);
    pass.end();
  });
  expect(await sheet.depths()).toEqual([0.25, 0.25, 1, 1]);
});

test('an occlusion query tells whether any sample passed, even one that is drawn over', async () => {
  const occlusionQuerySet = gpu.device.createQuerySet({ type: 'occlusion', count: 6 });
  const less = depth('less', false);
  const queried = [
    { vertices: box(0, 0, 3, 3, 0.75) },
    { vertices: box(0, 0, 3, 3, 0.25), target: UNSEEN },
    { vertices: box(0, 0, 3, 3, 0.25, 9), fragment: DISCARDS },
    { vertices: box(0, 0, 3, 3, 0.25), fragment: DISCARDS },
    { vertices: box(0, 0, 3, 3, 0.25), multisample: { mask: 0 } },
    // It is in a quad with the last column, but outside the target.
    { vertices: box(3, 0, 4, 3, 0.25), depthStencil: depth('always', false) },
  ].map((shape, i) => ({
    depthStencil: less,
    ...shape,
    call(pass) {
      pass.beginOcclusionQuery(i);
      pass.draw(6);
      pass.endOcclusionQuery();
    },
  }));
  const wall = (z) => ({ vertices: box(0, 0, 3, 3, z), depthStencil: depth('less'), target: {} });
  new Sheet(gpu, 3, 3, { depth: 'depth24plus' }).draw([wall(0.5), ...queried, wall(0)], { occlusionQuerySet });
  const results = gpu.buffer(48, GPUBufferUsage.QUERY_RESOLVE);
  gpu.submit((encoder) => encoder.resolveQuerySet(occlusionQuerySet, 0, 6, results, 0));
  expect([...new BigUint64Array(await gpu.read(results))]).toEqual([0n, 1n, 0n, 1n, 0n, 0n]);
});
