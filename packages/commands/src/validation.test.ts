import { describe, expect, test } from 'vitest';
import { ADD, COVER, RED, rectangle, Sheet, upload } from './conformance/sheet.ts';
import { createDevice } from './device.ts';
import { recorder } from './recorder.fixture.ts';

const backend = recorder();
const device = await createDevice({ backend });
const sheet = (options = {}) => new Sheet(device, 4, 4, options);
const texture = (options = {}) => device.createTexture({ width: 4, height: 4, format: 'rgba8unorm', ...options });
const quad = (draw = {}, state = {}) => sheet().paint(rectangle(0, 0, 1, 1), RED, state, draw);
const indices = (...list: number[]) => ({
  buffer: upload(device, new Uint16Array(list), 'index').buffer,
  format: 'uint16',
});
const layout = (attribute = {}, stride = 32) => ({
  vertexLayouts: [
    {
      stride,
      step: 'vertex',
      attributes: [0, 1].map((location) => ({ location, format: 'float32x4', offset: 0, ...attribute })),
    },
  ],
});

const TEXTURE = '@group(0) @binding(0) var t: texture_2d<f32>; @group(0) @binding(1) var s: sampler;';
const UNIFORM = '@group(0) @binding(0) var<uniform> u: vec4f;';
const samplers = [{ magFilter: 'linear', minFilter: 'linear', mipFilter: 'none', wrapU: 'clamp', wrapV: 'clamp' }];
const sampling = (on: Sheet, textures, state = { samplers }) =>
  on.cover(TEXTURE, 'return textureSample(t, s, p.xy);', state, { textures });

const REFUSED: Record<string, Record<string, () => unknown>> = {
  'invalid-argument': {
    'Each side must be a whole number': () => texture({ width: 0 }),
    'The texture format is bgra8unorm': () => texture({ format: 'bgra8unorm' }),
    'It can have 3 at most': () => texture({ levels: 4 }),
    'cannot be drawn to. Use rgba8unorm': () => texture({ format: 'rgba8unorm-srgb', renderable: true }),
    'need a Uint8Array of 64, not a Float32Array of 64': () => device.writeTexture(texture(), new Float32Array(64)),
    'Create it as renderable': () => sheet({ target: texture() }).submit(),
    'Use four finite numbers': () => sheet({ clear: [0, Number.NaN, 0, 0] }).submit(),
    'The sample count for r32float is 4': () => sheet({ format: 'r32float', samples: 4 }).submit(),
    'There is no canvas': () => device.present(sheet().target),
    'The cull mode is both': () => quad({}, { cull: 'both' }),
  },
  'limit-exceeded': {
    'Keep each side within 2048': () => texture({ height: 2049 }),
    'Keep it within 67108864': () => device.createBuffer({ usage: 'vertex', size: 2 ** 26 + 1 }),
    "the size in bytes of 'u' is 16400": () =>
      sheet().cover(UNIFORM.replace('vec4f', 'array<vec4f, 1025>'), 'return u[0];'),
    'a vertex stride is 256': () => quad({}, layout({}, 256)),
  },
  'out-of-range': {
    'Cannot write 8 bytes at 4': () =>
      device.writeBuffer(upload(device, new Uint8Array(8)).buffer, new Uint8Array(8), 4),
    'There is no level 1': () => device.writeTexture(texture(), new Uint8Array(16), 1),
    'The scissor is 2×1 at (3, 0)': () => quad({ scissor: { x: 3, y: 0, width: 2, height: 1 } }).submit(),
    'uses vertex 6, but has only 6': () => quad({ first: 1 }).submit(),
    'uses vertex 7, but has only 6': () => quad({ indices: indices(0, 7, 1), count: 3 }).submit(),
    'needs 6 indices, but its buffer holds 4': () => quad({ indices: indices(0, 1, 2) }).submit(),
    'Use 32-bit indices': () =>
      sheet()
        .cover('', 'return p;', {}, { indices: indices(0, 1, 65535) })
        .submit(),
    "has 'u' at 0": () =>
      sheet()
        .cover(UNIFORM, 'return u;', {}, { uniformOffsets: [0] })
        .submit(),
  },
  'invalid-pipeline': {
    "'position' at @location(0) has no vertex attribute": () => quad({}, { vertexLayouts: [] }),
    'is of f32, but uint8x4 gives u32': () => quad({}, layout({ format: 'uint8x4' })),
    'fit the stride of 32': () => quad({}, layout({ offset: 20 })),
    'cannot be blended': () => sheet({ format: 'rgba32float' }).cover('', 'return p;', { blend: ADD }),
    'declares 1 samplers, but 0 were given': () => sampling(sheet(), [], { samplers: [] }),
    'returns nothing there': () =>
      sheet().draw(`${COVER} @fragment fn f(@location(2) c: vec4f) -> @location(0) vec4f { return c; }`),
  },
  'invalid-draw': {
    'a count of three for each triangle': () => quad({ count: 4 }).submit(),
    'Give its pass depth': () => quad({}, { depth: { compare: 'greater', write: true } }).submit(),
    'is made for rgba8unorm with 4 samples': () => quad({}, { samples: 4 }).submit(),
    'has 0 textures, but needs 1': () => sampling(sheet(), []).submit(),
    'which is r32float. Use textureLoad': () => sampling(sheet(), [texture({ format: 'r32float' })]).submit(),
  },
  'feedback-loop': {
    "reads its own target as 't'": () => {
      const looped = sheet();
      sampling(looped, [looped.target]).submit();
    },
  },
};

describe.each(Object.keys(REFUSED))('%s', (code) => {
  test.each(Object.keys(REFUSED[code]))('%s', (words) => {
    backend.take();
    expect(REFUSED[code][words]).toThrow(expect.objectContaining({ code, message: expect.stringContaining(words) }));
    expect(backend.take()).not.toContain('submit');
  });
});

test('indices are checked again after a write', () => {
  const bound = indices(0, 1, 2);
  const drawn = quad({ indices: bound, count: 3 }).submit();
  device.writeBuffer(bound.buffer, new Uint16Array([0, 6]));
  expect(() => drawn.submit()).toThrow(/uses vertex 6/);
});
