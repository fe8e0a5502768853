import {
  Bloom,
  boxGeometry,
  checkerTexture,
  createRenderer,
  DirectionalLight,
  LambertMaterial,
  Mesh,
  PerspectiveCamera,
  PixelShader,
  RenderTexture,
  Scene,
  Scene2D,
  ShaderMaterial,
  ShadowMap,
  Sprite,
  UnlitMaterial,
} from 'tercet';
import { cpu } from 'tercet/cpu';
import { expect, onTestFinished, test, vi } from 'vitest';

async function start(options = {}) {
  const renderer = await createRenderer({ backend: cpu({ threads: 0 }), width: 32, height: 32, ...options });
  onTestFinished(() => renderer.dispose());
  return renderer;
}

const fill = (color) =>
  new PixelShader({ shader: `@fragment fn f() -> @location(0) vec4f { return vec4f(${color}); }` });

test('after compile, no frame makes a pipeline or WebAssembly, not even for what was behind the camera', async () => {
  const renderer = await start({ fxaa: true });
  const scene = new Scene({ bloom: new Bloom() }).add(
    new DirectionalLight({ position: [1, 2, 3], shadow: new ShadowMap({ size: 32 }) }),
    new Mesh(boxGeometry(), new LambertMaterial(), { position: [0, 0, -3] }),
    new Mesh(boxGeometry(), new UnlitMaterial({ map: checkerTexture({ size: 8 }) }), { position: [0, 0, 3] }),
  );
  const camera = new PerspectiveCamera();
  const modules = vi.spyOn(WebAssembly, 'Module');
  await renderer.compile(scene, camera);
  const compiled = [renderer.resources.pipelines, modules.mock.calls.length];
  expect(Math.min(...compiled)).toBeGreaterThan(3);
  for (const yaw of [0, Math.PI]) {
    camera.yaw = yaw;
    renderer.render(scene, camera);
    expect((await renderer.readPixels()).data[4 * (16 * 32 + 16) + 3]).toBe(255);
    expect(renderer.stats).toMatchObject({ drawn: 1, culled: 1 });
  }
  expect([renderer.resources.pipelines, modules.mock.calls.length]).toEqual(compiled);
});

test('compile changes neither the picture, a target, the statistics nor the number of textures', async () => {
  const renderer = await start();
  const target = new RenderTexture({ width: 4, height: 4, format: 'rgba16float' });
  const [red, green] = [fill('1, 0, 0, 1'), fill('0, 1, 0, 1')];
  renderer.render(red, undefined, { target });
  renderer.render(red);
  const [stats, { textures }] = [{ ...renderer.stats }, renderer.resources];
  await Promise.all([
    renderer.compile([{ scene: green }, { scene: green }]),
    renderer.compile(green, undefined, { target }),
  ]);
  expect([...(await renderer.readPixels()).data.subarray(0, 4)]).toEqual([255, 0, 0, 255]);
  expect([...(await renderer.readPixels({ target })).data.subarray(0, 4)]).toEqual([1, 0, 0, 1]);
  expect([renderer.stats, renderer.resources]).toMatchObject([stats, { textures, pipelines: 4 }]);
});

test('what is cached as a texture is still drawn in the first frame after compile', async () => {
  const renderer = await start();
  const sprite = new Sprite(checkerTexture({ size: 32, colors: ['red', 'red'] }));
  sprite.cache = 'texture';
  const scene = new Scene2D().add(sprite);
  await renderer.compile(scene);
  renderer.render(scene);
  expect([...(await renderer.readPixels()).data.subarray(0, 4)]).toEqual([255, 0, 0, 255]);
});

test('compile rejects with what render would throw, and the renderer draws on', async () => {
  const renderer = await start();
  const shader = `@vertex fn v(@location(0) heat: f32) -> @builtin(position) vec4f { return vec4f(heat); }
    @fragment fn f() -> @location(0) vec4f { return vec4f(1); }`;
  const scene = new Scene().add(new Mesh(boxGeometry(), new ShaderMaterial({ shader }), { position: [0, 0, 9] }));
  await expect(renderer.compile(scene, new PerspectiveCamera())).rejects.toThrow("the vertex input 'heat'");
  renderer.render(fill('0, 0, 1, 1'));
  expect([...(await renderer.readPixels()).data.subarray(0, 4)]).toEqual([0, 0, 255, 255]);
});
