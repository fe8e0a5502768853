import { cpu } from '@tercet/backend-cpu';
import { compareImages, createImage } from '@tercet/image';
import { mat4 } from '@tercet/math';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import {
  boxGeometry,
  createRenderer,
  Geometry,
  InstancedMesh,
  Mesh,
  Node,
  OrthographicCamera,
  PerspectiveCamera,
  planeGeometry,
  renderImage,
  Scene,
  Skin,
  sphereGeometry,
  Texture,
  Transparency,
  UnlitMaterial,
} from '../../../index.ts';

const SIDE = 32;
const renderer = await createRenderer({ backend: cpu({ threads: 0 }), width: SIDE, height: SIDE, background: 'black' });
afterAll(() => renderer.dispose());

/** It sees x and y from -1 to 1. */
const headOn = new OrthographicCamera({ height: 2, position: [0, 0, 10] });
const oblique = new PerspectiveCamera({ position: [1.5, 1, 2.5], target: [0, 0, 0] });

function draw(nodes, camera = headOn) {
  renderer.render(new Scene().add(...nodes), camera);
  return renderer.readPixels();
}

const rgbAt = ({ data }, x, y) => [...data.subarray(4 * (SIDE * y + x), 4 * (SIDE * y + x) + 3)];
const near = (rgb) => rgb.map((value) => expect.toSatisfy((found) => Math.abs(found - value) <= 2, `${value} ± 2`));
const tinted = (color, options) =>
  new UnlitMaterial({ color, opacity: 0.5, transparency: new Transparency(), ...options });
const PRIMARIES = ['red', 'lime', 'blue'];
/** Half-clear red over green over blue, on black. */
const RED_GREEN_BLUE = near([128, 64, 32]);

/** Squares from -1 to 1 at these depths, in one geometry. */
const sheets = (depths, rest = {}) =>
  new Geometry({
    positions: depths.flatMap((z) => [-1, -1, z, 1, -1, z, 1, 1, z, -1, 1, z]),
    indices: depths.flatMap((_, i) => [0, 1, 2, 0, 2, 3].map((corner) => 4 * i + corner)),
    ...rest,
  });
const eachCorner = (...values) => values.flatMap((value) => [value, value, value, value].flat());
const RGB = eachCorner([1, 0, 0], [0, 1, 0], [0, 0, 1]);

test.each([
  [0, 1, 2],
  [1, 0, 2],
  [2, 1, 0],
])('nested shells made in the order %i, %i, %i look as if drawn from the inside out, edges too', async (...order) => {
  const shell = (i, options) =>
    new Mesh(sphereGeometry({ radius: 1 - 0.3 * i, segments: 12 }), tinted(PRIMARIES[i], options));
  const insideOut = [2, 1, 0].map((i) => shell(i, { transparency: undefined }));
  const found = await draw(
    order.map((i) => shell(i)),
    oblique,
  );
  expect(rgbAt(found, 16, 16)).toEqual(RED_GREEN_BLUE);
  // The depth of a sliver that is seen edge on is ill defined at the centre of a pixel, so one pixel may differ.
  expect(compareImages(found, await draw(insideOut, oblique), { tolerance: 0 }).share).toBeGreaterThan(0.999);
});

test('the backs of nested boxes lie behind what is inside them', async () => {
  const nested = [1.5, 1].map(
    (scale, i) => new Mesh(boxGeometry(), tinted(PRIMARIES[i], { doubleSided: true }), { scale }),
  );
  expect(rgbAt(await draw(nested, oblique), 16, 16)).toEqual(near([255 * (1 / 2 + 1 / 16), 255 * (1 / 4 + 1 / 8), 0]));
});

test('any sheets that cross are blended in the order of their depths at each pixel', async () => {
  const tenths = fc.integer({ min: -10, max: 10 }).map((value) => value / 10);
  const planes = fc.array(fc.tuple(tenths, tenths, tenths), { minLength: 2, maxLength: 6 });
  const property = fc.asyncProperty(planes, async (slopes) => {
    const depthOf = ([a, b, c], x, y) => a * x + b * y + c;
    const meshes = slopes.map((plane, i) => {
      const positions = [
        [-2, -2],
        [6, -2],
        [-2, 6],
      ].flatMap(([x, y]) => [x, y, depthOf(plane, x, y) / 2]);
      return new Mesh(new Geometry({ positions }), tinted(PRIMARIES[i % 3]));
    });
    const image = await draw(meshes);
    for (let pixel = 0; pixel < SIDE * SIDE; pixel += 37) {
      const [x, y] = [pixel % SIDE, Math.floor(pixel / SIDE)];
      const hits = slopes
        .map((plane, i) => ({ channel: i % 3, z: depthOf(plane, (x + 0.5) / 16 - 1, 1 - (y + 0.5) / 16) }))
        .sort((a, b) => a.z - b.z);
      if (hits.some(({ z }, i) => i > 0 && z - hits[i - 1].z < 0.03)) continue;
      const over = (under, { channel }) => under.map((value, i) => (value + (i === channel ? 255 : 0)) / 2);
      expect(rgbAt(image, x, y)).toEqual(near(hits.reduce(over, [0, 0, 0])));
    }
  });
  await fc.assert(property, { seed: 15, numRuns: 25 });
});

test.each(
  Object.entries({
    triangles: () => new Mesh(sheets([1, 0, -1], { colors: RGB }), tinted('white')),
    groups() {
      const groups = [0, 1, 2].map((material) => ({ start: 6 * material, count: 6, material }));
      return new Mesh(
        sheets([1, 0, -1], { groups }),
        PRIMARIES.map((color) => tinted(color)),
      );
    },
    instances() {
      const mesh = new InstancedMesh(sheets([0]), tinted('white'), 3);
      for (const [i, color] of PRIMARIES.entries()) {
        mesh.setMatrixAt(i, mat4.compose([0, 0, 1 - i], [0, 0, 0, 1], [1, 1, 1]));
        mesh.setColorAt(i, color);
      }
      return mesh;
    },
    'skinned parts'() {
      const joints = eachCorner([0, 0, 0, 0], [1, 0, 0, 0], [2, 0, 0, 0]);
      const geometry = sheets([0, 0, 0], { colors: RGB, joints, weights: joints.map((_, i) => Number(i % 4 === 0)) });
      return new Mesh(geometry, tinted('white'), {
        skin: new Skin([1, 0, -1].map((z) => new Node({ position: [0, 0, z] }))),
      });
    },
  }),
)('the %s of one mesh are put in order', async (_, make) => {
  expect(rgbAt(await draw([make()]), 10, 20)).toEqual(RED_GREEN_BLUE);
});

test('surfaces beyond the last layer are still drawn, once each', async () => {
  const material = tinted('white', { opacity: 0.2, transparency: new Transparency({ layers: 2 }) });
  const image = await draw([new Mesh(sheets([2, 1, 0, -1, -2]), material)]);
  expect(rgbAt(image, 10, 20)).toEqual(near([1, 1, 1].map(() => 255 * (1 - 0.8 ** 5))));
  material.transparency.layers = 0;
  expect(() => draw([new Mesh(sheets([0]), material)])).toThrow('Transparency has 0 layers');
});

test('a blended mesh with an alpha of 1 is one opaque draw, until its opacity changes', async () => {
  const solid = (alphaMode) =>
    new Mesh(sheets([0.5, 0, -0.5], { colors: RGB }), tinted('white', { opacity: 1, alphaMode }));
  const mesh = solid('blend');
  const found = await draw([mesh], oblique);
  expect(renderer.stats).toMatchObject({ draws: 1, passes: 1 });
  expect(found.data).toEqual((await draw([solid('opaque')], oblique)).data);
  mesh.material.opacity = 0.5;
  expect(rgbAt(await draw([mesh]), 10, 20)).toEqual(RED_GREEN_BLUE);
});

test('the solid texels of a map hide what is behind them, and the others show it', async () => {
  const image = {
    width: 3,
    height: 1,
    data: Uint8Array.from([255, 128, 0].flatMap((alpha) => [255, 255, 255, alpha])),
  };
  const map = new Texture(image, { filter: 'nearest' });
  const uvs = [0, 1, 2].flatMap(() => [0, 0, 1, 0, 1, 1, 0, 1]);
  const found = await draw([
    new Mesh(sheets([1, 0, -1], { colors: RGB, uvs }), tinted('white', { map, opacity: 1, alphaMode: 'blend' })),
  ]);
  expect([4, 16, 28].map((x) => rgbAt(found, x, 9))).toEqual([[255, 0, 0], RED_GREEN_BLUE, [0, 0, 0]]);
});

test('the tiles of a poster agree with the whole', async () => {
  const crossing = PRIMARIES.map((color, i) =>
    Object.assign(new Mesh(boxGeometry({ width: 2, depth: 0.3 }), tinted(color, { doubleSided: true })), {
      yaw: i,
      roll: i / 3,
    }),
  );
  const view = { scene: new Scene().add(...crossing), camera: oblique };
  const whole = await renderImage(renderer, view, { width: 96, height: 96 });
  const tiled = await renderImage(renderer, view, { width: 96, height: 96, tileSize: 64 });
  expect(compareImages(tiled, whole, { tolerance: 2 }).share).toBeGreaterThan(0.999);
});

test('separate convex meshes take the same draws and give the same bytes as without it', async () => {
  const drawGrid = async (transparency) => {
    const [cube, material] = [boxGeometry(), tinted('orange', { transparency })];
    const places = Array.from({ length: 64 }, (_, i) => [i & 3, (i >> 2) & 3, i >> 4].map((step) => 0.4 * step - 0.6));
    const { data } = await draw(
      places.map((position) => new Mesh(cube, material, { position, scale: 0.2 })),
      oblique,
    );
    return { data, ...renderer.stats };
  };
  expect(await drawGrid(new Transparency())).toEqual(await drawGrid(undefined));
});

test('a small pane under a large one is behind it, though its centre is nearer', async () => {
  const camera = new PerspectiveCamera({ position: [0, 1, 4], target: [0, -0.3, 2] });
  const pane = (color, position, scale) =>
    Object.assign(new Mesh(planeGeometry(), tinted(color), { position, scale }), { pitch: -Math.PI / 2 });
  const image = await draw([pane('red', [0, 0, 0], 6), pane('lime', [0, -0.3, 2], 1)], camera);
  expect(rgbAt(image, 16, 16)).toEqual(near([128, 64, 0]));
});

/** A white square with 8 texels to a pixel, masked by the alpha that `alphaAt(x, y)` gives. */
function drawMask(alphaAt, transparency, alphaCutoff = 0.5) {
  const image = createImage(256, 256, { fill: [1, 1, 1] });
  for (let i = 0; i < 256 * 256; i++) image.data[4 * i + 3] = alphaAt(i & 255, i >> 8);
  const material = new UnlitMaterial({ map: new Texture(image), alphaMode: 'mask', alphaCutoff, transparency });
  return draw([new Mesh(planeGeometry({ width: 2, height: 2 }), material)]);
}

const meanOf = ({ data }) => data.reduce((sum, value, i) => sum + (i % 4 ? 0 : value), 0) / SIDE ** 2 / 255;

test.each([
  ['an upright line', (x) => x >= 99 && x < 101, 2 / 256],
  ['a slanting line', (x, y) => Math.abs(x - 40 - 0.6 * y) < 1.5, 3 / 256],
  ['a fine mesh', (x, y) => x % 16 < 2 || y % 16 < 2, 60 / 256],
])(
  '%s in a mask vanishes from afar without it, and keeps its share of the picture with it',
  async (_, isInk, share) => {
    const alphaAt = (x, y) => (isInk(x, y) ? 255 : 0);
    expect(meanOf(await drawMask(alphaAt, undefined))).toBe(0);
    expect(meanOf(await drawMask(alphaAt, new Transparency())) / share).toSatisfy((ratio) => Math.abs(ratio - 1) < 0.2);
  },
);

test.each([
  ['a disc', (x, y) => (Math.hypot(x - 120, y - 131) < 90 ? 255 : 0), 0.5],
  ['a ramp', (x) => x, 0.75],
  ['a haze below the cutoff', () => 120, 0.5],
])('%s in a mask keeps its picture', async (_, alphaAt, cutoff) => {
  const plain = await drawMask(alphaAt, undefined, cutoff);
  expect(compareImages(await drawMask(alphaAt, new Transparency(), cutoff), plain, { tolerance: 0 }).share).toBe(1);
});
