import { mat4, quat, ray, vec3 } from '@tercet/math';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Frustum, rectangleContains, rectanglesOverlap } from './index.ts';
import { SpatialIndex } from './internal.ts';

// It sees |x| ≤ -z and |y| ≤ -z, from z = -1 to z = -20.
const frustum = new Frustum(mat4.perspective(Math.PI / 2, 1, 1, 20));
const cube = ([x, y, z], half = 0.3) => ({ min: [x - half, y - half, z - half], max: [x + half, y + half, z + half] });

test('points are inside all six planes or out', () => {
  const points = [
    [4.9, -4.9, -5],
    [5.1, 0, -5],
    [-5.1, 0, -5],
    [0, 5.1, -5],
    [0, -5.1, -5],
    [0, 0, -0.9],
    [0, 0, -21],
  ];
  expect(points.map((point) => frustum.containsPoint(point))).toEqual([true, ...Array(6).fill(false)]);
  expect(new Frustum(mat4.perspective(1, 1, 1, Infinity)).containsPoint([0, 0, -1e30])).toBe(true);
});

test('a sphere counts once it reaches a plane', () => {
  expect([1.41, 1.42].map((radius) => frustum.intersectsSphere({ center: [7, 0, -5], radius }))).toEqual([false, true]);
});

test('a turned box is tested as turned', () => {
  const rod = { min: [-3, -0.1, -0.1], max: [3, 0.1, 0.1] };
  const turned = (yaw) => mat4.compose([7, 0, -5], quat.fromEuler(0, yaw, 0), [1, 1, 1]);
  expect([1, -1].map((sign) => frustum.intersectsBox(rod, turned((sign * Math.PI) / 4)))).toEqual([false, true]);
});

test('a box is contained exactly if its eight corners are, however it is turned, scaled and mirrored', () => {
  const triple = (limit) => fc.tuple(...Array(3).fill(fc.integer({ min: -99, max: 99 }).map((n) => (n * limit) / 99)));
  const answers = [];
  const check = ([x, y, z], angles, scale) => {
    const bounds = { min: [-0.51, -1.03, -0.27], max: [1.01, 0.53, 0.77] };
    const matrix = mat4.compose([x, y, z - 12], quat.fromEuler(...angles), scale);
    const corners = Array.from({ length: 8 }, (_, c) =>
      vec3.transformPoint(
        [0, 1, 2].map((i) => ((c >> i) & 1 ? bounds.max : bounds.min)[i]),
        matrix,
      ),
    );
    const inside = corners.every((p) => Math.max(Math.abs(p[0]), Math.abs(p[1]), 1) <= -p[2] && p[2] >= -20);
    answers.push(inside);
    return frustum.containsBox(bounds, matrix) === inside;
  };
  fc.assert(fc.property(triple(9), triple(3), triple(4), check), { seed: 4, numRuns: 300 });
  expect(new Set(answers).size).toBe(2);
  const boxes = [cube([4, 0, -5]), cube([4.5, 0, -5]), cube([0, 0, -5], -1), cube([0, 0, -5], 99)];
  expect(boxes.map((bounds) => frustum.containsBox(bounds))).toEqual([true, false, false, false]);
});

test('rectangles that only touch do not overlap', () => {
  const square = { x: 0, y: 0, width: 2, height: 2 };
  expect([1.9, 2].map((x) => rectanglesOverlap(square, { ...square, x }))).toEqual([true, false]);
  expect([0, 2].map((y) => rectangleContains(square, 0, y))).toEqual([true, false]);
});

test('the index finds what a search of everything finds, through any edits', () => {
  const point = fc.tuple(...Array(3).fill(fc.integer({ min: -25, max: 25 })));
  const edit = fc.tuple(fc.nat(299), fc.option(point));
  const line = { origin: [0, 0, 0], direction: [1, 0.01, 0] };
  const run = (points, frames) => {
    const index = new SpatialIndex();
    const live = new Map(points.map((p, id) => [id, { bounds: cube(p, 3.3), slot: index.insert(id, cube(p, 3.3)) }]));
    for (const edits of frames) {
      for (const [id, p] of edits) {
        const slot = live.get(id)?.slot;
        if (p && slot !== undefined) index.move(slot, cube(p));
        if (p) live.set(id, { bounds: cube(p), slot: slot ?? index.insert(id, cube(p)) });
        else if (live.delete(id)) index.remove(slot);
      }
      index.settle();
      const [seen, hit] = [[], []];
      index.cull(frustum, (id) => seen.push(id));
      index.trace(line, (id) => hit.push(id));
      const where = (accept) => [...live.keys()].filter((id) => accept(live.get(id).bounds)).sort();
      expect(seen.sort()).toEqual(where((bounds) => frustum.intersectsBox(bounds)));
      expect(hit.sort()).toEqual(where((bounds) => ray.hitBox(line, bounds) !== undefined));
    }
  };
  const frames = fc.array(fc.array(edit), { minLength: 16, maxLength: 20 });
  fc.assert(fc.property(fc.array(point, { minLength: 200, maxLength: 250 }), frames, run), { seed: 2, numRuns: 15 });
});

test('still items out of view cost next to no tests', () => {
  const index = new SpatialIndex();
  for (let i = 0; i < 40_000; i++) index.insert(i, cube([(i % 200) - 100, 0, Math.floor(i / 200) - 100]));
  for (let frame = 0; frame < 8; frame++) index.settle();
  let seen = 0;
  expect(index.cull(frustum, () => seen++)).toBeLessThan(800);
  expect(seen).toBe(440);
});

test('moving items are culled alike whether they lie inside the frustum, across some planes or outside', () => {
  const seenOf = (points) => {
    const [index, seen] = [new SpatialIndex(), []];
    for (const [id, point] of points.entries()) index.insert(id, cube(point));
    index.cull(frustum, (id) => seen.push(id));
    return seen;
  };
  const inside = [0, 0, -5];
  expect(seenOf([inside, [1, 1, -6]])).toEqual([0, 1]);
  for (const axis of [0, 1, 2]) {
    for (const far of [-30, 30]) {
      expect(seenOf([inside.with(axis, far), inside])).toEqual([1]);
      expect(seenOf([inside.with(axis, far)])).toEqual([]);
    }
  }
});
