import { Camera2D, createImage, createRenderer } from 'tercet';
import { cpu } from 'tercet/cpu';
import { fromMercator, toMercator, WebMap } from 'tercet/view';
import { afterAll, expect, test, vi } from 'vitest';
import { pixel } from '../command/command.fixture.ts';
import { tileOf, tileServer } from './tile-server.fixture.ts';

const renderer = await createRenderer({ backend: cpu({ threads: 0 }), width: 256, height: 256 });
afterAll(() => renderer.dispose());

const look = (map, camera) => {
  renderer.render(map, camera);
  return renderer.readPixels();
};
/** Sees exactly one tile. */
const over = (z, x, y) => new Camera2D({ x: ((x + 0.5) * 256) / 2 ** z, y: ((y + 0.5) * 256) / 2 ** z, zoom: 2 ** z });

test('Web Mercator puts places in the tiles that hold them', () => {
  // By the tangent-and-secant form of the projection, at level 12.
  const [longitude, latitude] = [-0.1276, 51.5072];
  const phi = (latitude * Math.PI) / 180;
  const row = 2048 * (1 - Math.log(Math.tan(phi) + 1 / Math.cos(phi)) / Math.PI);
  const [x, y] = toMercator(longitude, latitude);
  expect([Math.floor(x * 16), y * 16]).toEqual([2046, expect.closeTo(row, 8)]);
  expect(fromMercator(x, y)).toEqual([expect.closeTo(longitude, 9), expect.closeTo(latitude, 9)]);
  expect([fromMercator(0, 0)[1], toMercator(180, -90)]).toEqual([expect.closeTo(85.0511, 4), [256, 256]]);
});

test('a parent stands in while its child loads, and where the child fails', async () => {
  let release = (_status) => {};
  const held = new Promise((resolve) => {
    release = resolve;
  });
  const { template } = await tileServer((path) => ({ '/2/3/1.png': held, '/2/2/1.png': 404 })[path] ?? 200);
  const map = new WebMap({ layers: [template] });
  const events = [];
  map.on('tile', ({ tile, error }) => events.push(`${tile.z}/${tile.x}/${tile.y} ${error?.code ?? 'ok'}`));
  await look(map, over(2, 3, 1));
  await vi.waitUntil(() => events.length > 0, { timeout: 60_000 });
  expect(pixel(await look(map, over(2, 3, 1)), 20, 20)).toEqual([10, 10, 1, 255]);
  release(200);
  await map.load(over(2, 3, 1), renderer);
  expect(pixel(await look(map, over(2, 3, 1)), 20, 20)).toEqual([20, 30, 10, 255]);
  await map.load(over(2, 2, 1), renderer);
  expect(pixel(await look(map, over(2, 2, 1)), 20, 20)).toEqual([10, 10, 0, 255]);
  expect(events).toEqual(['1/1/0 ok', '2/3/1 ok', '2/2/1 not-found']);
});

test('the tile that was used longest ago is the one that goes', async () => {
  const { template, asked } = await tileServer();
  const map = new WebMap({ layers: [template], cacheSize: 3 });
  await map.load(over(0, 0, 0), renderer);
  // The root stays, since it stands in for each new tile.
  for (const [x, y] of [
    [0, 0],
    [1, 0],
    [0, 0],
    [1, 1],
    [0, 0],
    [1, 0],
  ])
    await map.load(over(1, x, y), renderer);
  expect(asked.join(' ').replaceAll('.png', '')).toBe('/0/0/0 /1/0/0 /1/1/0 /1/1/1 /1/1/0');
});

test('layers blend, stop at their last level, repeat round the world and leave no seams', async () => {
  const white = () => createImage(4, 4, { fill: [1, 1, 1] });
  const map = new WebMap({
    layers: [
      { tiles: tileOf, maxLevel: 1 },
      { tiles: white, opacity: 0.2 },
    ],
  });
  await map.load(over(3, 8, 0), renderer);
  expect(pixel(await look(map, over(3, 8, 0)), 20, 20)).toEqual([59, 51, 51, 255]);
  const deep = new WebMap({ layers: [white] });
  const camera = WebMap.camera(13.377, 52.516, 18.6);
  await deep.load(camera, renderer);
  expect(new Set((await look(deep, camera)).data)).toEqual(new Set([255]));
});

test('a tile that leaves the view stops loading', async () => {
  const signals = [];
  const map = new WebMap({ layers: [(_, signal) => new Promise(() => signals.push(signal))] });
  await look(map, over(5, 1, 1));
  await vi.waitUntil(() => signals.length === 2, { timeout: 60_000 });
  await look(map, over(5, 20, 20));
  expect(signals.slice(0, 2).map(({ aborted }) => aborted)).toEqual([true, true]);
  map.dispose();
  expect(() => new WebMap({ layers: ['tiles/{x}.png'] })).toThrow('needs {z}, {x} and {y}');
});
