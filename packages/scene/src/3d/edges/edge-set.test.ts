import { expect, test } from 'vitest';
import { Geometry } from '../geometry/geometry.ts';
import {
  boxGeometry,
  cylinderGeometry,
  planeGeometry,
  sphereGeometry,
  torusGeometry,
} from '../geometry/shapes/index.ts';
import { unindexed } from '../geometry/unindexed.ts';
import { findAdjacency } from './adjacency.ts';
import { EdgeSet } from './edge-set.ts';

const edgesOf = (geometry, angle = Math.PI / 6) => new EdgeSet(geometry, findAdjacency(geometry), angle);

test.each([
  ['box', boxGeometry(), 12],
  ['plane', planeGeometry(), 4],
  ['cylinder', cylinderGeometry({ segments: 24 }), 48],
  ['prism of twelve sides, which meet at just the angle', cylinderGeometry({ segments: 12 }), 24],
  ['prism of six sides', cylinderGeometry({ segments: 6 }), 18],
  ['ball, with its seam and its poles', sphereGeometry({ segments: 32 }), 0],
  ['torus', torusGeometry({ segments: 48, tubeSegments: 24 }), 0],
])('the creases of a %s are found, with shared vertices or without, at any scale', (_, geometry, count) => {
  expect(edgesOf(geometry).creases.length).toBe(count);
  for (const scale of [1, 1e-9, 1e9]) {
    const positions = unindexed(geometry).positions.map((value) => value * scale);
    expect(edgesOf(new Geometry({ positions })).creases.length).toBe(count);
  }
});

test('a triangle that is wound backwards, collapsed or not a number adds no crease', () => {
  const square = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 0, 0, 0, 1, 0, 1, 1, 0];
  const collapsed = [0, 0, 0, 1, 1, 0, 1, 1, 0];
  const positions = [...collapsed, ...square, ...Array(9).fill(NaN)];
  expect(edgesOf(new Geometry({ positions })).creases.length).toBe(4);
});

test("a cylinder's silhouettes lie where the lines from the eye touch it", () => {
  const edges = edgesOf(cylinderGeometry({ radius: 1, segments: 360 }));
  for (const [w, z] of [
    [1, 0.5],
    [0, 0],
  ]) {
    const sides = edges.silhouettes([0, 0, 2], w);
    const segments = new Float32Array(6 * sides.length);
    edges.writeSegments(sides, segments);
    expect(sides.length).toBe(2);
    expect(segments[0]).toBeCloseTo(-segments[6]);
    for (const at of [2, 5, 8, 11]) expect(segments[at]).toBeCloseTo(z);
  }
});
