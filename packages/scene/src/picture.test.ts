import { cpu } from '@tercet/backend-cpu';
import { compareImages, copyImage, createImage, resizeImage, stitch } from '@tercet/image';
import { afterAll, expect, test } from 'vitest';
import { artOf, box, easel } from './2d/picture.fixture.ts';
import {
  createRenderer,
  DirectionalLight,
  GridHelper,
  LambertMaterial,
  Mesh,
  PerspectiveCamera,
  PixelShader,
  Points,
  renderImage,
  renderImagePair,
  Scene,
  Scene2D,
  ShadowMap,
  stitchOn,
  torusKnotGeometry,
} from './index.ts';

const { renderer, pixels } = await easel();

/** The CPU backend, claiming that it can draw no more than 128 pixels on a side. */
const cramped = await createRenderer({
  backend: {
    name: 'cramped',
    async start() {
      const backend = await cpu({ threads: 0 }).start();
      return { ...backend, limits: { ...backend.limits, maxTextureSize: 128 } };
    },
  },
  width: 1,
  height: 1,
  samples: 1,
});
afterAll(() => cramped.dispose());

const shaded = (color) =>
  new PixelShader({
    shader: `@fragment fn main(@builtin(position) p: vec4f) -> @location(0) vec4f { return ${color}; }`,
  });
const channel = ({ data }, k) => Array.from(data).filter((_, i) => i % 4 === k);

const scene = new Scene().add(
  new Mesh(torusKnotGeometry({ segments: 48, tubeSegments: 8 }), new LambertMaterial({ color: 'peru' })),
  new DirectionalLight({ position: [2, 3, 1], shadow: new ShadowMap({ size: 128 }) }),
  new GridHelper({ size: 4, width: 5 }),
  new Points({ positions: [0, 1, 1, 0.3, 0.2, 2] }, { size: 30 }),
);
const view = { scene, camera: new PerspectiveCamera({ position: [1, 2, 4], target: [0, 0, 0] }) };

test('supersampling gives the mean of a picture that many times as large, with widths kept', async () => {
  const options = { width: 40, height: 30, background: 'navy' };
  const large = await renderImage(renderer, view, { ...options, pixelRatio: 3 });
  const smooth = await pixels(scene, 40, 30, { camera: view.camera, background: 'navy', supersample: 3 });
  expect(compareImages(smooth, resizeImage(large, 40, 30, { filter: 'box' }), { tolerance: 0 }).share).toBe(1);
  expect(smooth.data).toEqual((await renderImage(renderer, view, { ...options, supersample: 3 })).data);
});

test('a smoothed frame with no background goes over what is there, within its viewport', async () => {
  for (const smoothing of [{ supersample: 2 }, { fxaa: { subpixelQuality: 0 } }]) {
    await pixels(shaded('vec4f(0, 0, 1, 1)'), 4, 1);
    const views = [{ scene: new Scene2D().add(box('red', 0, 0, 9, 9)), viewport: { x: 1, y: 0, width: 2, height: 1 } }];
    renderer.render(views, { background: null, ...smoothing });
    expect(artOf(await renderer.readPixels())).toBe('brrb');
  }
});

test.each([
  ['a shallow edge', (x, y) => `${y} - ${x} / 8 - 9`],
  ['a steep one', (x, y) => `${x} + ${y} / 8 - 19`],
])('FXAA brings %s closer to its true coverage', async (_, side) => {
  const edge = shaded(`vec4f(0, 0, 0, step(0, ${side('p.x', 'p.y')}))`);
  const exact = new Function('x', 'y', `return Math.min(1, Math.max(0, ${side('x', 'y')} + 0.5))`);
  const error = async (fxaa) =>
    channel(await pixels(edge, 32, 32, { fxaa }), 3).reduce(
      (sum, alpha, i) => sum + (alpha / 255 - exact((i % 32) + 0.5, (i >> 5) + 0.5)) ** 2,
      0,
    );
  expect(await error(true)).toBeLessThan((await error(false)) / 4);
});

test('FXAA leaves alone what is under its thresholds, and softens a lone pixel by its sub-pixel quality', async () => {
  const centre = async (around, peak, fxaa) => {
    const dot = shaded(`vec4f(vec3f(select(${around}.0, ${peak}.0, all(p.xy == vec2f(2.5))) / 255), 1)`);
    return (await pixels(dot, 5, 5, { fxaa })).data[4 * 12];
  };
  expect([await centre(0, 200, true), await centre(0, 200, { subpixelQuality: 0.25 })]).toEqual([50, 150]);
  // 0.0312 of 255 is 7.96, and 0.166 of 240 is 39.8.
  expect([await centre(0, 7, true), await centre(0, 8, true), await centre(0, 4, { edgeThresholdMin: 0 })]).toEqual([
    7, 2, 1,
  ]);
  expect([await centre(204, 240, true), await centre(200, 240, true)]).toEqual([240, 210]);
  expect(await centre(204, 240, { edgeThreshold: 0.1 })).toBe(213);
});

test('a dark gradient has more than 1,024 levels at 16 bits', async () => {
  const ramp = { scene: shaded('vec4f(vec3f(p.x / 4096 / 16), 1)') };
  const levels = async (options) =>
    new Set(channel(await renderImage(renderer, ramp, { width: 4096, height: 1, ...options }), 0)).size;
  expect(await levels({})).toBe(17);
  expect(await levels({ depth: 16, samples: 4 })).toBeGreaterThan(1024);
});

test('16 bits come with straight alpha', async () => {
  const { data } = await renderImage(
    renderer,
    { scene: new Scene2D() },
    { width: 1, height: 1, depth: 16, background: [1, 0.5, 0, 0.25] },
  );
  expect(data).toEqual(Uint16Array.of(65535, 32768, 0, 16384));
});

test.each([{}, { samples: 4, depth: 16 }, { supersample: 2 }, { fxaa: true }])(
  'tiles leave no seams: %o',
  async (more) => {
    const inset = { ...view, viewport: { x: 100, y: 90, width: 50, height: 50 } };
    const options = { width: 201, height: 150, background: 'white', ...more };
    const [whole, tiled] = [
      await renderImage(renderer, [view, inset], options),
      await renderImage(cramped, [view, inset], options),
    ];
    // A vertex half way between two steps of a pixel may round either way.
    expect(compareImages(tiled, whole, { tolerance: 1 }).share).toBeGreaterThan(0.999);
    const region = { x: 60, y: 50, width: 30, height: 20 };
    const part = await renderImage(renderer, [view, inset], { ...options, region });
    expect(compareImages(part, copyImage(whole, region), { tolerance: 1 }).share).toBeGreaterThan(0.995);
  },
);

test('a picture leaves the last frame and no textures behind, and can be stopped', async () => {
  const before = await pixels(shaded('vec4f(1, 0, 0, 1)'), 2, 1);
  const blue = { scene: shaded('vec4f(0, 0, 1, 1)') };
  await renderImage(renderer, blue, { supersample: 2, fxaa: true });
  const { textures } = renderer.resources;
  await renderImage(renderer, blue, { supersample: 3, depth: 16 });
  expect(renderer.resources.textures).toBe(textures);
  expect(await renderer.readPixels()).toEqual(before);
  await expect(renderImage(renderer, blue, { signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
});

test('a pair is the picture and its mean within a box', async () => {
  const stripes = { scene: shaded('vec4f(f32(u32(p.x) & 1), 0, 0, 1)') };
  const { full, small } = await renderImagePair(renderer, stripes, {
    width: 8,
    height: 4,
    small: { width: 2, height: 2 },
  });
  expect(artOf(full)).toBe('krkrkrkr krkrkrkr krkrkrkr krkrkrkr');
  expect(small).toEqual({ width: 2, height: 1, data: Uint8Array.of(128, 0, 0, 255, 128, 0, 0, 255) });
});

test.each([8, 16])('a stitch on a backend agrees with one in memory, at %i bits', async (depth) => {
  const noise = (width, height, seed) => {
    const image = createImage(width, height, { depth });
    image.data.set(image.data.map((_, i) => (i % 28 === 3 ? 0 : Math.imul(i + seed, 0x9e3779b1) >>> 11)));
    return image;
  };
  const [source, options] = [noise(170, 140, 5), { x: -9, y: 20, alpha: 0.83 }];
  const expected = stitch(noise(150, 155, 1), source, options);
  const { data } = await stitchOn(cramped, noise(150, 155, 1), source, options);
  const errors = Array.from(data, (sample, i) => Math.abs(sample - expected.data[i])).filter(Boolean);
  expect(Math.max(0, ...errors)).toBeLessThanOrEqual(1);
  expect(errors.length).toBeLessThan(data.length / 200);
});

test.each([
  [{ supersample: 1.5 }, 'supersample is 1.5'],
  [{ fxaa: { edgeThreshold: 2 } }, 'edgeThreshold is 2'],
  [{ depth: 12 }, 'depth is 12'],
  [{ width: 0 }, 'Cannot draw 0×'],
  [{ width: 9, height: 9, region: { x: 5, y: 0, width: 5, height: 1 } }, 'inside 9×9'],
])('a mistake is named: %o', (options, message) =>
  expect(renderImage(renderer, view, options)).rejects.toThrow(message),
);
