import { expect, test } from 'vitest';
import { compileModule, specialize } from './internal.ts';

const stageOf = (source, constants) => specialize(compileModule(source), 'main', constants);
const initialOf = (source, constants) =>
  stageOf(`${source} @compute @workgroup_size(1) fn main() { _ = p; }`, constants).stage.privates[0].initial;

test('an entry point lists the bindings that it uses in source order, with their least sizes', () => {
  const { bindings, samplingPairs } = compileModule(`
    @fragment fn main() { _ = sample(t, s) + list[0].x + f32(data.n); }
    fn sample(a: texture_depth_cube, b: sampler_comparison) -> f32 { return textureGatherCompare(a, b, vec3f(), 0).x; }
    struct Data { m: vec4f, n: u32, rest: array<f32> }
    @group(1) @binding(2) var<storage, read_write> data: Data;
    @group(0) @binding(0) var<uniform> unused: f32;
    @group(0) @binding(1) var<storage> list: array<vec3f>;
    @group(0) @binding(3) var s: sampler_comparison;
    @group(0) @binding(4) var t: texture_depth_cube;
  `).entryPoints[0];
  expect(bindings).toMatchObject([
    { name: 'data', group: 1, binding: 2, minSize: 32, variable: { kind: 'storage', access: 'read_write' } },
    { name: 'list', minSize: 16, variable: { access: 'read', type: { count: 0, stride: 16 } } },
    { name: 's', minSize: 0, variable: { type: { comparison: true } } },
    { name: 't', variable: { type: { dimension: 'cube', sampleType: 'depth' } } },
  ]);
  expect(samplingPairs).toEqual([{ texture: bindings[3], sampler: bindings[2] }]);
});

test('inputs carry their interpolation', () => {
  const { inputs } = stageOf(`@fragment fn main(
    @location(0) @interpolate(perspective, center) a: f32, @location(1) @interpolate(linear, centroid) b: f32,
    @location(2) @interpolate(flat, either) c: u32) {}`).stage;
  expect(inputs.map(({ flat, linear, sampling }) => [flat, linear, sampling])).toEqual([
    [false, undefined, undefined],
    [false, true, 'centroid'],
    [true, undefined, 'either'],
  ]);
});

const TILED = `@id(7) override width: u32; override height = 64 / width; override unused: bool;
var<workgroup> tile: array<f32, width + 1>; var<workgroup> flag: atomic<u32>; var<workgroup> spare: f32;
@compute @workgroup_size(width, height) fn main() { tile[2] = f32(atomicLoad(&flag)); }`;

test('overrides decide the size of a workgroup and of its memory', () => {
  expect(compileModule(TILED).overrides).toEqual([
    { name: 'width', key: '7', type: 'u32', hasDefault: false },
    { name: 'height', key: 'height', type: 'u32', hasDefault: true },
    { name: 'unused', key: 'unused', type: 'bool', hasDefault: false },
  ]);
  expect(stageOf(TILED, { 7: 16 }).stage).toMatchObject({
    workgroupSize: [16, 4, 1],
    workgroupVariables: [{ name: 'tile', type: { count: 17 } }, { name: 'flag' }],
    workgroupBytes: 80 + 16,
  });
});

test.each([
  [{}, "1:17: the override 'width' needs a value"],
  [{ width: 4 }, "there is no override 'width'"],
  [{ 7: 0 }, '1:50: integer division by zero'],
  [{ 7: 128 }, '3:33: the size of a workgroup must be at least 1, not 0'],
  [{ 7: 1 }, '3:58: index 2 is outside array<f32'],
  [{ 7: -1 }, '1:17: -1 cannot be represented as u32'],
])('the constants %j are an error of the pipeline', (constants, error) => {
  expect(stageOf(TILED, constants)).toEqual({ error: expect.stringContaining(error) });
});

test('the initialiser of an override that is given a value is not evaluated', () => {
  const source = 'override a = 0; override b = 1 / a; var<private> p = b;';
  expect(initialOf(source, { b: 5.9 })).toEqual([5]);
  expect(initialOf(source, { a: -1 })).toEqual([-1]);
});

test('a large zero is one node, and built-ins with no result are effects', () => {
  const source = `var<private> p: array<f32, 65>;
    @compute @workgroup_size(1) fn main() { var a: array<f32, 65>; var b: array<f32, 2>; workgroupBarrier(); p = a; }`;
  const { definition, privates } = stageOf(source).stage;
  expect(privates[0].initial).toEqual([]);
  expect(definition.body.slice(0, 3)).toMatchObject([
    { value: { kind: 'zero' } },
    { value: { kind: 'constant', values: [0, 0] } },
    { kind: 'effect', name: 'workgroupBarrier' },
  ]);
});

test.each([
  ['frexp(0x1.8p1000).exp', 1001],
  ['modf(1e10 + 0.25).fract', 0.25],
  ['ldexp(0x1p-1060, 1024) * 0x1p36', 1],
  ['ldexp(1.0, -9000000000)', 0],
  ['abs(-9223372036854775807 - 1) >> 62', -2],
  ['-(-9223372036854775807 - 1) >> 62', -2],
  ['0x1p-149f * 2', 2 ** -148],
  ['floor(log2(8.0)) + pow(10.0, 2.0)', 103],
  ['false && array<bool, 3 - 1>()[0]', 0],
])('%s folds to %d', (expression, value) => {
  expect(initialOf(`var<private> p = ${expression};`)).toEqual([value]);
});

test.each(['mix(2e9f, 2e9f, 3e38f)', 'refract(vec2f(1), vec2f(0), 1e30f)'])('%s overflows on the way', (expression) => {
  expect(compileModule(`const a = ${expression};`).messages[0].message).toMatch(/cannot be represented as f32/);
});
