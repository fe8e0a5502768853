import { createRenderer, PixelShader } from 'tercet';
import { cpu } from 'tercet/cpu';
import { expect, test } from 'vitest';
import { guardShader } from './guard-shader.ts';
import { LOOP_LIMITS } from './limits.ts';
import { LoopWatch } from './loop-watch.ts';

const [limits] = LOOP_LIMITS;
const watch = new LoopWatch();
const request = { values: {}, width: 100, height: 40, pixelRatio: 1, time: 0, revision: 0 };

/** The line that the probe blames, or 0. */
async function blamed(shader) {
  const scene = new PixelShader({ shader: guardShader(shader, limits) });
  const source = { draw: async () => ({ scene, background: 'black' }) };
  watch.watch(source, limits, new Set(['shader.wgsl']));
  return source.draw(request).then(
    () => 0,
    (error) => Number(/^shader\.wgsl:(\d+): this loop/.exec(error.message)?.[1] ?? expect.fail(error.message)),
  );
}

/** The statements start on line 2. */
const main = (statements) =>
  `@fragment fn main(@builtin(position) at: vec4f) -> @location(0) vec4f { var n = 0;\n${statements}\nreturn vec4f(f32(n) / 255, 0, 0, 1); }`;

test.for([
  ['for', main('for (var i = 0; i < 1;) {}'), 2],
  ['while, with continue', main('\nwhile n < 1 { continue; }'), 3],
  ['loop, with a continuing block', main('loop { continuing { break if n > 0; } }'), 2],
  ['the outer of two', main('while n < 1 {\nfor (var i = 0; i < 900; i++) {} }'), 2],
  ['the inner of two', main('for (var i = 0; i < 9; i++) {\nwhile i == 3 {} }\nwhile n < 1 { n++; }'), 3],
  [
    'one that only a return leaves',
    `fn f(x: i32) -> vec2<f32> {\n\nloop { if x > 0 { return vec2f(); } } }${main('_ = f(n);')}`,
    3,
  ],
  ['one after a discard', main('if at.x > 0 { discard; }\nwhile n < 1 {}'), 3],
  ['one far from the corner', main('while at.x > 90 && at.y > 30 {}'), 2],
  ['one with a derivative', main('for (var i = 0; i < 1;) { n += i32(dpdx(at.x)); }'), 2],
  ['one past line 255', main(`${'\r\n'.repeat(300)}while n < 1 {}`), 302],
  [
    'one in a function of structures',
    `struct In { @builtin(position) at: vec4f } struct Out { @location(0) color: vec4f }
    @fragment fn main(given: In) -> Out { while given.at.x > 90 {} return Out(); }`,
    2,
  ],
  ['none, in exactly 50,000 turns', main('for (var i = 0; i < 50000; i++) {}'), 0],
  ['one of 50,001 turns', main('for (var i = 0; i < 50001; i++) {}'), 2],
])('the probe finds an endless loop: %s', async ([, shader, line]) => {
  expect(await blamed(shader)).toBe(line);
});

test('loops that end give what they gave, and one that does not is left at the limit', async () => {
  const renderer = await createRenderer({ backend: cpu({ threads: 0 }), width: 1, height: 1 });
  const red = async (statements) => {
    renderer.render(new PixelShader({ shader: guardShader(main(statements), limits) }));
    return (await renderer.readPixels()).data[0];
  };
  const nested = `for (var i = 0; i < 5; i++) { /* for { */ if i == 1 { continue; }
    @diagnostic(off, derivative_uniformity) for (var j = 0; j < 3; j++) { n++; } }`;
  expect(await red(nested)).toBe(12);
  expect(await red('while n >= 0 { n++; } n /= 1000;')).toBe(50);
  renderer.dispose();
});

test('a shader with no loop is left as it is', () => {
  expect(guardShader(main('// for, while'), limits)).toBe(main('// for, while'));
});
