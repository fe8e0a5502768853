import { vec3 } from '@tercet/math';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as sdf from '../index.ts';
import { shapeIn } from '../shapes/random.fixture.ts';
import { contour } from './contour.ts';
import { inspect } from './inspect.fixture.ts';
import { Lattice } from './lattice.ts';

const { PI } = Math;
const CUBE = { min: [-1, -1, -1], max: [1, 1, 1] };
const vectors = (array) => Array.from({ length: array.length / 3 }, (_, i) => [...array.subarray(3 * i, 3 * i + 3)]);

test.for([
  ['sphere', sdf.sphere(2), (32 * PI) / 3, 2],
  ['tilted box', sdf.box([1, 2, 3]).rotate([1, 2, 3], 1), 6, 2],
  ['rounded box', sdf.box(3, { round: 0.5 }), 8 + 12 + 1.5 * PI + PI / 6, 2],
  ['cylinder', sdf.cylinder({ radius: 1, height: 3 }), 3 * PI, 2],
  ['cone', sdf.cone({ radius: 1, height: 3 }), PI, 2],
  ['capsule', sdf.capsule({ from: [0, 0, 0], to: [1, 2, 2], radius: 1 }), (3 + 4 / 3) * PI, 2],
  ['torus', sdf.torus({ radius: 2, tube: 0.5 }), PI * PI, 0],
  ['hollow ball', sdf.sphere(1).shell(0.4), (4 / 3) * PI * (1.2 ** 3 - 0.8 ** 3), 4],
  ['twisted bar', sdf.rectangle([2, 1]).extrude(3, { twist: 2 }), 6, 2],
  ['loft', sdf.circle(2).loft(sdf.circle(1), 3), 7 * PI, 2],
  ['profile revolved about its edge', sdf.rectangle([1, 2]).translate([0.5, 0]).revolve(), 2 * PI, 2],
  ['pair of boxes that touch', sdf.box(1).repeatGrid([2, 1, 1], 1), 2, 2],
  ['tiny ellipsoid', sdf.sphere(1e-6).scale([1, 2, -3]), 8e-18 * PI, 2],
])('a %s is closed, and within a hundredth of its volume', ([, shape, volume, euler]) => {
  const found = inspect(sdf.shapeGeometry(shape, { cells: 40 }));
  expect(found).toMatchObject({ faults: 0, euler });
  expect(Math.abs(found.volume / volume - 1)).toBeLessThan(0.01);
});

test('any shape is closed at any cell count', () => {
  const check = (shape, cells) => inspect(sdf.shapeGeometry(shape, { cells })).faults === 0;
  fc.assert(fc.property(shapeIn(3, 2), fc.integer({ min: 2, max: 16 }), check), { seed: 3, numRuns: 50 });
});

test('so is noise, which overestimates, holds every case of a cube, and reaches past its bounds', () => {
  const noise = (x, y, z) => (1e4 * Math.sin(127.1 * x + 311.7 * y + 74.7 * z)) % 0.2;
  const { positions, triangles } = contour(new Lattice(noise, CUBE, 16));
  expect(triangles.length).toBeGreaterThan(30_000);
  expect(inspect({ positions, indices: triangles }).faults).toBe(0);
});

test('and a shape so far out that 32-bit floats are as coarse as its cells', () => {
  const far = sdf.sphere(1).translate([1e6, -1e6, 1e6]);
  expect(inspect(sdf.shapeGeometry(far, { cells: 24 }))).toMatchObject({ faults: 0, euler: 2 });
});

test('empty space is skipped: twice the cells take four times the samples, not eight', () => {
  const samplesAt = (cells) => {
    let samples = 0;
    contour(new Lattice((x, y, z) => Math.hypot(x, y, z) - 1 + 0 * samples++, CUBE, cells));
    return samples;
  };
  expect(samplesAt(64) / samplesAt(32)).toBeLessThan(4.5);
});

test('corners and edges stay sharp, and normals are smoothed only below the angle', () => {
  const cube = sdf.shapeGeometry(sdf.box(2), { cells: 7 });
  expect(Math.min(...vectors(cube.positions).map((p) => vec3.distance(p, [1, 1, 1])))).toBeLessThan(1e-3);
  expect(Math.min(...vectors(cube.normals).map((n) => Math.max(...n.map(Math.abs))))).toBeGreaterThan(0.9999);

  const tilted = sdf.box(2).rotate([1, 2, 0.5], 0.6);
  const { positions: corners, indices } = sdf.shapeGeometry(tilted, { cells: 20 });
  const ends = vectors(corners);
  const middles = Array.from(indices, (from, i) => vec3.lerp(ends[from], ends[indices[i % 3 ? i - 1 : i + 2]], 0.5));
  expect(middles.filter((middle) => Math.abs(tilted.distance(middle)) > 0.01).length / middles.length).toBeLessThan(
    0.002,
  );

  const worstTilt = (smoothAngle) => {
    const { positions, normals } = sdf.shapeGeometry(sdf.sphere(1), { cells: 16, smoothAngle });
    const places = vectors(positions);
    const tilts = vectors(normals).map((n, i) => vec3.distance(n, vec3.normalize(places[i])));
    return { tilt: Math.max(...tilts), shared: new Set(places.map(String)).size === places.length };
  };
  expect(worstTilt(1)).toEqual({ tilt: expect.closeTo(0, 1), shared: true });
  expect(worstTilt(0)).toMatchObject({ shared: false });
});

test('a shape with nothing in it has no triangles', () => {
  const apart = sdf.sphere(1).intersect(sdf.sphere(1).translate([5, 0, 0]));
  for (const shape of [apart, sdf.sphere(1).subtract(sdf.sphere(2))])
    expect(sdf.shapeGeometry(shape).triangleCount).toBe(0);
});
