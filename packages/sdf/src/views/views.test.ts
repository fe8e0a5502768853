import { cpu } from '@tercet/backend-cpu';
import { parseColor } from '@tercet/math';
import {
  boxGeometry,
  createRenderer,
  Mesh,
  OrthographicCamera,
  PerspectiveCamera,
  PixelShader,
  pick,
  RenderTexture,
  renderImage,
  Scene,
  UnlitMaterial,
} from '@tercet/scene';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { box, circle, polygon, rectangle, ShapeNode, ShapePlot, sphere } from '../index.ts';
import { shapeIn, spread } from '../shapes/random.fixture.ts';
import { partColor } from './part-color.ts';

const SIDE = 40;
const renderer = await createRenderer({ backend: cpu({ threads: 0 }), width: SIDE, height: SIDE, samples: 1 });
afterAll(() => renderer.dispose());

/** Ten pixels to a unit, with the origin in the middle. */
const front = new OrthographicCamera({ height: 4, position: [0, 0, 5] });
const area = { min: [-2, -2], max: [2, 2] };
const CLEAR = [0, 0, 0, 0];
const near = (...bytes) => bytes.map((byte) => expect.closeTo(byte, -0.5));

async function draw(scene, camera, options) {
  const { data } = await renderImage(renderer, { scene, camera }, options);
  return Object.assign((x, y) => [...data.subarray(4 * (y * SIDE + x), 4 * (y * SIDE + x + 1))], { data });
}
const drawNodes = (...nodes) => draw(new Scene().add(...nodes), front);

test('the WGSL of any shape gives the distances that JavaScript does', async () => {
  const target = new RenderTexture({ width: 8, height: 8, format: 'rgba32float', samples: 1 });
  const main = `@fragment fn main(@builtin(position) at: vec4f) -> @location(0) vec4f {
    return vec4f(shapeDistance(vec3f(at.xy * 0.4 - 1.5, (at.x - at.y) * 0.1)));
  }`;
  const manyEdges = polygon(spread(1500, 2, 1)).extrude(1);
  for (const shape of [manyEdges, ...fc.sample(shapeIn(3, 2), { seed: 4, numRuns: 16 })]) {
    const { wgsl, uniforms } = shape.toWgsl();
    renderer.render(new PixelShader({ shader: wgsl + main, uniforms, blend: 'copy' }), undefined, { target });
    const { data } = await renderer.readPixels({ target, premultiplied: true });
    for (let i = 0; i < 64; i++) {
      const [x, y] = [(i & 7) + 0.5, (i >> 3) + 0.5];
      expect(data[4 * i]).toBeCloseTo(shape.distance([x * 0.4 - 1.5, y * 0.4 - 1.5, (x - y) * 0.1]), 4);
    }
  }
});

describe('a ShapeNode', () => {
  test.for([undefined, { cells: 48 }])('shows normals in the world, with mesh: %o', async (mesh) => {
    const at = await drawNodes(new ShapeNode(sphere(1), { shading: 'normals', scale: [-1.5, 1.5, 1.5], mesh }));
    const normal = [0.85, 0.45, Math.sqrt(1.5 ** 2 - 0.85 ** 2 - 0.45 ** 2)].map((each) => each / 1.5);
    expect(at(28, 15)).toEqual(near(...normal.map((each) => 127.5 * (each + 1)), 255));
    expect([at(34, 20)[3], at(35, 20)[3]]).toEqual([255, 0]);
  });

  test('is lit from both sides, and stands on Z if told to', async () => {
    const pillar = box([1, 1, 3]).translate([0, 0, 0.5]);
    for (const z of [1, -1]) {
      const at = await drawNodes(new ShapeNode(pillar, { color: '#c08040', lightDirection: [0, 0, z], up: 'z' }));
      expect([at(20, 2), at(20, 32)]).toEqual([[0xc0, 0x80, 0x40, 255], CLEAR]);
    }
  });

  test('meets a mesh where their surfaces cross, with its background behind both', async () => {
    const wall = new Mesh(boxGeometry(), new UnlitMaterial({ color: 'red' }), { scale: [3.5, 1, 2.4] });
    const at = await drawNodes(new ShapeNode(sphere(1.5), { color: 'lime', background: 'blue' }), wall);
    // The sphere comes through the wall, at z = 1.2, within 0.9 of the axis.
    expect([at(28, 20)[0], at(29, 20), at(36, 20), at(0, 0)]).toEqual([
      0,
      [255, 0, 0, 255],
      [255, 0, 0, 255],
      [0, 0, 255, 255],
    ]);
  });

  test('has smooth edges with four samples, which blend with the shape behind', async () => {
    const flat = (color, position) =>
      new ShapeNode(box([2.1, 2, 1]), { color, position, lightDirection: [0, 0, 1], normalSpacing: 0.001 });
    const at = await draw(new Scene().add(flat('red', [0, 0, 1]), flat('blue', [1, 0, -1])), front, { samples: 4 });
    expect([at(9, 20), at(30, 20)]).toEqual([near(255, 0, 0, 128), near(128, 0, 128, 255)]);
  });

  test('is pink where steps run out, and a finer tolerance finds a thinner wall', async () => {
    const cup = box(3).subtract(box(2.5).translate([0, 0, 1]));
    const pink = [255, 105, 180, 255];
    expect((await drawNodes(new ShapeNode(cup, { maxSteps: 3, stepScale: 0.1 })))(20, 20)).toEqual(pink);
    expect((await drawNodes(new ShapeNode(cup)))(20, 20)).not.toEqual(pink);
    const bubble = sphere(1.5).shell(0.002);
    expect((await drawNodes(new ShapeNode(bubble, { tolerance: 0.3 })))(25, 20)).toEqual(CLEAR);
    expect((await drawNodes(new ShapeNode(bubble, { tolerance: 0.001 })))(25, 20)[3]).toBe(255);
  });

  test('is seen from within, is cut off by the far plane, and is the same in tiles', async () => {
    const scene = new Scene().add(new ShapeNode(sphere(1), { shading: 'normals' }));
    expect((await draw(scene, new PerspectiveCamera({ fov: 0.01 })))(20, 20)).toEqual(near(128, 128, 0, 255));
    const camera = new PerspectiveCamera({ position: [0, 0, 3], far: 2.2 });
    const [whole, tiled] = [await draw(scene, camera), await draw(scene, camera, { tileSize: 14 })];
    expect([whole(20, 20)[3], whole(34, 20)[3]]).toEqual([255, 0]);
    expect(Math.max(...whole.data.map((byte, i) => Math.abs(byte - tiled.data[i])))).toBeLessThan(2);
  });

  test('compiles nothing when numbers change, and follows them with its bounds', async () => {
    const part = (size) =>
      box(size, { round: size - 1 }).union(sphere(0.1).repeatGrid(size, size), { round: size - 1 });
    const node = new ShapeNode(part(1));
    const scene = new Scene().add(node);
    expect((await draw(scene, front))(29, 20)).toEqual(CLEAR);
    const { pipelines } = renderer.resources;
    Object.assign(node, { shape: part(2), shading: 'normals', maxSteps: 99 });
    expect((await draw(scene, front))(29, 20)[3]).toBe(255);
    await drawNodes(new ShapeNode(part(3)));
    expect([pipelines > 0, renderer.resources.pipelines]).toEqual([true, pipelines]);
  });

  test('is picked', () => {
    const scene = new Scene().add(new ShapeNode(sphere(1), { scale: 5, position: [0, 0, -10] }));
    const [{ distance, normal }] = pick(scene, { origin: [3, 0, 0], direction: [0, 0, -1] });
    expect([distance, ...normal]).toEqual([6, 0.6, 0, 0.8].map((each) => expect.closeTo(each, 5)));
    expect(pick(scene, { origin: [4, 4, 0], direction: [0, 0, -1] })).toEqual([]);
  });
});

describe('a ShapePlot', () => {
  test('is dark inside and bright outside, over a range that is found or given', async () => {
    const plot = new ShapePlot(circle(1));
    // The scan's outermost cells have their middles half a cell within a margin of 0.2.
    expect(plot.shownRange).toEqual([expect.closeTo(-1, 1), expect.closeTo(Math.SQRT2 * 1.2 * (127 / 128) - 1, 9)]);
    plot.scanCells = 3;
    expect(plot.shownRange).toEqual([expect.closeTo(-1, 9), expect.closeTo(Math.SQRT2 * 0.8 - 1, 9)]);
    const at = await draw(new ShapePlot(rectangle([2, 9]), { area, range: [-0.5, 0.5] }));
    expect([20, 27, 32, 39].map((x) => at(x, 20)[0])).toEqual(near(0, 0.19 * 255, 0.81 * 255, 255));
  });

  test('has Y up, in black and white, with a box of its own colour around each part', async () => {
    const shape = rectangle(1)
      .translate([0, 1])
      .union(circle(0.5).translate([1, -1]));
    const at = await draw(new ShapePlot(shape, { area, mode: 'solid', showBounds: true }));
    expect([at(20, 10)[0], at(20, 30)[0]]).toEqual([0, 255]);
    expect([at(20, 4), at(35, 30)]).toEqual(
      [0, 1].map((i) => near(...parseColor(partColor(i)).map((each) => 255 * each))),
    );
  });

  test('draws contour lines at their spacing', async () => {
    const at = await draw(
      new ShapePlot(rectangle([0.1, 9]), { area, mode: 'contours', contourSpacing: 0.5, range: [-1, 99] }),
    );
    const dark = Array.from({ length: 20 }, (_, i) => 20 + i).filter((x) => at(x, 20)[0] < 120);
    // The outline is the wider.
    expect(dark).toEqual([20, 21, 25, 30, 35]);
  });
});
