import {
  AmbientLight,
  AmbientOcclusion,
  LambertMaterial,
  loadModel,
  Mesh,
  Node,
  OrthographicCamera,
  PbrMaterial,
  PerspectiveCamera,
  Scene,
  sphereGeometry,
  Transmission,
} from 'tercet';
import { expect, test } from 'vitest';
import { block, channel, floor, largestDifference, light, painter, range, SIDE, white } from './stage.ts';

const draw = await painter();
const evenlyLit = (options, ...nodes) =>
  new Scene({ environment: null, ambientOcclusion: new AmbientOcclusion({ intensity: 1, ...options }) }).add(
    new AmbientLight({ intensity: Math.PI }),
    ...nodes,
  );
const darkest = ({ data }) => data.reduce((least, value, i) => (data[i | 3] ? Math.min(least, value) : least), 255);
const oblique = (scale = 1) =>
  new PerspectiveCamera({ position: [3 * scale, 3 * scale, 2 * scale], target: [0, 0, 0], near: scale / 10 });

test('a plane at any slant and a ball hide nothing from themselves', async () => {
  const grazing = new PerspectiveCamera({ position: [0, 0.3, 3], target: [0, 0, 0] });
  for (const camera of [undefined, oblique(), grazing])
    expect(darkest(await draw(evenlyLit({}, floor()), camera))).toBe(255);
  expect(darkest(await draw(evenlyLit({}, new Mesh(sphereGeometry(), white)), oblique()))).toBeGreaterThan(253);
});

test('the foot of a wall gets half of the sky, with no noise along it and no steps away from it', async () => {
  const camera = new OrthographicCamera({ position: [5, 5, 0], target: [0, 0, 0], height: 4, far: 20 });
  const scene = evenlyLit({ radius: 2 }, floor(), block([-1, 0, -4], [0, 4, 4]));
  // The larger the picture, the nearer to the wall its first row lies.
  expect(Math.abs(light(await draw(scene, camera, { width: 256, height: 256 }), 128, 128) - 0.5)).toBeLessThan(0.07);
  const image = await draw(scene, camera);
  for (const y of range(32, 60)) {
    const row = range(24, 40).map((x) => channel(image, x, y));
    expect(Math.max(...row) - Math.min(...row)).toBeLessThanOrEqual(1);
    expect(channel(image, 32, y + 1) - channel(image, 32, y)).toBeGreaterThanOrEqual(0);
    expect(channel(image, 32, y + 1) - channel(image, 32, y)).toBeLessThanOrEqual(7);
  }
  expect(light(image, 32, 60)).toBe(1);
});

test('what floats far before a surface leaves no halo on it', async () => {
  expect(darkest(await draw(evenlyLit({}, floor(), block([-1, 3, -1], [1, 3.2, 1]))))).toBe(255);
});

test('glass and what blends neither give nor take it, and what casts no shadow does both', async () => {
  const step = (material) => Object.assign(block([-4, 0, -4], [0, 0.3, 4], material), { castShadow: false });
  expect(light(await draw(evenlyLit({}, floor(), step(white))), 32)).toBeLessThan(0.85);
  for (const material of [
    new LambertMaterial({ opacity: 0.9 }),
    new PbrMaterial({ transmission: new Transmission() }),
  ]) {
    expect(light(await draw(evenlyLit({}, floor(), step(material))), 32)).toBe(1);
  }
  const film = block([-4, 0, -4], [4, 0.01, 4], new LambertMaterial({ alphaMode: 'blend' }));
  expect(light(await draw(evenlyLit({}, floor(), step(white), film)), 32)).toBe(1);
});

test('the picture is the same at any scale, and in tiles', async () => {
  const sized = (scale) => evenlyLit({}, new Node({ scale }).add(floor(), block([-1, 0, -1], [0.5, 1, 0.5])));
  const whole = await draw(sized(1), oblique());
  expect(darkest(whole)).toBeLessThan(230);
  for (const scale of [2 ** -20, 2 ** 20])
    expect(largestDifference(await draw(sized(scale), oblique(scale)), whole)).toBeLessThanOrEqual(1);
  expect(largestDifference(await draw(sized(1), oblique(), { tileSize: 23 }), whole)).toBeLessThanOrEqual(1);
  // A poster has fewer texels than pixels.
  const poster = { width: 900, height: 900, region: { x: 420, y: 480, width: SIDE, height: SIDE } };
  const part = await draw(sized(1), oblique(), poster);
  expect(darkest(part)).toBeLessThan(230);
  expect(largestDifference(await draw(sized(1), oblique(), { ...poster, tileSize: 32 }), part)).toBeLessThanOrEqual(1);
});

const uploads = process.env.TERCET_UPLOADS;
test.skipIf(!uploads)('the pockets of featuretype.STL show from straight above (needs TERCET_UPLOADS)', async () => {
  const scene = new Scene().add(await loadModel(`${uploads}/stl/featuretype.STL`));
  const camera = OrthographicCamera.framing(scene, { direction: [0, 1, 0] });
  const size = { width: 160, height: 160 };
  const plain = await draw(scene, camera, size);
  scene.ambientOcclusion = new AmbientOcclusion();
  const occluded = await draw(scene, camera, size);
  const covered = range(0, 160 * 160).filter((i) => plain.data[4 * i + 3]);
  const share = (accept) =>
    covered.filter((i) => accept(plain.data[4 * i] - occluded.data[4 * i])).length / covered.length;
  expect(share((loss) => loss > 20)).toBeGreaterThan(0.1);
  expect(share((loss) => loss <= 1)).toBeGreaterThan(0.3);
});

test('a bad radius or intensity is refused', async () => {
  await expect(draw(evenlyLit({ radius: -1 }))).rejects.toThrow('The radius of ambient occlusion is -1');
  await expect(draw(evenlyLit({ intensity: NaN }))).rejects.toThrow('The intensity of ambient occlusion is NaN');
});
