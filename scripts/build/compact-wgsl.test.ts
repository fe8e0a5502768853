import { expect, test } from 'vitest';
import { compactWgsl } from './compact-wgsl.ts';

const compacted = (wgsl) => compactWgsl('a.js', `x = /* wgsl */ \`${wgsl}\`;`).slice(16, -2);
const hole = (code) => `\${${code}}`;

test('comments and layout go, and operators that would join stay apart', () => {
  expect(compacted('\n// π\nfn f(a: f32) -> f32 {\n  return a - -1 * (a / 2); // Half.\n}')).toBe(
    '\nfn f(a:f32)->f32{return a- -1*(a/2);}',
  );
  expect(compacted('var v: vec2<f32> = a & &b / *p;')).toBe('var v:vec2<f32> =a& &b/ *p;');
});

test('the spaces beside an expression stay, and templates inside it are compacted too', () => {
  expect(compacted(`let a = b - ${hole('c ? /* wgsl */ `x + y` : " // "')} ;`)).toBe(
    `let a=b- ${hole('c ? /* wgsl */ `x+y` : " // "')} ;`,
  );
});

test('other templates, and one with an expression in a comment, are left alone', () => {
  for (const code of ['x = `a  b`;', `x = /* wgsl */ \`// ${hole('n')} of\n  a\`;`])
    expect(compactWgsl('a.js', code)).toBe(code);
});
