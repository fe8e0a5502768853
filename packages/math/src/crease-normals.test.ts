import { expect, test } from 'vitest';
import { creaseNormals } from './crease-normals.ts';
import { runToEnd } from './steps.ts';

// Two right triangles on the edge from the origin along Z: one of area 1/2 that faces +Y, one of area 3/2 that faces +X.
const positions = Float32Array.of(0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 3, 0);
const triangles = Int32Array.of(0, 1, 2, 0, 3, 1);

test.each([
  ['a crease keeps the face normal', { angle: 1.5, weighting: 'angle' }, [0, 1, 0], 6],
  ['equal angles count equally', { angle: 1.6, weighting: 'angle' }, [Math.SQRT1_2, Math.SQRT1_2, 0], 4],
  ['a larger area counts more', { angle: 1.6, weighting: 'area' }, [3 / Math.sqrt(10), 1 / Math.sqrt(10), 0], 4],
  ['groups decide before the angle', { angle: 1.6, weighting: 'angle', groups: Int32Array.of(1, 2) }, [0, 1, 0], 6],
])('%s', (_, options, atOrigin, count) => {
  const { values, indices } = runToEnd(creaseNormals(positions, triangles, options));
  expect([...values.subarray(3 * indices[0], 3 * indices[0] + 3)]).toEqual(atOrigin.map((v) => expect.closeTo(v, 6)));
  expect(values).toHaveLength(3 * count);
});
