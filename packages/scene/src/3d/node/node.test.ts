import { mat4, quat, vec3 } from '@tercet/math';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxGeometry, Geometry, Mesh, Node, Scene, UnlitMaterial } from '../../index.ts';

const near = (values) => values.map((value) => expect.closeTo(value, 9));

test('a child is scaled, turned and moved by its parent', () => {
  const child = new Node({ position: [1, 0, 0] });
  const parent = new Node({ position: [0, 5, 0], scale: 2 }).add(child);
  expect(child.worldMatrix.slice(12, 15)).toEqual([2, 5, 0]);
  parent.yaw = Math.PI / 2;
  expect(child.worldMatrix.slice(12, 15)).toEqual(near([0, 5, -2]));
  parent.position[1] += 1;
  expect(child.worldMatrix[13]).toBe(6);
  parent.remove(child);
  expect(child.worldMatrix.slice(12, 15)).toEqual([1, 0, 0]);
});

test('world matrices are right after any mix of moves, changes of parent and reads', () => {
  const product = (node) => (node.parent ? mat4.multiply(product(node.parent), node.matrix) : node.matrix);
  const check = (edits) => {
    const nodes = Array.from({ length: 6 }, () => new Node());
    for (const [kind, a, b] of edits) {
      if (kind === 0) nodes[a].position[b % 3] += 1;
      else if (kind === 1) quat.fromEuler(a, b, 1, nodes[a].rotation);
      else if (kind === 2) nodes[a].scale = [1, 1.5, b - 2.5];
      else if (kind === 3 && a !== b) nodes[Math.min(a, b)].add(nodes[Math.max(a, b)]);
      else expect(nodes[a].worldMatrix).toEqual(near(product(nodes[a])));
    }
    for (const node of nodes) expect(node.worldMatrix).toEqual(near(product(node)));
  };
  fc.assert(fc.property(fc.array(fc.tuple(fc.nat(4), fc.nat(5), fc.nat(5)), { maxLength: 50, size: 'max' }), check), {
    seed: 1,
  });
});

test('pitch goes on past straight up, and follows a rotation that is set outright', () => {
  const node = new Node();
  for (let i = 0; i < 10; i++) node.pitch += 0.25;
  expect([node.pitch, node.yaw, node.roll]).toEqual(near([2.5, 0, 0]));
  expect(node.rotation).toEqual(near([Math.sin(1.25), 0, 0, Math.cos(1.25)]));
  node.rotation = [0, 0, Math.sin(0.2), Math.cos(0.2)];
  expect([node.pitch, node.roll]).toEqual(near([0, 0.4]));
});

test('lookAt aims at a point in the world from inside a turned parent', () => {
  const node = new Node({ position: [1, 2, 3] });
  new Node({ rotation: quat.fromEuler(0.3, 1, 2), scale: 3 }).add(node);
  const m = node.lookAt([9, -4, 2]).worldMatrix;
  expect(vec3.normalize(m.slice(8))).toEqual(near(vec3.normalize(vec3.subtract(m.slice(12), [9, -4, 2]))));
  expect(m[1]).toBeCloseTo(0, 9);
});

test('moveLocal follows its own axes', () => {
  expect(new Node({ target: [1, 0, 0] }).moveLocal(1, 2, -3).position).toEqual(near([3, 2, 1]));
});

test('bounds are exact and leave out what is hidden', () => {
  const cube = (options) => new Mesh(boxGeometry(), new UnlitMaterial(), options);
  const turned = cube({ position: [3, 0, 0], rotation: quat.fromEuler(0, 0, Math.PI / 4) });
  const { min, max } = new Scene().add(turned, cube({ visible: false }).add(cube())).getBounds();
  expect([...min, ...max]).toEqual(near([3 - Math.SQRT1_2, -Math.SQRT1_2, -0.5, 3 + Math.SQRT1_2, Math.SQRT1_2, 0.5]));
});

test('bounds leave out vertices that no triangle uses', () => {
  const geometry = new Geometry({ positions: [0, 0, 0, 1e6, 0, 0, 1, 0, 0, 0, 1, 0], indices: [0, 2, 3] });
  const mesh = new Mesh(geometry, new UnlitMaterial());
  expect(mesh.getBounds()).toEqual({ min: [0, 0, 0], max: [1, 1, 0] });
  geometry.update({ indices: [0, 1, 3] });
  expect(mesh.getBounds().max).toEqual([1e6, 1, 0]);
});

test('cycles, scenes as children and short vectors are refused', () => {
  const child = new Node();
  const parent = new Node().add(child);
  expect(() => child.add(parent)).toThrow('descendant');
  expect(() => child.add(new Scene())).toThrow('cannot be a child');
  expect(() => new Node({ position: [1, 2] })).toThrow('A position is 3 numbers');
  expect(child.parent).toBe(parent);
});

test("a world matrix is the product of the parent's and the node's own, to the last bit", () => {
  const child = new Mesh(boxGeometry(), new UnlitMaterial(), { position: [0.1, -2.3, 7], scale: [0.7, -1.9, 3] });
  const parent = new Node({ position: [1e6, 0.3, -5], scale: [1.1, 0.2, 9] }).add(child);
  child.rotateLocal(0.3, 1.1, -2);
  parent.rotateLocal(-0.7, 2.9, 0.4);
  expect(child.worldMatrix).toEqual(mat4.multiplyAffine(parent.worldMatrix, child.matrix));
});
