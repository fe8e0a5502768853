import { expect, test } from 'vitest';
import { compileShader } from './compile.ts';
import { shiftPosition } from './shift-position.ts';

const IN_STRUCT = `alias Both = In; struct In { @builtin(front_facing) front: bool, @builtin(position) at: vec4f }
@group(0) @binding(0) var<uniform> time: f32;`;

test.each([
  ['a parameter', '', '@builtin(position) p: vec4f', 'p', 'tercet_input -='],
  ['a member, through an alias', IN_STRUCT, 'input: Both', 'input.at', 'tercet_input.at -='],
])('shifts a position that is %s', (_, before, parameter, position, expected) => {
  const body = `{ /* } */ if (${position}.x > 1) { return vec4f(); } return ${position}; // }\n}`;
  const source = `${before} @fragment fn main(${parameter}) -> @location(0) vec4f ${body} fn after() {} // end`;
  const shifted = compileShader(shiftPosition(compileShader(source)));
  expect(shifted.source).toContain(expected);
  expect(shifted.uniforms.at(-1)?.name).toBe('tercet_origin');
});

test('leaves alone a shader that takes no position', () => {
  const source = '@fragment fn main() -> @location(0) vec4f { return vec4f(); }';
  expect(shiftPosition(compileShader(source))).toBe(source);
});
