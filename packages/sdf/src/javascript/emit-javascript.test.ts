import { compileShader } from '@tercet/shader';
import { expect, test } from 'vitest';
import { emitJavaScript } from './emit-javascript.ts';

const HELPERS = `
struct Pair { a: vec2f, b: array<f32, 3> }
var<private> calls = 10;
fn bump(p: ptr<function, f32>) -> f32 { *p += 1; calls++; return *p; }
fn firstOver(limit: f32) -> vec2f {
  for (var i = 0; ; i++) { if f32(i * i) > limit { return vec2f(f32(i), 1); } }
}`;

// x is 3, and n is 3 as an i32.
test.for([
  ['var a = x; let b = a; a = 5; return a * 10 + b;', 53],
  ['var a = x; return a + 10 * bump(&a) + 100 * a + 1000 * f32(calls);', 11443],
  ['var a = x; if a > 9 && bump(&a) > 0 { a = 0; } if a > 0 || bump(&a) > 0 { a *= 2; } return a;', 6],
  ['var v = vec2f(x, 4); v = v.yx; v[n - 2] += 1; let p = &v; return (*p).x * 10 + v.y;', 44],
  ['var s = Pair(vec2f(1), array(1, 2, 3)); s.b[n - 2] = 7; return s.b[1] + 10 * s.b[n + 9] + s.a.y;', 38],
  ['let m = mat2x3f(1, 2, x, 4, 5, 6); return (m * vec2f(1, 10)).z + (vec3f(1, 0, 100) * m).y;', 667],
  ['let m = mat2x2f(1, 2, x, 4); return (m * m)[1].x + determinant(m) + transpose(2 * m)[0].y;', 19],
  ['return firstOver(x * 10).x;', 6],
  [
    'var s = 0; var i = 0; loop { let j = i + 1; if j == 2 { continue; } s += j; continuing { i = j; break if j > n; } } return f32(s);',
    8,
  ],
  [
    'var s = 0; for (var i = 0; i < 5; i++) { switch i { case 0, 1: { continue; } case 3: { break; } default: { s += 10; } } s++; } return f32(s);',
    23,
  ],
  ['return f32(-7 / n) + 10 * f32(-7 % n) + 100 * f32(n / (n - 3));', 288],
  ['return f32((u32(n) * 0xc0000001u) >> 28) + f32(u32(-x)) + f32((0u - u32(n)) >> 31) + f32(-n >> 1);', 3],
  ['return f32(bitcast<u32>(x) >> 20) + f32(countOneBits(n)) + f32(dot(vec2i(n), vec2i(1, 2)));', 0x404 + 11],
  ['return round(x - 0.5) + round(x + 0.5) + fract(-x / 4) + smoothstep(2, 4, x) + modf(x / 2).fract;', 7.25],
  [
    'return dot(select(vec2f(1), vec2f(10), vec2f(x, 0) > vec2f(1)), vec2f(1, 2)) + f32(any(vec2(n) == vec2(3, 4)));',
    13,
  ],
  ['return cross(vec3f(x, 0, 0), vec3f(0, 2, 0)).z + normalize(vec2f(x, 4)).y + distance(x, 5);', 8.8],
])('%s', ([body, expected]) => {
  const entry = `@fragment fn main(@location(0) x: f32) -> @location(0) f32 { let n = i32(x); ${body} }`;
  const run = emitJavaScript(compileShader(HELPERS + entry))([]);
  expect([run(3), run(3)]).toEqual([expect.closeTo(expected, 9), expect.closeTo(expected, 9)]);
});
