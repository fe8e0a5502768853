import { quat, ray, vec3 } from '@tercet/math';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Geometry, Mesh, Node, OrthographicCamera, PerspectiveCamera, Scene, UnlitMaterial } from '../../index.ts';

const near = (values) => values.map((value) => expect.closeTo(value, 7));
const size = { width: 200, height: 100 };

test('a perspective camera projects with y down and depth reversed', () => {
  const camera = new PerspectiveCamera({ fov: Math.PI / 2, near: 1, position: [0, 0, 4] });
  expect(camera.worldToScreen([2, 1, 0], size)).toEqual(near([125, 37.5, 0.25]));
  expect(camera.worldToScreen([0, 0, 5], size)).toBeUndefined();
});

test('an orthographic camera shows its height, or more where the picture is narrower than minAspect', () => {
  const camera = new OrthographicCamera({ height: 10, far: 8, position: [0, 0, 2] });
  expect(camera.worldToScreen([5, -5, 0], size)).toEqual(near([150, 100, 0.75]));
  camera.minAspect = 4;
  expect(camera.worldToScreen([20, -5, 0], size)).toEqual(near([200, 75, 0.75]));
});

test('degrees and an impossible range of depth are refused', () => {
  expect(() => new PerspectiveCamera({ fov: 45 }).projectionMatrix(size)).toThrow('radians');
  expect(() => new PerspectiveCamera({ near: 0 }).projectionMatrix(size)).toThrow('0 < near < far');
  expect(() => new OrthographicCamera({ far: Infinity }).projectionMatrix(size)).toThrow('finite');
});

const angle = fc.integer({ min: -3000, max: 3000 }).map((n) => n / 1000);
const angles = fc.tuple(angle, angle, angle);

test('forward, right and up lead to the middle, right and top of the picture, under a stretched parent too', () => {
  const check = (own, parents) => {
    const camera = new PerspectiveCamera({ fov: Math.PI / 2, rotation: quat.fromEuler(...own), position: [1, 2, 3] });
    new Node({ rotation: quat.fromEuler(...parents), scale: [2, -0.5, 3] }).add(camera);
    const { worldForward, worldRight, worldUp } = camera;
    const ahead = vec3.add(camera.worldMatrix.slice(12), worldForward);
    const seen = [ahead, vec3.add(ahead, worldRight), vec3.add(ahead, worldUp)].map((p) =>
      camera.worldToScreen(p, size),
    );
    expect(seen).toEqual([near([100, 50, 0.1]), near([150, 50, 0.1]), near([100, 0, 0.1])]);
  };
  fc.assert(fc.property(angles, angles, check), { seed: 2 });
});

test('a step of pitch tips forward towards up, a step of yaw away from right, and a step of roll right towards up', () => {
  const check = (start, step) => {
    const turned = (...by) => new PerspectiveCamera({ rotation: quat.fromEuler(...start) }).rotateLocal(...by);
    const { worldForward, worldRight, worldUp } = turned(0, 0, 0);
    const towards = (from, to, by) => near(vec3.addScaled(vec3.scale(from, Math.cos(by)), to, Math.sin(by)));
    expect(turned(step, 0, 0).worldForward).toEqual(towards(worldForward, worldUp, step));
    expect(turned(0, step, 0).worldForward).toEqual(towards(worldForward, worldRight, -step));
    expect(turned(0, 0, step).worldRight).toEqual(towards(worldRight, worldUp, step));
    const inTurn = turned(0, step, 0).rotateLocal(1, 0, 0).rotateLocal(0, 0, 2);
    expect(turned(1, step, 2).viewMatrix()).toEqual(near(inTurn.viewMatrix()));
  };
  fc.assert(fc.property(angles, angle, check), { seed: 3 });
});

describe.each([PerspectiveCamera, OrthographicCamera])('$name', (Kind) => {
  test('a point on the ray through a pixel projects to that pixel, under a scaled parent too', () => {
    const camera = new Kind({ position: [1, 2, 3], target: [-2, 0, 1] });
    new Node({ scale: 7, target: [1, 1, 0], position: [5, 0, 0] }).add(camera);
    const line = camera.screenToRay(31, 77, size);
    expect(vec3.length(line.direction)).toBeCloseTo(1, 9);
    expect(camera.worldToScreen(ray.at(line, 13), size).slice(0, 2)).toEqual(near([31, 77]));
  });

  test('framing centres a model of any scale, and fills a picture of any shape up to the margin', () => {
    const cloud = fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 36, maxLength: 36 });
    const check = (positions, power, width) => {
      const mesh = new Mesh(new Geometry({ positions }), new UnlitMaterial(), {
        scale: 10 ** power,
        position: [10 ** (power + 3), 0, 0],
      });
      const camera = Kind.framing(mesh, { margin: 0.1 });
      const corners = Array.from({ length: 12 }, (_, i) =>
        vec3.transformPoint(positions.slice(3 * i), mesh.worldMatrix),
      );
      const seen = corners.map((point) => camera.worldToScreen(point, { width, height: 100 }));
      const margins = [width, 100].map((side, axis) => {
        const shares = seen.map((point) => point[axis] / side);
        expect(Math.min(...shares)).toBeCloseTo(1 - Math.max(...shares), 1.5);
        return Math.min(...shares, 1 - Math.max(...shares));
      });
      expect(Math.min(...margins)).toBeCloseTo(0.1, 5);
      expect(seen.every(([, , depth]) => depth > 0 && depth < 1)).toBe(true);
    };
    fc.assert(fc.property(cloud, fc.integer({ min: -9, max: 9 }), fc.integer({ min: 10, max: 900 }), check), {
      seed: 1,
    });
  });

  test.each([
    ['nothing', new Scene(), [0, 0, 0]],
    ['a point', { min: [7, 7, 7], max: [7, 7, 7] }, [7, 7, 7]],
    ['a line across the view', { min: [-1, 0, 0], max: [1, 0, 0] }, [0, 0, 0]],
    ['a line along the view', { min: [0, 0, -1], max: [0, 0, 1] }, [0, 0, 0]],
  ])('framing %s gives a camera that works', (_, subject, middle) => {
    const camera = Kind.framing(subject, { direction: [0, 0, 1] });
    expect(camera.worldToScreen(middle, size).slice(0, 2)).toEqual(near([100, 50]));
  });

  test('frame keeps the heading', () => {
    const camera = new Kind({ target: [1, 0, 0] }).frame({ min: [9, 9, 9], max: [11, 11, 11] });
    expect([camera.yaw, ...camera.position.slice(1)]).toEqual(near([-Math.PI / 2, 10, 10]));
  });
});
