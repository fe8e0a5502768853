import { vec3 } from '@tercet/math';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { box, cone, cylinder, shapeGeometry, sphere, torus } from '../index.ts';
import { shapeIn } from '../shapes/random.fixture.ts';
import { inspect } from './inspect.fixture.ts';

const vertexOf = (array, index) => array.subarray(3 * index, 3 * index + 3);

/** The largest distance from the shape, at 91 points of each triangle. It is true for these shapes. */
function errorOf(shape, { positions, indices }) {
  let worst = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((i) => vertexOf(positions, indices[at + i]));
    for (let i = 0; i <= 12; i++) {
      const [from, to] = [vec3.lerp(a, b, i / 12), vec3.lerp(a, c, i / 12)];
      for (let j = 0; j <= i; j++) worst = Math.max(worst, Math.abs(shape.distance(vec3.lerp(from, to, j / (i || 1)))));
    }
  }
  return worst;
}

test('a cube is twelve triangles with eight corners and six normals', () => {
  const cube = shapeGeometry(box(10), { cells: 32, tolerance: 'auto' });
  expect([cube.triangleCount, cube.vertexCount]).toEqual([12, 24]);
  expect(Array.from(cube.positions, Math.abs)).toEqual(Array(72).fill(expect.closeTo(5, 4)));
  expect(inspect(cube)).toEqual({ faults: 0, euler: 2, volume: expect.closeTo(1000, 2) });
});

const plate = box([10, 2, 6]).subtract(cylinder({ radius: 1.5, height: 4 }).translate([2, 0, 0]));

test.for([
  ['sphere', sphere(5), 0.03, 2, 2200],
  ['torus', torus({ radius: 3.5, tube: 1.5 }), 0.03, 0, 2500],
  ['tilted box', box([10, 6, 4]).rotate([1, 2, 3], 1), 0.01, 2, 40],
  ['tilted cylinder', cylinder({ radius: 4, height: 6 }).rotate([1, 2, 3], 1), 0.02, 2, 250],
  ['plate with a hole', plate, 0.01, 0, 250],
  ['tiny plate', plate.scale(1e-6), 1e-8, 0, 250],
  ['hollow cube whose wall is thinner than the tolerance', box(10).subtract(box(9)), 1, 4, 24],
])('a %s stays closed and within its tolerance, with few triangles', ([, shape, tolerance, euler, most]) => {
  const geometry = shapeGeometry(shape, { cells: 48, tolerance });
  expect(inspect(geometry)).toMatchObject({ faults: 0, euler });
  expect(errorOf(shape, geometry)).toBeLessThan(tolerance);
  expect(geometry.triangleCount).toBeLessThanOrEqual(most);
});

test('a tolerance finer than the cells is met by splitting edges', () => {
  for (const [shape, cells] of [
    [sphere(5), 8],
    [cone({ radius: 3, height: 10 }), 32],
  ]) {
    const [full, refined] = [0, 0.03].map((tolerance) => shapeGeometry(shape, { cells, tolerance }));
    expect(errorOf(shape, full)).toBeGreaterThan(0.06);
    expect(errorOf(shape, refined)).toBeLessThan(0.03);
    expect(inspect(refined)).toMatchObject({ faults: 0, euler: 2 });
  }
});

test('sharp edges stay where they are, and each side has its own normal', () => {
  const { positions, normals, vertexCount } = shapeGeometry(cylinder({ radius: 4, height: 6 }), {
    cells: 40,
    tolerance: 0.02,
  });
  for (let i = 0; i < vertexCount; i++) {
    const [[x, y, z], normal] = [vertexOf(positions, i), vertexOf(normals, i)];
    expect(Math.hypot(Math.hypot(x, z) - 4, Math.abs(y) - 3)).toBeLessThan(0.02);
    const expected = Math.abs(normal[1]) > 0.5 ? [0, Math.sign(y), 0] : [x / 4, 0, z / 4];
    expect(vec3.distance(normal, expected)).toBeLessThan(0.01);
  }
});

test('any shape keeps its holes and its parts, at any tolerance', () => {
  const check = (shape, cells, tolerance) => {
    const [full, simple] = [0, tolerance].map((each) => inspect(shapeGeometry(shape, { cells, tolerance: each })));
    expect(simple).toMatchObject({ faults: 0, euler: full.euler });
  };
  const tolerances = fc.constantFrom('auto', 0.02, 100);
  fc.assert(fc.property(shapeIn(3, 2), fc.integer({ min: 2, max: 16 }), tolerances, check), { seed: 5, numRuns: 25 });
});

test('a tolerance that is no distance is refused', () => {
  for (const tolerance of [-1, Number.NaN, 'fine'])
    expect(() => shapeGeometry(box(1), { tolerance })).toThrow('tolerance is');
});
