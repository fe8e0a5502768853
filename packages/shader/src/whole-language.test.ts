import { expect, test } from 'vitest';
import { compileModule, specialize, WEBGPU_BUILTIN_NAMES } from './internal.ts';
import { ACCEPTED } from './samples/accepted.fixture.ts';
import { mutant } from './samples/mutants.fixture.ts';
import { MISTAKES, NOT_PORTABLE } from './samples/refused.fixture.ts';
import { MARK, unmarked } from './samples/sample.fixture.ts';
import { WEBGPU_ACCEPTED, WEBGPU_MISTAKES } from './samples/webgpu.fixture.ts';

const errorsOf = (source) => compileModule(source).messages.filter(({ type }) => type === 'error');
const times = (count, part) => Array.from({ length: count }, (_, i) => part(i)).join('\n');
const inKernel = (body, rest = '') => `var<private> x: f32; @compute @workgroup_size(1) fn main() { ${body} } ${rest}`;

test.each([
  ...Object.entries(WEBGPU_ACCEPTED),
  ['what every backend runs', Object.values(ACCEPTED).flat()],
  ['what compileShader calls unsupported', NOT_PORTABLE.unsupported.map(unmarked)],
])('accepts %s', (_, samples) => {
  for (const sample of samples) expect(errorsOf(sample), sample).toEqual([]);
});

test.each(Object.entries(WEBGPU_MISTAKES))('refuses at the right place with "%s"', (part, samples) => {
  for (const sample of samples) {
    const wanted = { offset: sample.indexOf(MARK), message: expect.stringContaining(part) };
    expect(errorsOf(unmarked(sample)), sample).toMatchObject([wanted]);
  }
});

test('refuses every mistake that compileShader does', () => {
  for (const sample of Object.values(MISTAKES).flat())
    expect(compileModule(unmarked(sample)).valid, sample).toBe(false);
});

test('a message gives its place in UTF-16 code units', () => {
  expect(compileModule('// one\r\n/* 😀 */ const a = colour;').messages).toEqual([
    { type: 'error', message: "'colour' is not declared", lineNum: 2, linePos: 20, offset: 27, length: 6 },
  ]);
});

test('a diagnostic filter sets the severity of a derivative in a branch, and an unknown rule is a warning', () => {
  const typesUnder = (filter) =>
    compileModule(`diagnostic(${filter}); fn g() { _ = dpdx(1.0); }
      @fragment fn f(@location(0) a: f32) { if a > 0 { g(); } }`).messages.map(({ type }) => type);
  for (const severity of ['error', 'warning', 'info'])
    expect(typesUnder(`${severity}, derivative_uniformity`)).toEqual([severity]);
  expect(typesUnder('off, derivative_uniformity')).toEqual([]);
  expect(typesUnder('off, derivatives')).toEqual(['warning', 'error']);
  expect(typesUnder('off, vendor.rule')).toEqual(['error']);
});

test('a derivative that is only warned of does not hide one that is an error', () => {
  const body = '@diagnostic(warning, derivative_uniformity) { _ = dpdx(a); } _ = dpdy(a);';
  expect(errorsOf(`@fragment fn f(@location(0) a: f32) { if a > 0 { ${body} } }`)[0].message).toMatch(/^'dpdy'/);
});

test.each([
  [
    'calls that double 60 times',
    inKernel('g60();', `fn g0() {} ${times(60, (i) => `fn g${i + 1}() { g${i}(); g${i}(); }`)}`),
  ],
  ['writes at any index of a large array', inKernel(`var a: array<f32, 1000000>; ${'a[i32(x)] = x;'.repeat(500)}`)],
  ['2,000 early returns', inKernel('if x > 0 { return; }'.repeat(2000))],
])('no limit on inlined size holds for %s', (_, source) => {
  expect(specialize(compileModule(source), 'main').stage.name).toBe('main');
});

test.each([
  ['brackets', inKernel(`_ = ${'('.repeat(5000)}x${')'.repeat(5000)};`), /nested more than 256/],
  ['a sum', inKernel(`_ = x${' + x'.repeat(5000)};`), /more than 1024 deep/],
  ['a variable', inKernel('var a: array<vec4f, 100000000>;'), /at most 16777216 bytes/],
  ['a type', 'alias A = array<array<f32, 100000>, 100000>;', /larger than 4294967295 bytes/],
])('too much of %s meets a limit', (_, source, message) => {
  expect(errorsOf(source)[0].message).toMatch(message);
});

test('a damaged shader gets a verdict, and its entry points a stage or an error', () => {
  const samples = [WEBGPU_ACCEPTED, WEBGPU_ACCEPTED, WEBGPU_MISTAKES].flatMap((each) => Object.values(each).flat());
  const families = [
    'function private workgroup uniform storage read write read_write',
    'data given image depth cube s compare size tile flag i group count list',
    'atomic array ptr u32 Data texture_3d texture_cube texture_external texture_storage_2d sampler_comparison',
    'compute fragment vertex',
    `${Object.values(WEBGPU_BUILTIN_NAMES).join(' ')} textureLoad textureSample textureDimensions`,
  ].map((family) => family.split(' '));
  let stages = 0;
  for (let seed = 0; seed < 3000; seed++) {
    const whole = mutant(seed, samples, families);
    const module = compileModule(seed % 10 ? whole : whole.slice(0, seed % whole.length));
    expect(module.messages.some(({ type }) => type === 'error')).toBe(!module.valid);
    for (const { name } of module.entryPoints) {
      if (specialize(module, name, module.overrides.length > 0 ? { [module.overrides[0].key]: seed % 3 } : {}).stage)
        stages++;
    }
  }
  expect(stages).toBeGreaterThan(80);
});
