import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recordingRenderer } from '../../../../renderer/src/renderer/recorder.fixture.ts';
import {
  boxGeometry,
  Geometry,
  InstancedMesh,
  Mesh,
  Node,
  OrthographicCamera,
  Scene,
  UnlitMaterial,
  VisualNode,
} from '../../index.ts';

/** It sees x and y from -10 to 10. */
const camera = new OrthographicCamera({ height: 20, position: [0, 0, 50] });
const cube = boxGeometry();
const plain = new UnlitMaterial();
const at = (x, z = 0, material = plain) => new Mesh(cube, material, { position: [x, 0, z] });

test('opaque is drawn near to far, then transparent and overlay far to near, and ties by creation', async () => {
  const { renderer, drawnXs } = await recordingRenderer();
  const glass = () => new UnlitMaterial({ opacity: 0.5 });
  const tied = [at(4, 0, glass()), at(5, 0, glass())];
  const overlay = at(7, -9, new UnlitMaterial({ layer: 'overlay' }));
  const scene = new Scene().add(overlay, at(6, 3, glass()), tied[1], tied[0], at(3, -3, glass()), at(2, -5), at(1, 5));
  renderer.render(scene, camera);
  expect(drawnXs()).toEqual([[1, 2], [3], [4], [5], [6], [7]]);
});

test('renderOrder comes after the layer, and before distance and batching', async () => {
  const { renderer, drawnXs } = await recordingRenderer();
  const [other, glass] = [new UnlitMaterial(), new UnlitMaterial({ opacity: 0.5 })];
  const ordered = (renderOrder, ...place) => Object.assign(at(...place), { renderOrder });
  const solids = [ordered(1, 4, 9), ordered(0, 3, 0, other), ordered(-1, 2, -9), ordered(-1, 1, -8)];
  renderer.render(new Scene().add(...solids, ordered(-4, 6, -5, glass), ordered(-5, 5, 5, glass)), camera);
  expect(drawnXs()).toEqual([[1, 2], [3], [4], [5, 6]]);
});

test('meshes with one geometry and material are one draw, and mirrored ones another with the opposite winding', async () => {
  const { renderer, draws } = await recordingRenderer();
  const mirror = new Node({ scale: [-1, 1, 1] }).add(at(1), at(2), Object.assign(at(3), { scale: [1, -1, 1] }));
  renderer.render(new Scene().add(at(4), at(5), mirror), camera);
  const byWinding = draws().map(({ pipeline, instances }) => [pipeline.frontFace, instances]);
  expect(byWinding.sort()).toEqual([
    ['ccw', 3],
    ['cw', 2],
  ]);
  expect(renderer.stats).toMatchObject({ commands: 5, draws: 2, triangles: 60 });
});

test('what is drawn is what is attached, visible and in view, after any edits', async () => {
  const { renderer, drawnXs } = await recordingRenderer();
  const check = (edits) => {
    const [scene, other] = [new Scene(), new Scene()];
    const meshes = Array.from({ length: 8 }, (_, i) => at(i));
    for (const [kind, a, b] of [...edits, [6, 0, 0]]) {
      if (kind === 0) meshes[a].position[0] = 4 * b - 16;
      else if (kind === 1) meshes[a].visible = b > 2;
      else if (kind === 2 && a !== b) meshes[Math.min(a, b)].add(meshes[Math.max(a, b)]);
      else if (kind === 3) meshes[a].parent?.remove(meshes[a]);
      else if (kind <= 5) (b ? scene : other).add(meshes[a]);
      else {
        const shown = (node) =>
          node.children.filter(({ visible }) => visible).flatMap((child) => [child, ...shown(child)]);
        const xs = shown(scene).map(({ worldMatrix }) => worldMatrix[12]);
        const inView = xs.filter((x) => Math.abs(x) <= 10);
        renderer.render(scene, camera);
        expect(drawnXs().flat().sort()).toEqual(inView.sort());
        expect(renderer.stats).toMatchObject({
          tested: xs.length,
          drawn: inView.length,
          culled: xs.length - inView.length,
        });
      }
    }
  };
  fc.assert(fc.property(fc.array(fc.tuple(fc.nat(6), fc.nat(7), fc.nat(7)), { maxLength: 60, size: 'max' }), check), {
    seed: 1,
  });
});

test('a still scene tests few boxes, even when positions are read, and still notices a move', async () => {
  const { renderer } = await recordingRenderer();
  const scene = new Scene();
  for (let i = 0; i < 20_000; i++)
    scene.add(new Mesh(cube, plain, { position: [2 * (i % 200) - 9, 2 * Math.floor(i / 200) - 9, 0] }));
  for (let frame = 0; frame < 8; frame++) renderer.render(scene, camera);
  expect(scene.children.filter(({ position }) => position[0] < 10 && position[1] < 10)).toHaveLength(100);
  renderer.render(scene, camera);
  expect(renderer.stats).toMatchObject({ tested: 20_000, drawn: 100, draws: 1 });
  expect(renderer.stats.boxTests).toBeLessThan(400);
  scene.children.at(-1).position = [0, 0, 0];
  renderer.render(scene, camera);
  expect(renderer.stats.drawn).toBe(101);
});

test('culling follows edited geometry, morph weights and instances', async () => {
  const { renderer } = await recordingRenderer();
  const away = [90, 0, 0, 91, 0, 0, 90, 1, 0];
  const back = away.map((_, i) => (i % 3 ? 0 : -90));
  const edited = new Mesh(new Geometry({ positions: away }), plain);
  const morphed = new Mesh(new Geometry({ positions: away, morphTargets: [{ positions: back }] }), plain);
  const instanced = new InstancedMesh(new Geometry({ positions: away }), plain, 1);
  const scene = new Scene().add(edited, morphed, instanced);
  const drawnAfter = (edit) => {
    edit();
    renderer.render(scene, camera);
    return renderer.stats.drawn;
  };
  expect(drawnAfter(() => {})).toBe(0);
  expect(drawnAfter(() => edited.geometry.update({ positions: away.map((value, i) => value + back[i]) }))).toBe(1);
  expect(drawnAfter(() => morphed.morphWeights.fill(1))).toBe(2);
  expect(drawnAfter(() => instanced.setMatrixAt(0, at(-90).matrix))).toBe(3);
  expect(drawnAfter(() => edited.geometry.update({ positions: away }))).toBe(2);
  expect(drawnAfter(() => Object.assign(instanced, { count: 0 }))).toBe(1);
});

test("a user's node is culled by its bounds, or never without any, and is drawn in its layer", async () => {
  const { renderer } = await recordingRenderer();
  const calls = [];
  class Probe extends VisualNode {
    localBounds = () => (this.name === 'sky' ? undefined : cube.bounds);
    drawLayer = () => (this.name === 'sky' ? 'overlay' : 'opaque');
    draw(context, view) {
      calls.push([this.name, context.time, view.eye[2]]);
    }
  }
  const probes = Object.entries({ sky: 99, seen: 0, unseen: 99 }).map(
    ([name, x]) => new Probe({ name, position: [x, 0, 0] }),
  );
  renderer.render(new Scene().add(...probes), camera, { time: 3 });
  expect(calls).toEqual([
    ['seen', 3, 50],
    ['sky', 3, 50],
  ]);
});
