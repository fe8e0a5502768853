import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mat4d, quatd } from 'wgpu-matrix';
import { box, mat4, plane, quat, ray, sphere, vec3 } from './index.ts';

const between = (low, high) => fc.integer({ min: low * 1000, max: high * 1000 }).map((n) => n / 1000);
const triple = (low, high) => fc.tuple(between(low, high), between(low, high), between(low, high));
const rotation = triple(-3, 3).map((angles) => quat.fromEuler(...angles));
const affine = fc.tuple(triple(-9, 9), rotation, triple(0.2, 3)).map((parts) => mat4.compose(...parts));
const check = (...args) => fc.assert(fc.property(...args), { seed: 1 });
const near = (actual, expected) => expect([...actual]).toEqual([...expected].map((v) => expect.closeTo(v, 7)));

test('products and inverses agree with wgpu-matrix', () => {
  check(affine, affine, (a, b) => {
    const projected = mat4.multiply(mat4.perspective(1, 1.5, 0.5, 20), a);
    near(mat4.invert(projected), mat4d.inverse(projected));
    const expected = mat4d.multiply(projected, b);
    near(mat4.multiply(projected, b, projected), expected);
  });
  expect(mat4.invert(mat4.compose([1, 2, 3], [0, 0, 0, 1], [1, 0, 1]))).toBeUndefined();
});

test('Euler angles are yaw, then pitch, then roll, and come back', () => {
  check(between(-1.5, 1.5), between(-3, 3), between(-3, 3), triple(-2, 2), (pitch, yaw, roll, v) => {
    const q = quat.fromEuler(pitch, yaw, roll);
    const expected = mat4d.rotateZ(mat4d.rotateX(mat4d.rotationY(yaw), pitch), roll);
    near(mat4.compose([0, 0, 0], q, [1, 1, 1]), expected);
    near(vec3.rotate(v, q), vec3.transformPoint(v, expected));
    near(quat.toEuler(q), [pitch, yaw, roll]);
  });
  near(quat.toEuler(quat.fromEuler(Math.PI / 2, 0.4, 0)), [Math.PI / 2, 0.4, 0]);
});

test('quaternion products and slerp agree with wgpu-matrix', () => {
  check(rotation, rotation, between(0, 1), (a, b, t) => {
    near(quat.multiply(a, b), quatd.multiply(a, b));
    near(quat.slerp(a, b, t), quatd.slerp(a, b, t));
  });
});

test('decompose undoes compose, mirrored and flattened too', () => {
  check(triple(-9, 9), rotation, triple(0.2, 3), fc.constantFrom(1, -1, 0), (position, q, [x, y, z], sign) => {
    const m = mat4.compose(position, q, [x, y * sign, z]);
    const parts = mat4.decompose(m);
    near(mat4.compose(parts.position, parts.rotation, parts.scale), m);
  });
});

test('lookAlong points -Z, also straight down', () => {
  for (const forward of [
    [3, 4, 0],
    [0, -5, 0],
    [0, 0, 5],
  ]) {
    near(vec3.rotate([0, 0, -5], quat.lookAlong(forward)), forward);
  }
});

test('projections put near at depth 1 and far at 0', () => {
  const perspective = mat4.perspective(Math.PI / 2, 2, 1, 5);
  near(vec3.transformPoint([2, 1, -1], perspective), [1, 1, 1]);
  near(vec3.transformPoint([-5, 0, -5], perspective), [-0.5, 0, 0]);
  near(vec3.transformPoint([0, 0, -8], mat4.perspective(1, 1, 2, Infinity)), [0, 0, 0.25]);
  near(vec3.transformPoint([2, -1, -2], mat4.orthographic(4, 2, 1, 5)), [1, -1, 0.75]);
});

test('a transformed box is the box of its transformed corners', () => {
  check(affine, (m) => {
    const corners = [-1, 2].flatMap((x) =>
      [0, 3].flatMap((y) => [1, 5].flatMap((z) => vec3.transformPoint([x, y, z], m))),
    );
    const moved = box.transform({ min: [-1, 0, 1], max: [2, 3, 5] }, m);
    const expected = box.fromPoints([...corners, NaN, 0, 1e9]);
    near([...moved.min, ...moved.max], [...expected.min, ...expected.max]);
  });
});

test('rays hit what is ahead of them', () => {
  const down = { origin: [0, 0.5, 5], direction: [0, 0, -2] };
  const up = { ...down, direction: [0, 0, 1] };
  const unit = { min: [0, 0, 0], max: [1, 1, 1] };
  const triangle = [
    [-1, 0, 1],
    [1, 0, 1],
    [0, 2, 1],
  ];
  const ball = sphere.fromBox({ min: [0, -2.5, -4], max: [0, 3.5, 4] });
  const weights = [0, 0, 0];
  expect([ray.hitBox(down, unit), ray.hitBox(up, unit), ray.hitBox(down, box.empty())]).toEqual([
    2,
    undefined,
    undefined,
  ]);
  expect([down, up].map((r) => ray.hitPlane(r, plane.fromPoints(...triangle)))).toEqual([2, undefined]);
  expect([down, up].map((r) => ray.hitTriangle(r, ...triangle, weights))).toEqual([2, undefined]);
  expect(weights).toEqual([0.375, 0.375, 0.25]);
  expect([down, up].map((r) => ray.hitSphere({ ...r, origin: [3, 0.5, 10] }, ball))).toEqual([3, undefined]);
});

test('a projection is orthographic, under any view, exactly if it keeps midpoints in the middle', () => {
  check(affine, between(0.1, 3), between(0.1, 9), fc.boolean(), (view, width, near, isParallel) => {
    const projection = isParallel ? mat4.orthographic(width, 2, near, 10) : mat4.perspective(width, 2, near, Infinity);
    const m = mat4.multiply(projection, view);
    const [a, middle, b] = [-1, 0, 1].map((t) => vec3.transformPoint([t * 3.1, t * 4.3, t * 5.7 + 0.1234], m));
    expect(vec3.distance(middle, vec3.lerp(a, b, 0.5)) < 1e-9).toBe(isParallel);
    expect(mat4.isOrthographic(m)).toBe(isParallel);
  });
  expect(mat4.isOrthographic(new Float32Array(16))).toBe(false);
});
