import { createImage, setPixel } from '@tercet/image';
import { mat4 } from '@tercet/math';
import {
  boxGeometry,
  Geometry,
  InstancedMesh,
  Mesh,
  Node,
  PbrMaterial,
  Points,
  sphereGeometry,
  Texture,
  UnlitMaterial,
} from '@tercet/scene';
import { expect, test } from 'vitest';
import { cube, extent, HEAD_ON, shoot } from '../picture.fixture.ts';
import { findFocus } from './focus.ts';

const UNIT_BOX = { min: [-0.5, -0.5, -0.5], max: [0.5, 0.5, 0.5] };
const group = (...nodes) => new Node().add(...nodes);
const focusOf = (model) => findFocus(model, model.getBounds());
const material = new PbrMaterial();
const ring = Array.from({ length: 5000 }, (_, i) => [Math.cos(i), Math.sin(i), (i % 7) / 70]).flat();

function plane(alpha, options = {}) {
  const image = createImage(4, 4, { fill: [0, 0, 0, alpha] });
  setPixel(image, 2, 2, [0, 0, 0, 1]);
  const shadow = new UnlitMaterial({ map: new Texture(image), alphaMode: 'blend' });
  return new Mesh(boxGeometry(), shadow, { position: [0, -0.5, 0], scale: [20, 0.001, 20], ...options });
}

function cubeWithStrayTriangle() {
  const { positions, indices } = boxGeometry();
  const corners = [...indices].flatMap((vertex) => [...positions.subarray(3 * vertex, 3 * vertex + 3)]);
  return new Mesh(new Geometry({ positions: [...corners, 90, 0, 0, 90.1, 0, 0, 90, 0.1, 0] }), material);
}

function strayInstance() {
  const mesh = new InstancedMesh(boxGeometry(), material, 2);
  mesh.setMatrixAt(0, mat4.identity());
  mesh.setMatrixAt(1, mat4.compose([0, 500, 0], [0, 0, 0, 1], [0.1, 0.1, 0.1]));
  return mesh;
}

const detailedScrew = () => new Mesh(sphereGeometry(), material, { position: [40, 0, 0], scale: 0.02 });

test.each([
  ['a small part with many more triangles', () => group(cube(), detailedScrew()), /^\d{3,} stray triangles$/],
  ['a large part very far away', () => group(cube(), cube({ position: [900, 0, 0], scale: 0.5 })), /^12 stray/],
  ['a triangle of the same mesh', cubeWithStrayTriangle, /^1 stray triangle$/],
  ['an instance', strayInstance, /^12 stray triangles$/],
  ['a baked shadow', () => group(cube(), plane(0)), /^1 nearly clear ground plane$/],
])('%s is left out', (_, make, words) => {
  const { hull, leftOut } = focusOf(make());
  expect([hull.getBounds(), leftOut]).toEqual([UNIT_BOX, expect.stringMatching(words)]);
});

test.each([
  ['a long thin mast', () => group(cube(), cube({ position: [0, 20, 0], scale: [1e-4, 40, 1e-4] }))],
  ['two like parts far apart', () => group(cube(), cube({ position: [900, 0, 0] }))],
  ['a large part a little way off', () => group(cube(), cube({ position: [12, 0, 0], scale: 0.5 }))],
  ['a solid floor', () => group(cube(), plane(1))],
  ['a clear roof', () => group(cube(), plane(0, { position: [0, 0.5, 0] }))],
  ['a clear plane alone', () => plane(0)],
  ['points that nearly all coincide', () => new Points({ positions: [...Array(3000).fill(0), 1, 1, 1] })],
])('%s stays in the picture', (_, make) => {
  expect(focusOf(make())).toBeUndefined();
});

test('a cloud with outliers fills the picture with small points, and a warning, unless all is to fit', async () => {
  const cloud = new Points({ positions: [...ring, 200, 0, 0, 0, -150, 90] }, { size: 4, units: 'world' });
  const { image, at, codes, warnings } = await shoot(cloud, HEAD_ON);
  expect([codes, warnings[0]]).toEqual([['outside-frame'], expect.stringContaining('2 stray points')]);
  expect(extent(image).left).toBeCloseTo(0.09, 1);
  expect(at(0.5, 0.5)[3]).toBe(0);
  expect((await shoot(cloud, { ...HEAD_ON, fit: 'all', pointSize: 3 })).codes).toEqual([]);
});
