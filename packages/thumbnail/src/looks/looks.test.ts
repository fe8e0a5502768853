import { Mesh, Node, PbrMaterial, Points, sphereGeometry, Transparency } from '@tercet/scene';
import { expect, test } from 'vitest';
import { cube, extent, HEAD_ON, shoot } from '../picture.fixture.ts';

const ball = () => new Mesh(sphereGeometry(), new PbrMaterial({ color: 'red' }));
const pixels = ({ data }) => Array.from({ length: data.length / 4 }, (_, i) => [...data.subarray(4 * i, 4 * i + 4)]);
const isShadow = ([red, , , alpha]) => red === 0 && alpha > 16 && alpha < 200;

test('the studio look puts a shadow in the alpha channel, and leaves room for it', async () => {
  const { image } = await shoot(ball(), { look: 'studio', width: 64 });
  const rows = pixels(image).flatMap((pixel, i) => (isShadow(pixel) ? Math.floor(i / 64) : []));
  expect(rows.length).toBeGreaterThan(150);
  expect(Math.min(...rows)).toBeGreaterThan(32);
  expect(Math.max(...rows)).toBeLessThan(63);
  expect(pixels((await shoot(ball(), { width: 64 })).image).filter(isShadow)).toEqual([]);
});

test('a stray part does not spoil the shadow', async () => {
  const alone = await shoot(new Node().add(cube()), { look: 'studio' });
  const withStray = await shoot(new Node().add(cube(), cube({ position: [999, -50, 0], scale: 0.01 })), {
    look: 'studio',
  });
  expect(withStray.bytes).toEqual(alone.bytes);
});

test('a pocket is darker than the face around it, except in a draft', async () => {
  const walls = [-1, 1].flatMap((side) => [cube({ position: [side, 0, 0.2] }), cube({ position: [0, side, 0.2] })]);
  const model = new Node().add(cube(), ...walls);
  const contrast = async (quality) => {
    const { at } = await shoot(model, { ...HEAD_ON, look: 'studio', edges: false, quality, width: 64 });
    return at(0.23, 0.5)[0] - at(0.41, 0.5)[0];
  };
  expect(await contrast('draft')).toBe(0);
  expect(await contrast('normal')).toBeGreaterThan(15);
});

test('quality sets how many levels an edge has', async () => {
  const levels = async (quality) =>
    new Set(pixels((await shoot(ball(), { quality })).image).map(([, , , a]) => a)).size;
  expect([await levels('draft'), await levels('normal'), (await levels('best')) > 12]).toEqual([2, 5, true]);
});

test('clay hides the colours of a model, unless one is given', async () => {
  const clay = (color, options) => shoot(cube({}, color), { look: 'clay', ...options });
  expect((await clay('red')).bytes).toEqual((await clay('blue')).bytes);
  expect((await clay('red', { color: 'lime' })).at(0.4, 0.5)[1]).toBeGreaterThan(180);
});

test('the technical look is isometric, and outlines edges unless told not to', async () => {
  const darkPixels = ({ image }) => pixels(image).filter(([red, , , alpha]) => red < 90 && alpha > 200).length;
  const [outlined, bare] = [
    await shoot(cube(), { look: 'technical' }),
    await shoot(cube(), { look: 'technical', edges: false }),
  ];
  expect([darkPixels(outlined) > 20, darkPixels(bare)]).toEqual([true, 0]);
  expect(darkPixels(await shoot(cube(), { edges: true }))).toBeGreaterThan(20);
  // An isometric cube is a regular hexagon, which stands on a corner.
  const { left, top, right, bottom } = extent(bare.image);
  expect((right - left) / (bottom - top)).toBeCloseTo(Math.sqrt(3) / 2, 1);
});

test('the studio look gives edges to a machined part, and none to a shape whose faces all lean', async () => {
  const hasEdges = async (node) => {
    const [usual, without] = [
      await shoot(node, { look: 'studio' }),
      await shoot(node, { look: 'studio', edges: false }),
    ];
    return String(usual.bytes) !== String(without.bytes);
  };
  const rock = cube({ rotation: [0.1, 0.3, 0.3, 0.9] });
  expect([await hasEdges(cube()), await hasEdges(rock)]).toEqual([true, false]);
});

test('a cloud of one colour is shaded by its depth', async () => {
  const cloud = new Points({ positions: sphereGeometry().positions }, { color: 'red', shape: 'square' });
  const shades = async (look) =>
    new Set(pixels((await shoot(cloud, { look })).image).flatMap(([r, , , a]) => (a === 255 ? r : []))).size;
  expect([await shades('plain'), (await shades('studio')) > 10]).toEqual([1, true]);
});

test('a solid that is marked as blended gets the edges and the shading of an opaque one', async () => {
  const marked = cube();
  Object.assign(marked.material, { alphaMode: 'blend', transparency: new Transparency() });
  expect((await shoot(marked, { look: 'studio' })).bytes).toEqual((await shoot(cube(), { look: 'studio' })).bytes);
});
