import { expect, test } from 'vitest';
import { recordingRenderer } from '../../renderer/src/renderer/recorder.fixture.ts';
import {
  boxGeometry,
  checkerTexture,
  DirectionalLight,
  LambertMaterial,
  Mesh,
  PerspectiveCamera,
  RenderTexture,
  Scene,
  ShadowMap,
  WireframeMaterial,
} from './index.ts';

const camera = new PerspectiveCamera({ position: [0, 0, 4] });
const crate = () => new Mesh(boxGeometry(), new LambertMaterial({ map: checkerTexture({ size: 4 }) }));
const coded = (code) => expect.objectContaining({ code });

test('sizes and viewports are in CSS pixels', async () => {
  const { renderer, log, draws } = await recordingRenderer({ width: 30, height: 20, pixelRatio: 1.5 });
  renderer.render([{ scene: new Scene().add(crate()), camera, viewport: { x: 20, y: -2, width: 20, height: 10 } }]);
  expect(log.frames[0][0].target).toMatchObject({ width: 45, height: 30 });
  expect(draws()[0].scissor).toEqual({ x: 30, y: 0, width: 15, height: 12 });
  renderer.resize(10, 8);
  expect(await renderer.readPixels()).toMatchObject({ width: 15, height: 12 });
  expect(() => renderer.resize(0, 8)).toThrow(coded('invalid-argument'));
  expect(() => renderer.resize(5000, 8)).toThrow(coded('limit-exceeded'));
});

test('an overlay gets a pass of its own, over the premultiplied background', async () => {
  const { renderer, log } = await recordingRenderer({ background: [1, 0.5, 0, 0.5] });
  const scene = new Scene().add(crate());
  renderer.render([
    { scene, camera },
    { scene, camera },
  ]);
  expect(log.frames[0].map(({ clear }) => clear)).toEqual([[0.5, 0.25, 0, 0.5], undefined]);
});

test('a pass is final only if no shader can read what it draws', async () => {
  const { renderer, log } = await recordingRenderer();
  const scene = new Scene().add(crate());
  const finals = (options) => {
    renderer.render(scene, camera, options);
    return log.frames.at(-1).map(({ final }) => final);
  };
  expect(finals({})).toEqual([true]);
  expect(finals({ fxaa: true, supersample: 2 })).toEqual([false, false, true]);
  expect(finals({ target: new RenderTexture({ width: 4, height: 4 }) })).toEqual([false]);
});

test('pixels are read with straight alpha unless they are wanted as stored', async () => {
  const { renderer } = await recordingRenderer();
  expect((await renderer.readPixels()).data[0]).toBe(255);
  expect((await renderer.readPixels({ premultiplied: true })).data[0]).toBe(128);
});

test('resource counts stay flat over 1,000 frames that create and release things', async () => {
  const { renderer } = await recordingRenderer({}, { keep: false });
  const scene = new Scene();
  const counts = new Set();
  for (let frame = 0; frame < 1000; frame++) {
    const mesh = crate();
    const target = new RenderTexture({ width: 8 + frame, height: 8 });
    mesh.add(new Mesh(mesh.geometry, new WireframeMaterial()));
    renderer.render(scene.add(mesh), camera, { target });
    scene.remove(mesh);
    mesh.dispose();
    target.dispose();
    counts.add(JSON.stringify(renderer.resources));
  }
  expect([...counts]).toEqual(['{"buffers":1,"textures":0,"pipelines":3}']);
});

test('a released resource is a named error, which spoils no later frame', async () => {
  const { renderer, log } = await recordingRenderer();
  const mesh = crate();
  const scene = new Scene().add(mesh);
  mesh.material.map.dispose();
  expect(() => renderer.render(scene, camera)).toThrow(coded('released-resource'));
  expect(log.frames).toHaveLength(0);
  mesh.material.map = undefined;
  renderer.render(scene, camera);
  expect(renderer.stats.draws).toBe(1);
  renderer.dispose();
  expect(() => renderer.render(scene, camera)).toThrow(coded('disposed'));
  expect(() => renderer.render(new Scene(), camera)).toThrow(coded('disposed'));
});

test('after each loss it names the render textures, uploads everything and repeats the frame', async () => {
  const { renderer, log } = await recordingRenderer();
  const target = new RenderTexture({ width: 8, height: 8 });
  const scene = new Scene().add(crate(), new DirectionalLight({ shadow: new ShadowMap() }));
  const named = [];
  renderer.on('restored', ({ renderTextures }) => {
    named.push(...renderTextures);
    renderer.render(new Scene(), camera, { target });
  });
  renderer.render(new Scene(), camera, { target });
  renderer.render(scene, camera);
  const work = () => [
    log.frames.splice(0).map((passes) => passes.length),
    log.textureWrites.splice(0).length,
    log.bufferWrites.splice(0).length,
  ];
  const first = work();
  for (let loss = 1; loss <= 3; loss++) {
    log.lose('test');
    await Promise.resolve();
    await renderer.readPixels();
    expect(work()).toEqual(first);
    expect(named.map((texture) => texture === target)).toEqual(Array(loss).fill(true));
  }
});

test('mistaken arguments say what to do', async () => {
  const { renderer } = await recordingRenderer();
  expect(() => renderer.render(new Scene())).toThrow('needs a 3D camera');
  expect(() => renderer.render(crate(), camera)).toThrow('Add other nodes to one');
  await expect(recordingRenderer({ width: undefined })).rejects.toThrow('a width and a height');
  await expect(recordingRenderer({ samples: 2 })).rejects.toThrow('Use 1 or 4');
});

test('a frame that streams more than a buffer holds does not spoil the next', async () => {
  const { renderer } = await recordingRenderer({}, { keep: false });
  const streaming = (bytes) => () => renderer.render({ draw: (context) => void context.stream(bytes) });
  expect(streaming(2 ** 28 + 4)).toThrow('too large');
  expect(streaming(4)).not.toThrow();
});
