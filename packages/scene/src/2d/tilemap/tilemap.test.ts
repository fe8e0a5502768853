import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Camera2D, FrameAnimation, Scene2D, TextureRegion, Tilemap } from '../../index.ts';
import { easel, textureOf } from '../picture.fixture.ts';

const { renderer, art } = await easel();
const smooth = await easel({ samples: 4 });
const dots = TextureRegion.grid(textureOf('rgb'), { width: 1, height: 1 });
function setUp(options) {
  const map = new Tilemap({ tileWidth: 1, tileHeight: 1, tiles: dots, ...options });
  return { map, layer: map.addLayer(), scene: new Scene2D().add(map) };
}

test('layers are one draw, and edits show at once, also through a cache', async () => {
  const { map, layer, scene } = setUp({ x: 1, cache: 'texture' });
  layer.fill({ x: -1, y: 0, width: 3, height: 2 }, [1, 1, 0, 2, 2, 2]);
  const over = map.addLayer().set(0, 1, 3);
  expect(await art(scene, 3, 2)).toBe('rr. gbg');
  over.set(0, 1, 0).set(1, 0, 3);
  map.defineTile(1, textureOf('y'));
  expect(await art(scene, 3, 2)).toBe('yyb ggg');
  map.cache = 'none';
  expect([await art(scene, 3, 2), renderer.stats.draws]).toEqual(['yyb ggg', 1]);
  expect([scene.hitTest(2.5, 0.5), scene.hitTest(2.5, 1.5)]).toEqual([over, layer]);
  expect(over.getBounds()).toEqual({ x: 2, y: 0, width: 1, height: 1 });
});

test.each([
  [{}, '... rgb wky'],
  [{ flipX: true }, '... bgr ykw'],
  [{ flipY: true }, '... wky rgb'],
  [{ diagonal: true }, 'rw. gk. by.'],
  [{ diagonal: true, flipX: true }, 'wr. kg. yb.'],
  [{ diagonal: true, flipX: true, flipY: true }, 'yb. kg. wr.'],
])('a tile with %j stands on the bottom left of its cell', async (flips, expected) => {
  const { layer, scene } = setUp({ tiles: [textureOf('rgb wky')] });
  layer.set(0, 2, 1, flips);
  expect(await art(scene, 3, 3)).toBe(expected);
  expect([layer.get(0, 2), layer.getFlips(0, 2)]).toMatchObject([1, flips]);
});

test('tiles follow the time, and a missing one is magenta and warns once', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const { layer, scene } = setUp({ tiles: [new FrameAnimation(dots, { durations: 1 })] });
  layer.fill({ x: 0, y: 0, width: 3, height: 1 }, [1, 9, 9]);
  expect([await art(scene, 3, 1), await art(scene, 3, 1, { time: 5 })]).toEqual(['rmm', 'bmm']);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('no tile 9')]]);
  warn.mockRestore();
});

test('the work follows the view, and cells far apart cost nothing between them', async () => {
  const { layer, scene } = setUp();
  layer.fill({ x: 0, y: 0, width: 500, height: 500 }, 1).set(16e6, -16e6, 2);
  await art(scene, 10, 10, { camera: new Camera2D({ x: 250, y: 250 }) });
  expect(renderer.stats.commands).toBe(100);
  expect(await art(scene, 3, 1, { camera: new Camera2D({ x: 16e6 + 0.5, y: 0.5 - 16e6 }) })).toBe('.g.');
  await art(scene, 4, 4, { camera: new Camera2D({ x: 1e7, y: -1e7, zoom: 2.5e-7 }) });
  expect(renderer.stats.commands).toBe(1);
});

test('no seam opens and nothing bleeds, at any zoom, turn or pan', async () => {
  const rows = Array.from({ length: 24 }, (_, y) => `rrrrrrrr${(y >> 3 === 1 ? 'g' : 'r').repeat(8)}rrrrrrrr`);
  const tiles = TextureRegion.grid(textureOf(rows.join(' '), {}), { width: 8, height: 8 });
  const { layer, scene } = setUp({ tileWidth: 8, tileHeight: 8, tiles });
  const cells = Array.from({ length: 3600 }, (_, i) => 5 + ((i * 5) % 8) * 2 ** 29);
  layer.fill({ x: 99_970, y: -30, width: 60, height: 60 }, cells);
  const real = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((step) => min + ((max - min) * step) / 1e6);
  const cameras = fc.record({
    x: real(799_990, 800_010),
    y: real(-9, 9),
    zoom: real(0.15, 5),
    rotation: fc.oneof(fc.constant(0), real(0, 7)),
  });
  const property = fc.asyncProperty(cameras, async (options) => {
    for (const see of [art, smooth.art])
      expect(await see(scene, 40, 40, { camera: new Camera2D(options) })).toMatch(/^[g ]+$/);
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

const grids = fc.record({
  tileWidth: fc.constantFrom(4, 8),
  tileHeight: fc.constantFrom(4, 8),
  orientation: fc.constantFrom('orthogonal', 'isometric', 'staggered', 'hexagonal'),
  staggerAxis: fc.constantFrom('x', 'y'),
  staggerIndex: fc.constantFrom('odd', 'even'),
});
const index = fc.integer({ min: -40, max: 40 });

test('on every grid, a cell is found from its middle, and its tile shows from wherever it reaches', async () => {
  const property = fc.asyncProperty(grids, index, index, fc.boolean(), async (options, column, row, far) => {
    const { map, layer, scene } = setUp({
      ...options,
      tiles: [{ image: dots[0], x: -13, y: 9, width: 30, height: 40 }],
    });
    const { x, y, width, height } = map.grid.cellBounds(column, row);
    expect(map.grid.cellAt(x + width / 2, y + height / 2)).toEqual([column, row]);
    layer.set(column, row, 1);
    const camera = new Camera2D({ x: x + (far ? 16.5 : -12.5), y: y + height + (far ? -30.5 : 8.5) });
    expect(await art(scene, 1, 1, { camera })).toBe('r');
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a point in the corner of a hexagon’s box belongs to its neighbour', () => {
  const { grid } = new Tilemap({ tileWidth: 20, tileHeight: 20, orientation: 'hexagonal' });
  expect([grid.cellAt(21, 19), grid.cellAt(29, 19), grid.cellAt(21, 14)]).toEqual([
    [0, 1],
    [1, 0],
    [1, 0],
  ]);
});
