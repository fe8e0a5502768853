import { loadDefaultFont } from '@tercet/text';
import { expect, test } from 'vitest';
import { easel } from '../../2d/picture.fixture.ts';
import { inkOf, pixelFont } from '../../glyphs/text.fixture.ts';
import * as tercet from '../../index.ts';

const { Label, Mesh, OrthographicCamera, PerspectiveCamera, pick, planeGeometry, Scene, UnlitMaterial } = tercet;
const font = await loadDefaultFont();
const { renderer, pixels, art } = await easel();
const from = (position, Camera = PerspectiveCamera) => ({
  camera: new Camera({ position, target: [0, 0, 0], height: 4 }),
});

test('by default it faces the camera, at the same size from any distance', async () => {
  const scene = new Scene().add(new Label('L', { font: pixelFont, anchorX: 0 }));
  for (const view of [from([0, 0, 3]), from([50, 20, -9]), from([1, 2, 3], OrthographicCamera)]) {
    expect(await art(scene, 4, 4, view)).toBe('.... ..w. ..ww ....');
  }
  scene.children[0].position = [0, 0, 9];
  expect(await art(scene, 4, 4, from([0, 0, 3]))).toBe('.... .... .... ....');
});

test('a fixed one lies in its plane, and is mirrored from behind', async () => {
  const scene = new Scene().add(new Label('L', { font: pixelFont, anchorX: 0, units: 'world', facing: 'fixed' }));
  expect(await art(scene, 4, 4, from([0, 0, 5], OrthographicCamera))).toBe('.... ..w. ..ww ....');
  expect(await art(scene, 4, 4, from([0, 0, -5], OrthographicCamera))).toBe('.... .w.. ww.. ....');
});

test('in perspective a glyph covers what a rectangle of its shape does, also across the near plane', async () => {
  const label = new Label('I', { font, size: 8, units: 'world', facing: 'fixed', anchorX: 0, anchorY: 0 });
  const { glyph, x, y } = label.block.layout.glyphs[0];
  const shape = planeGeometry({ width: 8 * (glyph.right - glyph.left), height: 8 * (glyph.bottom - glyph.top) });
  const position = [x + 4 * (glyph.left + glyph.right), -y - 4 * (glyph.top + glyph.bottom), 0];
  const [view, inks] = [from([0.3, 1, 1.5]), []];
  for (const node of [label, new Mesh(shape, new UnlitMaterial(), { position })]) {
    const ground = Object.assign(new tercet.Node({ position: [-1, 0, -4] }), { pitch: -Math.PI / 2 });
    inks.push(inkOf(await pixels(new Scene().add(ground.add(node)), 160, 160, view)));
  }
  expect(inks[1].ink).toBeGreaterThan(3000);
  expect(inks[0].ink / inks[1].ink).toBeCloseTo(1, 1.7);
  expect(Math.hypot(inks[0].x - inks[1].x, inks[0].y - inks[1].y)).toBeLessThan(0.5);
});

test('what is nearer hides it, unless it has no depth test', async () => {
  const label = new Label('L', { font: pixelFont, anchorX: 1 / 3 });
  const wall = new Mesh(planeGeometry({ width: 9, height: 9 }), new UnlitMaterial({ color: 'blue' }), {
    position: [4.5, 0, 1],
  });
  const scene = new Scene().add(label, wall);
  expect(await art(scene, 2, 2, from([0, 0, 5]))).toBe('wb wb');
  label.depthTest = false;
  expect(await art(scene, 2, 2, from([0, 0, 5]))).toBe('wb ww');
});

test('labels share a draw; one in world units is culled, framed and picked by its text as that changes', async () => {
  const labels = [0, 1, 900].map((x) => new Label('L', { font: pixelFont, units: 'world', position: [x, 0, -x] }));
  const scene = new Scene().add(...labels);
  await pixels(scene, 8, 8, from([0, 0, 20]));
  expect(renderer.stats).toMatchObject({ draws: 1, culled: 1 });
  const hits = () => pick(scene, { origin: [-5, 0, 2.5], direction: [1, 0, 0] });
  expect(hits()).toEqual([]);
  labels[0].text = 'LL';
  expect(hits()).toEqual([
    { node: labels[0], distance: 5, point: [0, 0, 2.5], normal: [-1, expect.closeTo(0), expect.closeTo(0)] },
  ]);
  const alone = new Scene().add(labels[2]);
  expect(inkOf(await pixels(alone, 32, 32, { camera: PerspectiveCamera.framing(alone) })).ink).toBeGreaterThan(20);
});
