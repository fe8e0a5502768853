import { describe, expect, test } from 'vitest';
import { compileShader } from './index.ts';
import { typeName, usageOf, writeUniform } from './internal.ts';

const uniformOf = (source) => compileShader(`${source} @group(0) @binding(0) var<uniform> u: U;`).uniforms[0];

describe('reflection', () => {
  const shader = compileShader(`
    @fragment fn paint(given: Between, @builtin(front_facing) front: bool) -> @location(0) vec4f {
      if front { discard; }
      return look(picture, soft) + look(picture, sharp) + textureLoad(table, vec2(0), 0);
    }
    fn look(t: texture_2d<f32>, s: sampler) -> vec4f { return textureSample(t, s, vec2f()); }
    struct Between { @builtin(position) at: vec4f, @location(2) @interpolate(flat) id: u32 }
    @vertex fn place(@location(1) corner: vec3f) -> Between { return Between(view * vec4(corner, 1), 0); }
    @group(1) @binding(3) var table: texture_2d<f32>;
    @group(1) @binding(0) var picture: texture_2d<f32>;
    @group(2) @binding(1) var sharp: sampler;
    @group(2) @binding(0) var soft: sampler;
    @group(0) @binding(5) var<uniform> view: mat4x4f;`);
  const [paint, place] = shader.entryPoints;
  const brief = (values) =>
    values.map((each) => `${each.builtin ?? each.location} ${typeName(each.type)}${each.flat ? ' flat' : ''}`);

  test('entry points come in source order, with structs spread out', () => {
    expect([paint.name, paint.stage, place.name, place.stage]).toEqual(['paint', 'fragment', 'place', 'vertex']);
    expect(brief(paint.inputs)).toEqual(['position vec4<f32>', '2 u32 flat', 'front_facing bool']);
    expect(brief(paint.outputs)).toEqual(['0 vec4<f32>']);
    expect(brief(place.inputs)).toEqual(['1 vec3<f32>']);
    expect(brief(place.outputs)).toEqual(['position vec4<f32>', '2 u32 flat']);
  });

  test('textures know their samplers, through parameters too', () => {
    expect(shader.textures).toMatchObject([
      { name: 'table', group: 1, binding: 3, samplers: [] },
      { name: 'picture', group: 1, binding: 0, samplers: [0, 1] },
    ]);
    expect(shader.uniforms).toMatchObject([{ name: 'view', group: 0, binding: 5, size: 64 }]);
  });

  test('each entry point has its own usage', () => {
    const names = (entry) => [...usageOf(entry).globals].map(({ name }) => name).sort();
    expect([names(paint), usageOf(paint).discards]).toEqual([['picture', 'sharp', 'soft', 'table'], true]);
    expect([names(place), usageOf(place).discards]).toEqual([['view'], false]);
  });
});

test('the source for WebGPU spells out the zero of each var', () => {
  const source = (a, b, d) =>
    `fn f() { g(); var a: array<f32, 2>${a}; } fn g() { var b: u32 ${b}; var c = 1; } var<private> d: i32${d}; override e: f32; @group(0) @binding(0) var s: sampler;`;
  expect(compileShader(source('', '', '')).explicitSource).toBe(source(' = array<f32, 2>()', ' = u32 ()', ' = i32()'));
});

describe('overrides', () => {
  const source = `override gain = 2.0; @id(7) override count: u32; override on = gain > 2;
    var<private> p = vec3(gain, f32(count), f32(on)); @fragment fn main() { _ = p; }`;

  test('are given by name or id, and others follow from them', () => {
    const shader = compileShader(source, { overrides: { gain: 2.5, count: 3 } });
    expect(shader.privates[0].initial).toEqual([2.5, 3, 1]);
    expect(shader.overrides).toEqual({ gain: 2.5, 7: 3 });
    expect(compileShader(source, { overrides: { 7: 4, on: true } }).privates[0].initial).toEqual([2, 4, 1]);
  });

  test.each([
    [{}, "the override 'count' needs a value"],
    [{ count: 1.5 }, "the override 'count' is u32 and cannot be 1.5"],
    [{ count: -1 }, '-1 cannot be represented as u32'],
    [{ count: 1, gain: Number.NaN }, "the override 'gain' is f32 and cannot be NaN"],
    [{ count: 1, gian: 1 }, "there is no override 'gian'"],
  ])('%j is refused', (overrides, message) => {
    expect(() => compileShader(source, { overrides })).toThrow(message);
  });

  const unset = `override a: i32; override b = 6 / a; var<private> c = b + 1;
    fn inner() -> i32 { return a; } fn outer() -> i32 { return inner(); }`;

  test('one with no value is no error while no entry point reaches it', () => {
    expect(compileShader(`${unset} @fragment fn main() { let a = 1; _ = a; }`).overrides).toEqual({});
  });

  test.each(['a', 'b', 'c', 'outer()'])('one with no value is refused when an entry point reaches it by %s', (use) => {
    expect(() => compileShader(`${unset} @fragment fn main() { _ = ${use}; }`)).toThrow("override 'a' needs a value");
  });

  test.each(['a + inner()', 'a + c'])('one with no value does not excuse the initialiser %s', (value) => {
    expect(() => compileShader(`${unset} override d = ${value};`)).toThrow("'d' must be known before the shader runs");
  });
});

describe('uniforms', () => {
  test('members follow the rules of alignment', () => {
    const { type, size } = uniformOf(`
      struct Inner { a: vec2f, b: f32 }
      struct U { a: f32, b: vec3f, c: i32, d: mat3x2f, e: mat2x3f, f: array<vec3u, 2>, g: Inner, @size(12) h: f32, i: f32, @align(64) j: u32 }`);
    expect(type.members.map(({ offset }) => offset)).toEqual([0, 16, 28, 32, 64, 96, 128, 144, 156, 192]);
    expect(size).toBe(256);
  });

  const uniform = uniformOf('struct L { at: vec3f, on: u32 } struct U { n: i32, m: mat2x3f, lights: array<L, 2> }');
  const written = (value) => {
    const words = new Int32Array(uniform.size / 4 + 1).fill(-1);
    writeUniform(new DataView(words.buffer), uniform, value, { offset: 4 });
    const floats = new Float32Array(words.buffer);
    return [...words].map((word, i) => (word === -1 ? '.' : Math.abs(word) < 100 ? word : `${floats[i]}f`)).join(' ');
  };

  test('a value goes to its offsets, and what it leaves out stays', () => {
    expect(written({ n: -5, m: [1, 2, 3, 4, 5, 6], lights: [{ on: true }] })).toBe(
      '. -5 . . . 1f 2f 3f . 4f 5f 6f . . . . 1 . . . .',
    );
    expect(written({ m: Float32Array.of(1, 2, 3, 9, 4, 5, 6, 9), lights: [1, 2, 3, 4, 5, 6, 7, 8] })).toBe(
      '. . . . . 1f 2f 3f . 4f 5f 6f . 1f 2f 3f 4 5f 6f 7f 8',
    );
  });

  test.each([
    [{ n: 1.5 }, "'u.n' must be a whole number that fits i32, not 1.5"],
    [{ m: [1] }, "'u.m' must be 6 numbers, not a list of 1"],
    [{ lights: [{}, { at: [1, 2, '3'] }] }, "'u.lights[1].at' must be a number, not string"],
    [{ lights: [{}, {}, {}] }, "'u.lights' must be up to 2 of L, not a list of 3"],
    [{ light: [] }, "'u' has no member 'light'; it has n, m, lights"],
    [null, "'u' must be an object, not null"],
  ])('%j is refused', (value, message) => {
    expect(() => written(value)).toThrow(`shader.wgsl: the uniform ${message}`);
  });
});
