/** Control flow and memory. Neighbouring lanes have different inputs, and so take different ways. */
import { type Case, type Domain, floats, I32, integers, mat, QUARTERS, vec } from './case.ts';

const SMALL = integers('i32', 0, 9);
/** Out of range, an index is clamped, taken as unsigned. */
const INDEX = integers('i32', -1, 5, -(2 ** 31), 2 ** 31 - 1, 2 ** 30, 2 ** 28);
const within = (index: number, count: number) => Math.min(index >>> 0, count - 1);

/** A function of two integers. Declarations follow `§`. */
function flow(
  name: string,
  wgsl: string,
  expected: (a: number, b: number) => number | undefined,
  domain: Domain = SMALL,
): Case {
  const [body, declarations] = wgsl.split('§');
  const scalars = ([[a], [b]]: number[][]) => {
    const result = expected(a, b);
    return result === undefined ? undefined : [result];
  };
  return { name, body, declarations, args: [domain, domain], result: I32, expected: scalars };
}

const upTo = (count: number) => [...Array(count).keys()];
const sum = (list: number[]) => list.reduce((total, each) => total + each, 0);
const collatz = (n: number): number => (n === 1 ? 0 : 1 + collatz(n % 2 ? 3 * n + 1 : n / 2));
/** `note(n)` appends the digit `n` to `trace`, and returns `n`. */
const NOTE = '§ var<private> trace: i32; fn note(n: i32) -> i32 { trace = trace * 10 + n; return n; }';

const BRANCHES = [
  flow(
    'a chain of else if',
    'var r = 7; if a < 2 { r = 1; } else if a < b { r = 2; } else if b == 3 { r += b; } return r;',
    (a, b) => (a < 2 ? 1 : a < b ? 2 : b === 3 ? 10 : 7),
  ),
  flow(
    'early returns',
    'if a > 6 { if b > 4 { return 1; } } else if b < 2 { return 2; } { if a == b { return 3; } } return 4;',
    (a, b) => (a > 6 && b > 4 ? 1 : a <= 6 && b < 2 ? 2 : a === b ? 3 : 4),
  ),
  flow(
    'a switch with its default in the middle',
    'var r = 0; switch a { case 1, 2 { r = 5; } case 3, default { if b > 4 { break; } r = 6; } case 4 { return -1; } case 5 {} } return r + 10;',
    (a, b) => (a === 4 ? -1 : a === 1 || a === 2 ? 15 : a === 5 || b > 4 ? 10 : 16),
  ),
  flow(
    'a switch on the ends of the range',
    'switch a { case -2147483648 { return 1; } case 2147483647 { return 2; } default {} } switch u32(b) { case 4294967295 { return 3; } default { return 4; } }',
    (a, b) => (a === -(2 ** 31) ? 1 : a === 2 ** 31 - 1 ? 2 : b === -1 ? 3 : 4),
    I32,
  ),
  flow(
    '&& and || skip their right side',
    `_ = a > 4 && note(1) > 0; _ = b > 4 || note(2) > 0; _ = (a > 4) & (note(3) > 0); return trace; ${NOTE}`,
    (a, b) => Number(`${a > 4 ? 1 : ''}${b > 4 ? '' : 2}3`),
  ),
  flow(
    'operands run from left to right',
    `let r = vec3(trace, note(a), trace) * select(note(1), note(b), trace > 0); return r.x + r.z * 1000 + trace; ${NOTE}`,
    (a, b) => a * b * 1000 + a * 100 + 10 + b,
  ),
  flow(
    'a target is found before its value',
    `var l: array<i32, 10>; l[note(a)] += note(b); l[trace % 10] = note(1); return l[a] * 1000 + trace; ${NOTE}`,
    (a, b) => (a === b ? 1 : b) * 1000 + a * 100 + b * 10 + 1,
  ),
  flow(
    'a return in a callee leaves only the callee',
    `return f(a) + f(b) + trace; ${NOTE} fn f(n: i32) -> i32 { if n < 5 { return 1000; } note(n); return 0; }`,
    (a, b) => 1000 * (Number(a < 5) + Number(b < 5)) + Number([a, b].filter((n) => n >= 5).join('')),
  ),
];

const LOOPS = [
  flow(
    'a lane that has left keeps what it loaded',
    'var l = array(1, 2, 4); l[b % 3] = 8; var r = 0; var i = 0; loop { r |= l[i % 3]; continuing { i++; break if i > a % 3; } } return r;',
    (a, b) => sum(upTo((a % 3) + 1).map((i) => (i === b % 3 ? 8 : 2 ** i))),
  ),
  flow(
    'a loop whose count varies',
    'var n = 10 * a + b + 1; var steps = 0; while n != 1 { n = select(n / 2, 3 * n + 1, n % 2 == 1); steps++; } return steps;',
    (a, b) => collatz(10 * a + b + 1),
  ),
  flow(
    'break and continue',
    'var r = 0; var i = 0; for (; i < 8; i++) { if i == a { continue; } if i == b { break; } r += i; } return r * 10 + i;',
    (a, b) => {
      const end = b < 8 && a !== b ? b : 8;
      return sum(upTo(end).filter((i) => i !== a)) * 10 + end;
    },
  ),
  flow(
    'continuing sees the body, and break if ends the loop',
    'var r = 0; var i = 0; loop { let twice = 2 * i; if i < a { continue; } r += 100; continuing { r += twice; i++; break if i > b; } } return r;',
    (a, b) => sum(upTo(b + 1).map((i) => 2 * i + (i < a ? 0 : 100))),
  ),
  flow(
    'a return from two loops deep',
    'for (var i = 1; i < 5; i++) { for (var j = 0; j < b; j++) { if j > i { break; } if i * j == a { return 10 * i + j; } } } return -1;',
    (a, b) =>
      [1, 2, 3, 4].flatMap((i) =>
        upTo(b)
          .filter((j) => j <= i && i * j === a)
          .map((j) => 10 * i + j),
      )[0] ?? -1,
  ),
  flow(
    'break and continue in a switch in a loop',
    'var r = 0; for (var i = 0; i < a; i++) { switch (i + b) % 3 { case 0 { continue; } case 1 { break; } default { r += 100; } } r++; } return r;',
    (a, b) => sum(upTo(a).map((i) => [0, 1, 101][(i + b) % 3])),
  ),
  flow(
    'a variable is new in each turn',
    'var r = 0; for (var i = 0; i < a; i++) { var n: i32; var l: array<i32, 3>; n += b; l[i % 3] += 1; r += n + l[0] + l[1] + l[2]; } return r;',
    (a, b) => a * (b + 1),
  ),
  flow(
    'a lane that has left keeps its values',
    'var x = a; var y = b; var last = -1; for (var i = 0; i < 6; i++) { let old = x; x = y; y = old; last = i; if i >= a { break; } } return x * 100 + y * 10 + last;',
    (a, b) => (Math.min(a, 5) % 2 ? a * 100 + b * 10 : b * 100 + a * 10) + Math.min(a, 5),
  ),
  flow(
    'a condition with an effect',
    `while note(1) + trace % 7 < a && trace < 1000 { if b > 4 { continue; } note(2); } return trace; ${NOTE}`,
    (a, b) => {
      let trace = 1;
      while (1 + (trace % 7) < a && trace < 1000) trace = b > 4 ? trace * 10 + 1 : trace * 100 + 21;
      return trace;
    },
  ),
  flow(
    'a loop that is endless for lanes that never enter it',
    'var n = a; if a > 0 { while n != 1 { n--; } } if a < 0 { while b >= 0 { n++; } } return n;',
    (a) => Math.min(a, 1),
  ),
];

const DISCARDS = [
  flow(
    'discard before a loop',
    'if a < b { discard; } var r = 0; for (var i = 0; i < a; i++) { for (var j = 0; j < b; j++) { r += j; } } return r;',
    (a, b) => (a < b ? undefined : a * sum(upTo(b))),
  ),
  flow('discard in a branch', 'if a < b { discard; } return a;', (a, b) => (a < b ? undefined : a)),
  flow(
    'discard in a loop in a callee',
    'return f(a, b); § fn f(a: i32, b: i32) -> i32 { var r = 0; for (var i = 0; i < a; i++) { if i == b { discard; } r += i; } return r; }',
    (a, b) => (b < a ? undefined : sum(upTo(a))),
  ),
  flow(
    'no discard after a return or a break',
    'if a < 5 { return 1; } loop { if b < 5 { break; } discard; break; } return 2;',
    (a, b) => (a < 5 ? 1 : b < 5 ? 2 : undefined),
  ),
];

const MEMORY = [
  flow(
    'a variable that is never set is zero',
    'var n: i32; return (vec2(0, 7) / unset).y * a + (vec2(0, 1) / n).y * b; § var<private> unset: i32;',
    (a, b) => 7 * a + b,
  ),
  flow(
    'reading at any index',
    'const l = array(1, 2, 3); let v = vec4(10, 20, 30, 40) + a - a; return l[a] + v[b];',
    (a, b) => within(a, 3) + 1 + 10 * (within(b, 4) + 1),
    INDEX,
  ),
  flow(
    'writing at any index',
    'var before = 1; var l = array(1, 1, 1); var v = vec2(1); l[a] = 2; v[b] += 2; return before + l[0] * 10 + l[1] * 100 + l[2] * 1000 + v.x * 10000 + v.y * 100000;',
    (a, b) => 111111 + 10 ** (within(a, 3) + 1) + 2 * 10 ** (within(b, 2) + 4),
    INDEX,
  ),
  flow(
    'arrays in structs in arrays',
    'var l: array<S, 2>; l[a].rows[b][1].y = 5; l[1].tag = 1; let s = l[a]; return s.rows[2][1].y + s.rows[b][1][1] * 10 + l[0].rows[0][b].y * 100 + s.tag * 1000; § struct S { tag: i32, rows: array<array<vec2i, 2>, 3> }',
    (a, b) => (within(b, 3) === 2 ? 55 : 50) + within(a, 2) * 1000,
    INDEX,
  ),
  flow(
    'a let is a copy',
    'var l = array(a, b); let copy = l; l[a % 2] = 0; l = array(l[1], l[0]); return copy[0] * 1000 + copy[1] * 100 + l[0] * 10 + l[1];',
    (a, b) => a * 1000 + b * 100 + (a % 2 ? a : b * 10),
  ),
  flow(
    'a pointer keeps its index',
    'var l = array(1, 2, 3); var i = a % 3; let p = &l[i]; i = b % 3; *p += 4; add(&l[i], *p); return l[0] * 10000 + l[1] * 100 + l[2]; § fn add(p: ptr<function, i32>, n: i32) { if n > 5 { *p += n; } }',
    (a, b) => {
      const list = [1, 2, 3];
      list[a % 3] += 4;
      if (list[a % 3] > 5) list[b % 3] += list[a % 3];
      return list[0] * 10000 + list[1] * 100 + list[2];
    },
  ),
  flow(
    'pointers passed on',
    'var v = vec2(a, b); if a > 2 { twice(&v, &count); } return v.x * 1000 + v.y * 10 + count; § var<private> count = 3; fn twice(p: ptr<function, vec2i>, q: ptr<private, i32>) { once(p); (*q)++; if p.x > 4 { return; } once(p); } fn once(p: ptr<function, vec2i>) { *p = p.yx; p.y += 10; }',
    (a, b) =>
      a <= 2 ? a * 1000 + b * 10 + 3 : b > 4 ? b * 1000 + (a + 10) * 10 + 4 : (a + 10) * 1000 + (b + 10) * 10 + 4,
  ),
  flow(
    'every compound assignment',
    'var r = a; r += 20; r -= b; r *= 9; r /= b; r %= 50; r <<= 3; r >>= 1; r |= a; r &= 0xfb; r ^= b; r--; return r;',
    (a, b) => (((((Math.trunc(((a + 20 - b) * 9) / (b || 1)) % 50) * 4) | a) & 0xfb) ^ b) - 1,
  ),
  {
    name: 'a matrix at any index',
    body: 'var m = a; m[b][c] = 100; m[c] *= 2; return m;',
    args: [mat(3, 2, QUARTERS), INDEX, INDEX],
    result: mat(3, 2, QUARTERS),
    expected: ([a, [b], [c]]) =>
      a.map((each, i) => (i === 2 * within(b, 3) + within(c, 2) ? 100 : each) * (i >> 1 === within(c, 3) ? 2 : 1)),
  } satisfies Case,
  {
    name: 'a vector made of its own parts',
    body: 'var v = a; v = vec3(v.z, v.xy); v *= mat3x3f(0, 1, 0, 0, 0, 1, 2, 0, 0); v += v.zxy; return v;',
    args: [vec(3, QUARTERS)],
    result: vec(3, QUARTERS),
    expected: ([[x, y, z]]) => [x + 2 * z, y + x, 2 * z + y],
  } satisfies Case,
];

/** Reads the bytes of all lanes' inputs as a struct. `words` gives the place of each result, in steps of four bytes. */
const viewing = (wgsl: string, words: (x: number, y: number) => number[]): Case => ({
  name: `a uniform's layout: ${wgsl}`,
  declarations: `
    struct Inner { turn: mat3x2f, last: f32 }
    struct View { one: f32, two: vec2f, three: vec3f, tail: f32, basis: mat3x3f, list: array<Inner, 3>, @align(64) square: mat2x2f }
    @group(0) @binding(2) var<uniform> view: View;
    fn pointee(p: ptr<uniform, Inner>) -> f32 { return p.last; }`,
  body: `let x = i32(at.x) - 1; let y = u32(at.y); let copy = view; return vec4(${wgsl});`,
  args: [vec(4, floats(1, 1000))],
  result: vec(4, QUARTERS),
  expected: (_, { x, y, at }) => words(x - 1, y).map((word) => at(word >> 2, 0)[0][word & 3]),
  spatial: true,
});

const UNIFORMS = [
  viewing('view.one, view.two.y, view.three[x], view.tail', (x) => [0, 3, 4 + within(x, 3), 7]),
  viewing('view.basis[x], view.square[x][y]', (x, y) => [
    ...upTo(3).map((i) => 8 + 4 * within(x, 3) + i),
    48 + 2 * within(x, 2) + within(y, 2),
  ]),
  ...['view', 'copy'].map((name) =>
    viewing(`${name}.list[x].turn[y], pointee(&view.list[y]), ${name}.basis[1].z`, (x, y) => {
      const column = 20 + 8 * within(x, 3) + 2 * within(y, 3);
      return [column, column + 1, 26 + 8 * within(y, 3), 14];
    }),
  ),
];

/** WebGL writes a loop that takes a derivative in another way, with no jumps. */
const withDerivatives = (each: Case): Case => ({
  ...each,
  name: `${each.name}, with derivatives`,
  declarations: `diagnostic(off, derivative_uniformity); ${each.declarations ?? ''}`,
  body: each.body.replace(/\b(?:for|while|loop)\b[^{]*\{/g, '$& _ = dpdx(at.x);'),
});

/** Valid WGSL that naga refuses, gets wrong or crashes on, as it is written. */
const BEYOND_NAGA = [
  flow(
    'built-ins in constants',
    'const half = mix(0f, 8f, 0.5); const one = bitcast<i32>(1u); return a * i32(half) + b * one + TWO; § const TWO = i32(determinant(mat2x2f(2, 0, 0, 1)));',
    (a, b) => 4 * a + b + 2,
  ),
  flow(
    'pack4xI8Clamp of constants and variables',
    'return i32(pack4xI8Clamp(vec4(a, 100 * b, 1, -1)));',
    (a, b) => a | (Math.min(100 * b, 127) << 8) | 0xff010000,
  ),
  flow(
    'a shift by a variable that holds more than 31',
    'var r = a << count; r <<= count; return r + b; § var<private> count = 3564494241u;',
    (a, b) => 4 * a + b,
  ),
  flow(
    'a diagnostic filter on a statement',
    'var r = b; @diagnostic(off, derivative_uniformity) if a > 4 { _ = dpdx(at.x); r++; } return r;',
    (a, b) => b + Number(a > 4),
  ),
  flow(
    'an override with no value in a function that is never called',
    'return a + b * two; § override two = 2; override unset: i32; override more = unset + 1; fn never() -> i32 { return more; }',
    (a, b) => a + 2 * b,
  ),
  flow(
    'pointers to different parts, passed to one function',
    'var l = array(array(0, 0), array(0, 0)); var n = 0; add(&l[a % 2][b % 2], 1); add(&n, 10); keep(&kept[a % 2], 100); return l[1][0] + n + kept[1]; § var<private> kept: array<i32, 2>; fn add(p: ptr<function, i32>, n: i32) { *p += n; } fn keep(p: ptr<private, i32>, n: i32) { *p += n; }',
    (a, b) => Number(a % 2 === 1 && b % 2 === 0) + 10 + 100 * (a % 2),
  ),
];

export const FLOW: Case[] = [
  ...BRANCHES,
  ...LOOPS,
  ...LOOPS.map(withDerivatives),
  ...BEYOND_NAGA,
  ...DISCARDS,
  ...MEMORY,
  ...UNIFORMS,
];
