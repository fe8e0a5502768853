import { cpu } from '@tercet/backend-cpu';
import { createRenderer, OrthographicCamera, PerspectiveCamera, Scene } from '@tercet/scene';
import { afterAll, expect, test } from 'vitest';
import { load, meshesOf } from '../model/model.fixture.ts';

const renderer = await createRenderer({ backend: cpu({ threads: 0 }), width: 48, height: 48, background: 'black' });
afterAll(() => renderer.dispose());

const MTL = 'newmtl red\nKd 1 0 0\nnewmtl green\nKd 0 1 0\nnewmtl blue\nKd 0 0 1\n';

/** A square of an OBJ file, in a slanting plane or `gap` in front of it. `paint` is a material's name or a colour. */
function square(half, paint, { gap = 0, flipped = false, shift = 0 } = {}) {
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([x, y]) => [half * x + shift, half * y]);
  const color = Array.isArray(paint) ? paint.join(' ') : '';
  const vertices = corners.map(([x, y]) => `v ${x} ${y} ${0.31 * x + 0.17 * y + gap} ${color}\n`).join('');
  return `${color ? '' : `usemtl ${paint}\n`}${vertices}f ${flipped ? '-1 -2 -3 -4' : '-4 -3 -2 -1'}\n`;
}

const modelOf = (...squares) => load('a.obj', `mtllib a.mtl\n${squares.join('')}`, { 'a.mtl': MTL });
const hasLifts = (model) => meshesOf(model).map(({ geometry }) => 'tercet_lift' in geometry.attributes);

const CAMERAS = [
  new PerspectiveCamera({ position: [0.4, 0.7, 5], target: [0, 0, 0] }),
  new PerspectiveCamera({ position: [4, -1, 2], target: [0, 0, 0] }),
  new OrthographicCamera({ height: 4, position: [-3, 2, 1], target: [0, 0, 0] }),
];

/** The red channel, in which the other two colours leave only their faint reflections. */
async function redOf(model, camera) {
  for (const material of model.materials) material.roughness = 1;
  renderer.render(new Scene().add(model), camera);
  return (await renderer.readPixels()).data.filter((_, i) => i % 4 === 0);
}

test.each([
  ['after its wall', [square(1.5, 'blue'), square(0.7, 'red')]],
  ['before its wall', [square(0.7, 'red'), square(1.5, 'blue')]],
  ['on another decal', [square(1.1, 'green'), square(0.7, 'red'), square(1.5, 'blue')]],
  ['a hair in front of its wall', [square(0.7, 'red', { gap: 1e-4 }), square(1.5, 'blue')]],
  ['that faces the other way', [square(0.7, 'red', { flipped: true }), square(1.5, 'blue')]],
  ['in the mesh of its wall', [square(0.7, [1, 0, 0]), square(1.5, [0, 0, 1])]],
])('a decal %s shows whole from every angle', async (name, squares) => {
  const alone = await modelOf(square(0.7, name.includes('mesh') ? [1, 0, 0] : 'red'));
  const model = await modelOf(...squares);
  for (const camera of CAMERAS) {
    const [expected, found] = [await redOf(alone, camera), await redOf(model, camera)];
    const brightest = Math.max(...expected);
    expect(brightest).toBeGreaterThan(100);
    expect(found.filter((value, i) => expected[i] > 0.9 * brightest && value < expected[i] - 8)).toHaveLength(0);
  }
});

test.each([
  ['only meet', [square(1, 'red'), square(1, 'blue', { shift: 2 })]],
  ['are well apart', [square(1, 'red'), square(0.5, 'blue', { gap: 0.01 })]],
  ['look the same', [square(1, 'red'), square(0.5, 'red')]],
  ['have the smaller just behind the larger', [square(1, 'red'), square(0.5, 'blue', { gap: -3e-4 })]],
])('faces that %s are left alone', async (_, squares) => {
  expect(hasLifts(await modelOf(...squares))).not.toContain(true);
});

test('of two faces alike the later is the decal, and no vertex moves', async () => {
  const model = await modelOf(square(1, 'red'), square(1, 'blue', { shift: 0.5 }));
  expect(hasLifts(model)).toEqual([false, true]);
  expect(model.getBounds().max[2]).toBeCloseTo(0.31 * 1.5 + 0.17, 6);
});
