/** What drivers that cannot be run here need of the text. `e2e/compiler` checks what it computes. */
import { compileShader } from '@tercet/shader';
import { expect, test } from 'vitest';
import { emitGlsl } from './emit-glsl.ts';

function emit(body, declarations = '') {
  const shader = compileShader(`${declarations}
    @group(1) @binding(0) var<uniform> n: i32;
    @vertex fn place() -> @builtin(position) vec4f { return vec4f(); }
    @fragment fn paint(@builtin(position) at: vec4f) -> @location(0) vec4f { var sum = vec4f(); ${body} return sum; }`);
  const [vertex, fragment] = shader.entryPoints;
  return emitGlsl(shader, vertex, fragment, { clipControl: true });
}

/** The text between the braces of each statement that starts with one of the keywords. */
function bodiesOf(glsl, keywords) {
  return [...glsl.matchAll(new RegExp(`\\b(?:${keywords}) \\([^{]*\\{`, 'g'))].map(({ 0: head, index }) => {
    let end = index + head.length;
    for (let depth = 1; depth > 0; end++) depth += { '{': 1, '}': -1 }[glsl[end]] ?? 0;
    return glsl.slice(index + head.length, end - 1);
  });
}

test.each([
  'for (var i = 0; i < n; i++) { sum += dpdx(at); }',
  'while n < 9 { if n == 1 { continue; } if n == 2 { break; } if n == 3 { return at; } _ = slope(at); }',
  'loop { for (var i = 0; i < n; i++) { if i == 5 { return at; } } sum += slope(at); continuing { break if n > 0; } }',
])('for Direct3D, a loop that takes derivatives has no jump in it: %s', (body) => {
  const loops = bodiesOf(emit(body, 'fn slope(a: vec4f) -> vec4f { return fwidth(a); }').fragment, 'for|while');
  expect(loops).not.toEqual([]);
  expect(loops.join()).not.toMatch(/\b(break|continue|return|discard)\b/);
});

test('for Direct3D, a switch has no continue in it', () => {
  const inner = 'switch n { case 1 { continue; } default {} }';
  const { fragment } = emit(`for (var i = 0; i < n; i++) { switch i { case 0 { ${inner} } default {} } sum += at; }`);
  expect(bodiesOf(fragment, 'switch').map((body) => /\bcontinue\b/.test(body))).toEqual([false, false]);
});

test('for Mali, every array is of structs or has its own precision', () => {
  const { fragment } = emit(
    'var l = array(at.x, at.y); sum = TABLE[n][n] * l[n] * f32(first(array(n, 2)));',
    'const TABLE = array(array(vec4f(1), vec4f(2))); fn first(l: array<i32, 2>) -> i32 { return l[0]; }',
  );
  expect(fragment).toMatch(/_element\[2\]\(/);
  expect(fragment).not.toMatch(/(?<!highp )\b(float|u?int|[iu]?vec\d|mat\dx\d)( \w+)?\[/);
});

test('a texture that is sampled and loaded takes one unit', () => {
  const { samplers } = emit(
    'sum = textureLoad(t, vec2(0), 0) + textureSample(t, s, at.xy);',
    '@group(0) @binding(0) var t: texture_2d<f32>; @group(0) @binding(1) var s: sampler;',
  );
  expect(samplers).toHaveLength(1);
});
