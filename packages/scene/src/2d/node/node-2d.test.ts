import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Camera2D, Node2D, Scene2D, Sprite } from '../../index.ts';
import { artOf, box, easel, textureOf } from '../picture.fixture.ts';

const { art, pixels, renderer } = await easel();
const within = (limit) => fc.double({ min: -limit, max: limit, noNaN: true });

test('a point is taken from the pivot, scaled, skewed, turned and moved', () => {
  const names = ['x', 'y', 'rotation', 'scaleX', 'scaleY', 'skewX', 'skewY', 'pivotX', 'pivotY'];
  const transforms = fc.record(Object.fromEntries(names.map((name) => [name, within(name === 'rotation' ? 99 : 5)])));
  const check = (t, u, v) => {
    const [across, down] = [(u - t.pivotX) * t.scaleX, (v - t.pivotY) * t.scaleY];
    const [x, y] = new Node2D(t).localToWorld(u, v);
    expect(x).toBeCloseTo(t.x + across * Math.cos(t.rotation + t.skewY) - down * Math.sin(t.rotation - t.skewX), 10);
    expect(y).toBeCloseTo(t.y + across * Math.sin(t.rotation + t.skewY) + down * Math.cos(t.rotation - t.skewX), 10);
  };
  fc.assert(fc.property(transforms, within(9), within(9), check), { seed: 1 });
});

test('the order is layer, order, z-index and then the tree, for drawing and for hits', () => {
  const small = fc.option(fc.integer({ min: -1, max: 1 }), { nil: undefined });
  const keys = fc.record({ layer: small, order: small, zIndex: small, parent: fc.nat() });
  const check = (list) => {
    const drawn = [];
    const command = { draw: (_, items) => drawn.push(...items.map(({ item }) => item)) };
    const nodes = [new Scene2D()];
    for (const { parent, ...options } of list) {
      const node = Object.assign(new Node2D(options), { paint: (painter) => painter.command(command, node) });
      node.containsPoint = () => true;
      nodes[parent % nodes.length].add(node);
      nodes.push(node);
    }
    const inherited = (node, key) => (node ? (node[key] ?? inherited(node.parent, key)) : 0);
    const flatten = (node) => [node, ...node.children.toSorted((a, b) => a.zIndex - b.zIndex).flatMap(flatten)];
    const rank = (node) => 10 * inherited(node, 'layer') + inherited(node, 'order');
    const expected = flatten(nodes[0])
      .slice(1)
      .sort((a, b) => rank(a) - rank(b));
    renderer.render(nodes[0]);
    expect(drawn.map((node) => nodes.indexOf(node))).toEqual(expected.map((node) => nodes.indexOf(node)));
    expect(nodes[0].hitTest(0, 0)).toBe(expected.at(-1));
  };
  fc.assert(fc.property(fc.array(keys, { maxLength: 20, size: 'max' }), check), { seed: 2 });
});

test('tint and alpha are inherited', async () => {
  const group = new Node2D({ tint: [1, 0.4, 1], alpha: 0.5 }).add(box([1, 0.5, 0], 0, 0, 1, 1, { alpha: 0.8 }));
  expect([...(await pixels(new Scene2D().add(group), 1, 1)).data]).toEqual([102, 20, 0, 102]);
});

test('bounds hold the visible descendants, and a mask cuts them', () => {
  const group = new Node2D({ x: 10, rotation: Math.PI / 2, scale: 2 });
  group.add(box('red', 1, 1, 2, 3), box('red', -1, 0, 1, 1), box('red', 50, 50, 1, 1, { visible: false }));
  expect(group.getLocalBounds()).toEqual({ x: -1, y: 0, width: 4, height: 4 });
  expect(group.getBounds()).toEqual({ x: 2, y: -2, width: 8, height: 8 });
  group.mask = box('white', 0, 2, 9, 9);
  expect(group.getLocalBounds()).toEqual({ x: 0, y: 2, width: 3, height: 2 });
  expect(group.hitTest(...group.localToWorld(2, 3))).toBe(group.children[0]);
  expect(group.hitTest(...group.localToWorld(2, 1.5))).toBeUndefined();
  expect(group.hitTest(...group.localToWorld(5, 5))).toBeUndefined();
});

test('a tree cannot hold itself', () => {
  const child = new Node2D();
  const parent = new Node2D().add(child);
  expect(() => child.add(parent)).toThrow(/its descendant/);
  expect(() => Object.assign(child, { mask: parent })).toThrow(/its ancestor/);
});

test('a camera converts both ways, and frames a rectangle', () => {
  const size = { width: 200, height: 100 };
  const camera = new Camera2D({ x: 5, y: 7, zoom: 2, rotation: Math.PI / 2 });
  camera.viewport = { x: 100, y: 0, width: 100, height: 100 };
  expect(camera.worldToScreen(5, 17, size).map(Math.round)).toEqual([170, 50]);
  expect(camera.screenToWorld(170, 50, size).map(Math.round)).toEqual([5, 17]);
  expect(new Camera2D().frame({ x: 0, y: 0, width: 10, height: 20 }, size).visibleBounds(size)).toEqual({
    x: -15,
    y: 0,
    width: 40,
    height: 20,
  });
});

test('each camera of a frame keeps to its viewport, and culls what it cannot see', async () => {
  const scene = new Scene2D().add(box('red', -5, -5, 10, 10), box('lime', 100, 0, 1, 1));
  const left = new Camera2D({ viewport: { x: 0, y: 0, width: 2, height: 2 } });
  const right = new Camera2D({ x: 100, zoom: 2, viewport: { x: 3, y: 0, width: 2, height: 2 } });
  renderer.resize(5, 2);
  renderer.render([left, right].map((camera) => ({ scene, camera })));
  expect(artOf(await renderer.readPixels())).toBe('rr... rr..g');
  expect(renderer.stats).toMatchObject({ commands: 2, draws: 2, culled: 2 });
});

test('sprites far from the origin keep their precision', async () => {
  const scene = new Scene2D().add(new Sprite(textureOf('rg'), { x: 1e9 + 1 }));
  expect(await art(scene, 4, 1, { camera: new Camera2D({ x: 1e9 + 2, y: 0.5 }) })).toBe('.rg.');
});

test('one draw takes eight textures, also after sorting, and another blend mode starts a new one', async () => {
  const letters = [...'rgbywkmrg'];
  const sprites = letters.map((letter, x) => new Sprite(textureOf(letter), { x, order: -x }));
  const scene = new Scene2D().add(...sprites.slice(0, 8));
  expect(await art(scene, 9, 1)).toBe('rgbywkmr.');
  expect(renderer.stats).toMatchObject({ commands: 8, draws: 1 });
  expect(await art(scene.add(sprites[8]), 9, 1)).toBe('rgbywkmrg');
  expect(renderer.stats.draws).toBe(2);
  sprites[4].blend = 'add';
  renderer.render(scene);
  expect(renderer.stats.draws).toBe(3);
});
