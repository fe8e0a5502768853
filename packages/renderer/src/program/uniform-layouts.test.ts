import { compileShader } from '@tercet/shader';
import { expect, test } from 'vitest';
import { uniformLayoutsOf } from './uniform-layouts.ts';

test('structs are found inside arrays and other structs, with offsets in floats', () => {
  const shader = compileShader(`
    struct Light { color: vec3f, range: f32, cone: vec2f }
    struct All { count: f32, lights: array<Light, 2>, last: f32 }
    @group(0) @binding(0) var<uniform> everything: All;`);
  expect(uniformLayoutsOf(shader)).toEqual({
    All: { floats: 24, at: { count: 0, lights: 4, last: 20 } },
    Light: { floats: 8, at: { color: 0, range: 3, cone: 4 } },
  });
});
