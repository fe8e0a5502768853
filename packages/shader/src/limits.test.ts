import { expect, test } from 'vitest';
import { compileShader } from './index.ts';

const times = (count, part, glue = '\n') => Array.from({ length: count }, (_, i) => part(i)).join(glue);
const nest = (count, open, middle, close) => open.repeat(count) + middle + close.repeat(count);
const inBody = (text) => `var<private> x: f32; @fragment fn main() { ${text} }`;

/** A shape of shader, a size of it that people might write, and one that must be refused. */
const SHAPES = {
  brackets: [(n) => inBody(`_ = ${nest(n, '(', 'x', ')')};`), 100, 100_000],
  'built-in calls': [(n) => inBody(`_ = ${nest(n, 'sin(', 'x', ')')};`), 100, 100_000],
  'unary operators': [(n) => inBody(`_ = ${'- '.repeat(n)}x;`), 100, 100_000],
  'a sum': [(n) => inBody(`_ = ${times(n, () => 'x', '+')};`), 400, 100_000],
  swizzles: [(n) => inBody(`_ = vec2(x)${'.yx'.repeat(n)};`), 400, 100_000],
  blocks: [(n) => inBody(nest(n, '{', '', '}')), 100, 100_000],
  loops: [(n) => inBody(nest(n, 'for (;x > 0;) {', 'if x > 0 { continue; }', '}')), 20, 50_000],
  'else if': [(n) => inBody(times(n, () => 'if x > 0 {}', ' else ')), 100, 50_000],
  templates: [(n) => `alias A = ${nest(n, 'array<', 'f32', ', 1>')};`, 50, 50_000],
  'nested structs': [(n) => `struct S0 { a: f32 }${times(n, (i) => `struct S${i + 1} { a: S${i} }`)}`, 50, 20_000],
  'structs that double': [
    (n) => `struct S0 { a: f32 }${times(n, (i) => `struct S${i + 1} { a: S${i}, b: S${i} }`)}`,
    10,
    100,
  ],
  'constants that double': [
    (n) => `const c0 = 1;${times(n, (i) => `const c${i + 1} = array(c${i}, c${i});`)}`,
    10,
    100,
  ],
  'a large array': [(n) => inBody(`var a: array<vec4f, ${n}>;`), 4096, 2 ** 31 - 1],
  'copies of a large array': [(n) => inBody(`var a: array<f32, 16384>; ${'a = a;'.repeat(n)}`), 10, 100_000],
  'copies of a large constant': [
    (n) => `const c = array<f32, 16384>(); ${times(n, (i) => `const c${i} = array(c);`)}`,
    10,
    30_000,
  ],
  'a chain of calls': [(n) => `${times(n, (i) => `fn f${i}() { f${i + 1}(); }`)} fn f${n}() {}`, 200, 20_000],
  'calls that double': [(n) => `fn f0() {} ${times(n, (i) => `fn f${i + 1}() { f${i}(); f${i}(); }`)}`, 10, 60],
  'early returns': [(n) => inBody('if x > 0 { return; }'.repeat(n)), 900, 3000],
  'writes at any index': [(n) => inBody(`var a: array<f32, 4096>; ${'a[i32(x)] = x;'.repeat(n)}`), 20, 300],
  'loops beside a large array': [(n) => inBody(`var a: array<f32, 4096>; ${'while x > 0 {}'.repeat(n)}`), 100, 1000],
  parameters: [(n) => `fn f(${times(n, (i) => `p${i}: f32`, ',')}) {}`, 255, 256],
  'variables across branches': [
    (n) => inBody(`_ = dpdx(x); ${times(n, (i) => `var v${i} = x; if x > 0 { v${i} = 1; }`)}`),
    500,
    20_000,
  ],
  digits: [(n) => `const a = 0.${'1'.repeat(n)};`, 300, 500_000],
  source: [(n) => ' '.repeat(n), 2 ** 20, 2 ** 20 + 1],
};

test.each(Object.entries(SHAPES))(
  '%s: a fair size compiles, and an absurd one meets a limit',
  (_, [make, fair, absurd]) => {
    expect(() => compileShader(make(fair))).not.toThrow();
    expect(() => compileShader(make(absurd))).toThrow(expect.objectContaining({ code: 'limit' }));
  },
);

test('what is long but flat compiles', () => {
  const chain = `${times(20_000, (i) => `const c${i} = c${i + 1} + 1;`)} const c20000 = 0; var<private> p = c0;`;
  expect(compileShader(chain).privates[0].initial).toEqual([20_000]);
  const [{ definition }] = compileShader(
    inBody(`${nest(50_000, '/*', '', '*/')} ${'x += 1;'.repeat(50_000)}`),
  ).entryPoints;
  expect(definition.body).toHaveLength(50_000);
});

test('limits can be set', () => {
  const source = SHAPES['calls that double'][0](10);
  expect(() => compileShader(source, { limits: { inlinedSize: 1000 } })).toThrow('more than 1000 operations');
  expect(() => compileShader(source, { limits: { sourceLength: 10 } })).toThrow('longer than 10 characters');
  expect(() => compileShader(SHAPES.blocks[0](150), { limits: { nesting: 200 } })).not.toThrow();
});

test('a limit set above what the stack holds still ends in a limit error', () => {
  const limits = { nesting: Infinity, inlinedDepth: Infinity };
  expect(() => compileShader(SHAPES.brackets[0](100_000), { limits })).toThrow(
    expect.objectContaining({ code: 'limit' }),
  );
});
