import { expect, test } from 'vitest';
import { compileShader } from './index.ts';

const LINES = ['// glow', 'fn f() -> f32 {', '  return colour;', '}'];
const MESSAGE = "glow.wgsl:3:10: 'colour' is not declared\n  return colour;\n         ^";
const failure = (source) => () => compileShader(source, { file: 'glow.wgsl' });
const saying = (message) => expect.objectContaining({ message });

test('an error gives file, line, column and a caret', () => {
  const fields = { name: 'ShaderError', code: 'name', file: 'glow.wgsl', line: 3, column: 10, message: MESSAGE };
  expect(failure(LINES.join('\n'))).toThrow(expect.objectContaining(fields));
});

test.each(['\r\n', '\r', '\u2028', '\f'])('a byte order mark and lines that end in %j change nothing', (end) => {
  expect(failure(`\ufeff${LINES.join(end)}`)).toThrow(saying(MESSAGE));
});

test('columns count characters, and a tab is one', () => {
  expect(failure('/* 😀 */\tconst a = b;')).toThrow(
    saying("glow.wgsl:1:19: 'b' is not declared\n/* 😀 */ const a = b;\n                  ^"),
  );
});

test('UTF-16 that was read as UTF-8 is named as the cause', () => {
  for (const mark of ['', '\ufeff']) {
    expect(failure(Buffer.from(`${mark}fn f() {}`, 'utf16le').toString())).toThrow(/UTF-16/);
  }
});

test('a long line or name is cut short', () => {
  const source = `${'/**/'.repeat(5000)}const a = ${'b'.repeat(50_000)};`;
  expect(failure(source)).toThrow(
    saying(expect.stringMatching(/^glow.wgsl:1:20011: 'b+…' is not declared\n.{160}\n {80}\^$/)),
  );
  expect(failure(source)).not.toThrow(/b{100}/);
});

test('control characters never reach a terminal', () => {
  expect(failure('/* \x1b[2J\u202e */ \x07')).toThrow(
    saying('glow.wgsl:1:13: unexpected character U+0007\n/*  [2J  */  \n            ^'),
  );
});

test('what is no string is refused by name', () => {
  expect(failure(new Uint8Array(4))).toThrow('glow.wgsl: the source of a shader must be a string');
});
