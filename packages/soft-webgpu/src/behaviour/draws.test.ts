import { expect, test } from 'vitest';
import { Gpu, requestDevice, withDevice } from './device.fixture.ts';
import { ADD, box, Sheet, seeded } from './drawing.fixture.ts';

const gpu = withDevice();
const POINTS = { topology: 'point-list' };

/** Draws points to one pixel each, in a row of `count`, and gives the vectors that `value` has for them. */
async function fetched({ count = 1, type = 'f', buffers = [], inputs, value = 'a', place = '0', record }) {
  const { device } = gpu;
  const format = `rgba32${{ f: 'float', u: 'uint', i: 'sint' }[type]}`;
  const module = device.createShaderModule({
    code: `struct Point { @builtin(position) position: vec4f, @location(0) @interpolate(flat) value: vec4${type} }
      @vertex fn vertex(@builtin(vertex_index) v: u32, @builtin(instance_index) i: u32, ${inputs}) -> Point {
        return Point(vec4f((2 * f32(${place}) + 1) / ${count} - 1, 0, 0, 1), ${value});
      }
      @fragment fn fragment(in: Point) -> @location(0) vec4${type} { return in.value; }`,
  });
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    vertex: { module, buffers },
    fragment: { module, targets: [{ format }] },
    primitive: POINTS,
  });
  const sheet = new Sheet(gpu, count, 1, { format });
  gpu.submit((encoder) => {
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: sheet.color.createView(), loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    record(pass);
    pass.end();
  });
  return [...new { f: Float32Array, u: Uint32Array, i: Int32Array }[type]((await sheet.bytes(16)).buffer)];
}

const vertexBuffer = (data) => gpu.buffer(data, GPUBufferUsage.VERTEX);
const layout = (shaderLocation, arrayStride, stepMode, format = 'uint32', offset = 0) => ({
  arrayStride,
  stepMode,
  attributes: [{ shaderLocation, format, offset }],
});

test.each([
  ['uint8', 3, 'u', [0xc0, 0, 0, 1]],
  ['sint8x2', 2, 'i', [0, -64, 0, 1]],
  ['snorm8', 5, 'f', [-1, 0, 0, 1]],
  ['unorm8x4-bgra', 4, 'f', [1, 128 / 255, 0.2, 0.4]],
  ['sint16', 2, 'i', [-0x4000, 0, 0, 1]],
  ['unorm16x2', 4, 'f', [0x8033 / 65535, 0x66ff / 65535, 0, 1]],
  ['float16x2', 0, 'f', [1, -2, 0, 1]],
  ['unorm10-10-10-2', 0, 'f', [0, 15 / 1023, 0, 1]],
  ['sint32x2', 0, 'i', [0xc0003c00 | 0, 0x66ff8033, 0, 1]],
])('the vertex format %s is read at offset %i', async (format, offset, type, expected) => {
  const record = (pass) => {
    pass.setVertexBuffer(0, vertexBuffer(Uint8Array.of(0, 0x3c, 0, 0xc0, 0x33, 0x80, 0xff, 0x66)));
    pass.draw(1);
  };
  const values = await fetched({
    type,
    buffers: [layout(0, 8, 'vertex', format, offset)],
    inputs: `@location(0) a: vec4${type}`,
    record,
  });
  expect(values).toEqual(expected.map((value) => expect.closeTo(value, 6)));
});

/** Gives the vertex index, the instance index, and what each reads from the tens, for the points that `call` draws. */
const indexed = (count, place, call, stride = 4) =>
  fetched({
    count,
    place,
    type: 'u',
    buffers: [layout(0, stride, 'vertex'), null, layout(1, 4, 'instance')],
    inputs: '@location(0) a: u32, @location(1) b: u32',
    value: 'vec4u(v, i, a, b)',
    record(pass) {
      const tens = vertexBuffer(Uint32Array.of(99, 0, 10, 20, 30, 99));
      for (const slot of [0, 2]) pass.setVertexBuffer(slot, tens, 4, 16);
      pass.setIndexBuffer(gpu.buffer(Uint32Array.of(0, 3, 4, 1e9), GPUBufferUsage.INDEX), 'uint32');
      call(pass, tens);
    },
  });
const indirect = (...words) => gpu.buffer(Int32Array.of(0, ...words), GPUBufferUsage.INDIRECT);

test('the first index, the base vertex and the first instance apply, directly and from a buffer', async () => {
  const expected = [1, 3, 10, 30, 2, 3, 20, 30];
  expect(await indexed(2, 'v - 1', (pass) => pass.drawIndexed(2, 1, 1, -2, 3))).toEqual(expected);
  expect(await indexed(2, 'v - 1', (pass) => pass.drawIndexedIndirect(indirect(2, 1, 1, -2, 3), 4))).toEqual(expected);
  expect(await indexed(2, 'v - 1', (pass) => pass.drawIndirect(indirect(2, 1, 1, 3), 4))).toEqual(expected);
});

test('a stride of zero gives every vertex the first element', async () => {
  const call = (pass, tens) => {
    pass.setVertexBuffer(0, tens, 8);
    pass.draw(1, 1, 1000);
  };
  expect(await indexed(1, '0', call, 0)).toEqual([1000, 0, 10, 0]);
});

test('no index reads outside the range that is bound', async () => {
  expect(await indexed(1, '0', (pass) => pass.drawIndexed(1, 1, 3))).toEqual([1e9, 0, 30, 0]);
  expect(await indexed(1, '0', (pass) => pass.drawIndexed(1, 1, 0, -1))).toEqual([2 ** 32 - 1, 0, 30, 0]);
  expect(await indexed(1, '0', (pass) => pass.drawIndirect(indirect(1, 1, 4, 4), 4))).toEqual([4, 4, 30, 30]);
  const fromNothing = (pass, tens) => {
    pass.setVertexBuffer(0, tens, 0, 0);
    pass.drawIndexed(1, 1, 1);
  };
  expect(await indexed(1, '0', fromNothing)).toEqual([3, 0, 0, 0]);
  // A draw that would pass the end of its indices is left out.
  expect(await indexed(1, '0', (pass) => pass.drawIndexedIndirect(indirect(2, 1, 3, 0, 0), 4))).toEqual([0, 0, 0, 0]);
});

const COUNTER = '@group(0) @binding(0) var<storage, read_write> counter: atomic<u32>;';

test('a fragment writes to storage though it is hidden, and neither a helper nor a discarded one does', async () => {
  const buffer = gpu.buffer(4);
  const state = { depthStencil: { depthCompare: 'less', depthWriteEnabled: true }, target: {} };
  const counting = {
    ...state,
    head: COUNTER,
    resources: [{ buffer }],
    fragment:
      'if in.position.y < 2 { discard; } atomicAdd(&counter, u32(round(in.ink * dpdx(in.position.x)))); return vec4f();',
  };
  const shapes = [
    { ...counting, vertices: box(1, 1, 9, 9, 0.75, 1) },
    { ...state, vertices: box(0, 0, 5, 5, 0.25, 7) },
    { ...counting, vertices: box(1, 1, 9, 9, 0.5, 100) },
  ];
  const sheet = new Sheet(gpu, 5, 5, { depth: 'depth24plus' }).draw(shapes);
  expect([new Uint32Array(await gpu.read(buffer))[0], new Set(await sheet.reds())]).toEqual([1212, new Set([7])]);
});

test('any number of threads gives the same bytes, even where fragments take numbers from a counter', async () => {
  const pictures = [];
  for (const threads of [0, 3]) {
    const own = new Gpu(await requestDevice([`threads=${threads}`]));
    const random = seeded(9);
    const soup = (count) =>
      Array.from({ length: count }, () => [150 * random(), 100 * random()]).flatMap(([x, y]) =>
        [0, 1, 2].map(() => [
          x + 40 * random() - 20,
          y + 40 * random() - 20,
          1.1 * random(),
          255 * random(),
          0.5 + random(),
        ]),
      );
    const stencilFront = { compare: 'not-equal', passOp: 'increment-wrap', failOp: 'invert' };
    const depthStencil = { depthCompare: 'less', depthWriteEnabled: true, stencilFront };
    const shapes = [
      { interpolate: '@interpolate(linear, centroid)' },
      { primitive: { topology: 'line-strip' } },
      { fragment: 'if in.ink < 99 { discard; } return vec4f(fwidth(in.ink) / 50);' },
      { multisample: { alphaToCoverageEnabled: true }, target: { blend: ADD } },
      {},
    ].map((shape) => ({ vertices: soup(400), depthStencil, target: {}, ...shape }));
    const numbered = {
      vertices: soup(300),
      head: COUNTER,
      resources: [{ buffer: own.buffer(4) }],
      target: {},
      fragment: 'return vec4f(f32(atomicAdd(&counter, 1) % 256) / 255);',
    };
    const sheets = [
      new Sheet(own, 150, 100, { samples: 4, depth: 'depth24plus-stencil8' }).draw(shapes),
      new Sheet(own, 150, 100).draw([numbered]),
    ];
    pictures.push(await Promise.all(sheets.map((sheet) => sheet.bytes().then(Buffer.from))));
    own.device.destroy();
  }
  for (const [i, picture] of pictures[0].entries()) {
    expect(new Set(picture).size).toBeGreaterThan(200);
    expect(picture.equals(pictures[1][i])).toBe(true);
  }
});

test('a pass with more vertices than the arenas hold keeps every attachment between waves', async () => {
  const depthStencil = { stencilFront: { passOp: 'increment-wrap' } };
  const shape = {
    vertices: [
      [0.5, 0.5],
      [69.5, 0.5],
    ],
    primitive: POINTS,
    depthStencil,
    target: {},
    call: (pass) => pass.draw(2, 300_001),
  };
  const sheet = new Sheet(gpu, 70, 1, { depth: 'stencil8' }).draw([shape]);
  const ends = (value) => [value, ...Array(68).fill(0), value];
  expect([await sheet.stencils(), await sheet.reds()]).toEqual([ends(300_001 % 256), ends(1)]);
});

test('a pass with more primitives than can be counted loses the device, and says why', async () => {
  const own = new Gpu(await requestDevice());
  new Sheet(own, 1, 1).draw([{ vertices: box(0, 0, 1, 1), call: (pass) => pass.draw(6, 2 ** 32 - 1) }]);
  expect((await own.device.lost).message).toMatch(/8589934590 triangles/);
});
