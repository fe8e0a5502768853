/** Bindings and layouts that are valid, and that a backend or a compiler could easily take differently. */
import { afterAll, describe, expect, test } from 'vitest';
import { BACKENDS, backends } from './backends.ts';

const { run, close } = backends();
afterAll(close);

/** Words from one uniform binding to the next. */
const STRIDE = 64;

/** The colour of one pixel. Each uniform binding holds the floats 0, 1, 2…, plus 100 for each binding before it. */
async function colorOf(backend, declarations, color, { passed = '0', ...more } = {}) {
  const source = `${declarations}
    struct Between { @builtin(position) position: vec4f, @location(0) passed: f32 }
    @vertex fn cover(@builtin(vertex_index) i: u32) -> Between {
      return Between(vec4f(f32(i & 1) * 4 - 1, f32(i & 2) * 2 - 1, 0, 1), ${passed});
    }
    @fragment fn paint(given: Between) -> @location(0) vec4f { return round(${color}); }`;
  const floats = Float32Array.from({ length: 2 * STRIDE }, (_, i) => (i % STRIDE) + 100 * Math.floor(i / STRIDE));
  const uniformOffsets = (declarations.match(/var<uniform>/g) ?? []).map((_, i) => 4 * STRIDE * i);
  const uniforms = new Uint32Array(floats.buffer);
  return [...(await run(backend, { source, width: 1, height: 1, uniforms, draws: [{ uniformOffsets }], ...more }))];
}

describe.each(BACKENDS)('%s', (backend) => {
  const shared = '@group(0) @binding(0) var<uniform> a: vec2f; @group(0) @binding(0) var<uniform> b: vec4f;';

  test('two variables share a binding, and one is unused', async () => {
    expect(await colorOf(backend, shared, 'b')).toEqual([100, 101, 102, 103]);
  });

  test('two variables share a binding, and each stage uses one', async () => {
    expect(await colorOf(backend, shared, 'vec4(b.xyz, given.passed)', { passed: 'a.y' })).toEqual([100, 101, 102, 1]);
  });

  test("a member's @align also aligns its struct", async () => {
    const declarations = `struct Inner { @align(16) x: f32 } struct Outer { a: f32, b: Inner, c: array<Inner, 2>, d: f32 }
      @group(0) @binding(0) var<uniform> u: Outer;`;
    expect(await colorOf(backend, declarations, 'vec4(u.b.x, u.c[0].x, u.c[1].x, u.d)')).toEqual([4, 8, 12, 16]);
  });

  test('sixteen textures are each sampled and loaded', async () => {
    const numbers = [...Array(16).keys()];
    const declarations = `@group(1) @binding(0) var s: sampler;
      ${numbers.map((i) => `@group(0) @binding(${i}) var t${i}: texture_2d<f32>;`).join('\n')}`;
    const reads = numbers.map((i) => `textureSample(t${i}, s, vec2(0.5)) + textureLoad(t${i}, vec2(0), 0)`);
    const textures = numbers.map((i) => ({ width: 1, height: 1, levels: [Uint8Array.of(i, 1, 0, 2)] }));
    const samplers = [{ magFilter: 'linear', minFilter: 'linear', mipFilter: 'none', wrapU: 'clamp', wrapV: 'clamp' }];
    const color = await colorOf(backend, declarations, `255 * (${reads.join(' + ')})`, { textures, samplers });
    expect(color).toEqual([240, 32, 0, 64]);
  });
});
