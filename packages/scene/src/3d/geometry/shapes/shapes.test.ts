import { vec3 } from '@tercet/math';
import { describe, expect, test } from 'vitest';
import {
  boxGeometry,
  coneGeometry,
  cylinderGeometry,
  planeGeometry,
  sphereGeometry,
  torusGeometry,
  torusKnotGeometry,
} from './index.ts';

const { PI } = Math;
const item = (values, size, i) => [...values.subarray(size * i, size * i + size)];

function trianglesOf({ positions, normals, uvs, indices }) {
  return Array.from({ length: indices.length / 3 }, (_, t) => {
    const corners = item(indices, 3, t);
    const [a, b, c] = corners.map((i) => item(positions, 3, i));
    const cross = vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a));
    return {
      points: [a, b, c],
      cross,
      normals: corners.map((i) => item(normals, 3, i)),
      uvs: corners.map((i) => item(uvs, 2, i)),
    };
  });
}

/** The length of the trefoil's centre line, by the midpoint rule on its speed. */
function trefoilLength() {
  let sum = 0;
  for (let i = 0; i < 1000; i++) sum += Math.hypot(1.5, 2 + Math.cos((6 * PI * (i + 0.5)) / 1000));
  return (2 * PI * sum) / 1000;
}

describe.each([
  ['box', boxGeometry({ width: 2, height: 3, depth: 5 }), 30],
  ['sphere', sphereGeometry({ radius: 2 }), (4 / 3) * PI * 8],
  ['cylinder', cylinderGeometry({ radius: 2, height: 3, rings: 2 }), PI * 4 * 3],
  ['tapered cylinder', cylinderGeometry({ radius: 2, topRadius: 1, height: 3 }), PI * (4 + 2 + 1)],
  ['cone', coneGeometry({ radius: 2, height: 3 }), PI * 4],
  ['cone on its tip', cylinderGeometry({ radius: 0, topRadius: 2, height: 3 }), PI * 4],
  ['torus', torusGeometry({ radius: 3, tube: 0.5 }), 2 * PI * 3 * PI * 0.25],
  ['torus knot', torusKnotGeometry({ tube: 0.2 }), trefoilLength() * PI * 0.04],
])('a %s', (_, geometry, volume) => {
  const triangles = trianglesOf(geometry);

  test('holds the volume that its formula gives', () => {
    const sum = triangles.reduce((total, { points, cross }) => total + vec3.dot(points[0], cross) / 6, 0);
    expect(sum / volume).toBeGreaterThan(0.98);
    expect(sum / volume).toBeLessThan(1.000001);
  });

  test('is watertight: every edge is met once from each side, to the last bit', () => {
    const edges = triangles.flatMap(({ points }) => points.map((point, k) => [point, points[(k + 1) % 3]]));
    const forward = new Set(edges.map(([from, to]) => `${from} ${to}`));
    expect(forward.size).toBe(edges.length);
    expect(edges.filter(([from, to]) => !forward.has(`${to} ${from}`))).toEqual([]);
  });

  test('has unit normals that agree with its faces, and no mirrored texture', () => {
    const agrees = ({ cross, normals }) =>
      normals.every(
        (normal) => Math.abs(vec3.length(normal) - 1) < 1e-6 && vec3.dot(normal, vec3.normalize(cross)) > 0.97,
      );
    expect(triangles.filter((triangle) => !agrees(triangle))).toEqual([]);
    // With v running down, a counter-clockwise triangle has a negative area in the texture.
    const area = ({ uvs: [a, b, c] }) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    expect(triangles.filter((triangle) => area(triangle) >= 0)).toEqual([]);
  });
});

test('a plane faces +Z, row by row from the top left', () => {
  const plane = planeGeometry({ width: 4, height: 2, columns: 2 });
  expect([...plane.positions].map((x) => x + 0)).toEqual([-2, 1, 0, 0, 1, 0, 2, 1, 0, -2, -1, 0, 0, -1, 0, 2, -1, 0]);
  expect([...plane.uvs]).toEqual([0, 0, 0.5, 0, 1, 0, 0, 1, 0.5, 1, 1, 1]);
  expect(trianglesOf(plane).map(({ cross }) => cross[2])).toEqual([4, 4, 4, 4]);
});

test('the middle of a texture faces +Z on a sphere', () => {
  const { positions, uvs } = sphereGeometry({ segments: 4 });
  expect(item(uvs, 2, 7)).toEqual([0.5, 0.5]);
  expect(vec3.distance(item(positions, 3, 7), [0, 0, 1])).toBe(0);
});

test('a shape with more than 65,535 vertices reaches all of them', () => {
  const { indices, vertexCount, triangleCount } = torusKnotGeometry({ segments: 700, tubeSegments: 100 });
  expect(triangleCount).toBe(140_000);
  expect(indices.reduce((a, b) => Math.max(a, b))).toBe(vertexCount - 1);
});

test('an open cylinder has no caps', () => {
  expect(cylinderGeometry({ segments: 5, capped: false }).triangleCount).toBe(10);
});

test('sizes that make no shape are refused by name', () => {
  expect(() => sphereGeometry({ radius: Number.NaN })).toThrow(/sphere's radius/);
  expect(() => coneGeometry({ segments: 2 })).toThrow(/cone's segments must be a whole number from 3 up/);
  expect(() => boxGeometry({ depth: -1 })).toThrow(/box's depth/);
});
