import {
  Bloom,
  checkerTexture,
  compareImages,
  createImage,
  createRenderer,
  imageEnvironment,
  Mesh,
  MipmappedRenderTexture,
  OrthographicCamera,
  PbrMaterial,
  PerspectiveCamera,
  PixelShader,
  planeGeometry,
  RenderTexture,
  renderImage,
  Scene,
  Scene2D,
  Skybox,
  Sprite,
  srgbToLinear,
  Texture,
} from 'tercet';
import { cpu } from 'tercet/cpu';
import { afterAll, expect, test } from 'vitest';

const SIDE = 64;
const renderer = await createRenderer({ backend: cpu({ threads: 0 }), width: SIDE, height: SIDE, samples: 1 });
const target = new RenderTexture({ width: SIDE, height: SIDE, format: 'rgba16float', samples: 1 });
afterAll(() => renderer.dispose());

const camera = new OrthographicCamera({ height: SIDE, position: [0, 0, 9] });
const glowing = (emissiveIntensity, side = SIDE) =>
  new Mesh(
    planeGeometry({ width: side, height: side }),
    new PbrMaterial({ color: 'black', emissive: 'white', emissiveIntensity }),
  );

/** The red channel of each pixel, in linear light. */
async function lightOf(scene, from = camera) {
  renderer.render(scene, from, { target, background: 'black' });
  return [...(await renderer.readPixels({ target })).data.filter((_, i) => i % 4 === 0)].map(srgbToLinear);
}

test.each([
  ['none', 20, 20],
  // Middle grey, through Wrensch's polynomial and through Hill's fit.
  ['agx', 0.18, 0.214],
  ['aces', 0.18, 0.213],
  ['aces', 1000, 1],
])('the tone mapping %s turns a light of %f into %f', async (toneMapping, light, expected) => {
  const [seen] = await lightOf(new Scene({ environment: null, toneMapping }).add(glowing(light)));
  expect(seen / expected).toBeCloseTo(1, 1);
});

test('bloom spreads the stated share of the light over its threshold, and leaves a dim scene alone', async () => {
  const options = { environment: null, toneMapping: 'none' };
  const bloom = new Bloom({ strength: 0.01, threshold: 2, radius: 0.5 });
  const sum = (values) => values.reduce((total, value) => total + value);
  const halo = (await lightOf(new Scene({ ...options, bloom }).add(glowing(42, 2)))).filter((light) => light < 1);
  // Part of the glow falls on the square itself.
  expect(sum(halo) / (0.01 * 40 * 4)).toBeGreaterThan(0.4);
  expect(sum(halo) / (0.01 * 40 * 4)).toBeLessThan(1);
  const dim = (more) => lightOf(new Scene({ ...options, ...more }).add(glowing(0.9, 8)));
  expect(sum(await dim({ bloom }))).toBeCloseTo(sum(await dim()), 1);
});

test('bloom is the same in the tiles of a poster, and becomes alpha over nothing', async () => {
  const view = { scene: new Scene({ bloom: new Bloom() }).add(glowing(30, 4)), camera };
  const [whole, tiled] = [await renderImage(renderer, view), await renderImage(renderer, view, { tileSize: 40 })];
  expect(compareImages(whole, tiled, { tolerance: 0 }).share).toBe(1);
  const alphaAt = (x) => whole.data[4 * (32 * SIDE + x) + 3];
  expect([alphaAt(32), alphaAt(36) > alphaAt(44), alphaAt(44) > alphaAt(60)]).toEqual([255, true, true]);
});

test('a skybox shows the panorama in the direction of view, turned and exposed as the scene says', async () => {
  // The light rises from 0 at the left edge to 1 at the right. +X is at the centre, and -Z a quarter of the way along.
  const image = createImage(64, 32, { depth: 'float' });
  image.data.set(image.data.map((_, i) => (i % 4 === 3 ? 1 : (((i >> 2) % 64) + 0.5) / 64)));
  const settings = {
    environment: imageEnvironment(image),
    toneMapping: 'none',
    exposure: 2,
    environmentRotation: Math.PI / 2,
  };
  for (const options of [{}, { map: new Texture(image) }]) {
    for (const from of [new PerspectiveCamera(), camera]) {
      const light = await lightOf(new Scene(settings).add(new Skybox({ ...options, intensity: 0.75 })), from);
      expect(light[32 * SIDE + 32]).toBeCloseTo(0.5 * 2 * 0.75, 1);
    }
  }
});

test('the last level of a mipmapped render texture is its mean, also at an odd size', async () => {
  const map = new MipmappedRenderTexture({ width: 15, height: 5, samples: 1 });
  const third = new Sprite(checkerTexture({ size: 1, colors: ['red', 'red'] }), { x: 10, width: 5, height: 5 });
  renderer.render(new Scene2D().add(third), undefined, { target: map, background: 'blue' });
  const shader = `@group(0) @binding(0) var map: texture_2d<f32>;
    @fragment fn main() -> @location(0) vec4f { return textureLoad(map, vec2i(), textureNumLevels(map) - 1); }`;
  renderer.render(new PixelShader({ shader, textures: { map } }));
  const [red, , blue] = (await renderer.readPixels()).data;
  expect(Math.max(Math.abs(red - 85), Math.abs(blue - 170))).toBeLessThanOrEqual(1);
});
