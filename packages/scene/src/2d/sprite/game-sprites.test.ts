import { expect, test } from 'vitest';
import {
  AnimatedSprite,
  alphaHitArea,
  Camera2D,
  FrameAnimation,
  NineSliceSprite,
  Node2D,
  Scene2D,
  Sprite,
  TextureRegion,
  TilingSprite,
} from '../../index.ts';
import { box, easel, textureOf } from '../picture.fixture.ts';

const { art } = await easel();
const sceneOf = (...nodes) => new Scene2D().add(...nodes);
/** The picture 'rg. by.', trimmed and stored a quarter turn clockwise among white texels. */
const turned = new TextureRegion(textureOf('wbr wyg www'), {
  x: 1,
  y: 0,
  width: 2,
  height: 2,
  rotated: true,
  trim: { x: 0, y: 0, width: 3, height: 2 },
});

test('a nine-slice sprite keeps its corners, stretches the rest, and follows a new size', async () => {
  const panel = new NineSliceSprite(textureOf('rrgb kkwy'), { border: [1, 1, 0, 2], width: 6, height: 3 });
  expect(await art(sceneOf(panel), 6, 3)).toBe('rrgggb kkwwwy kkwwwy');
  Object.assign(panel, { width: 5, height: 2, x: 6, anchorX: 1 });
  expect(await art(sceneOf(panel), 6, 3)).toBe('.rrggb .kkwwy ......');
  panel.border = 3;
  await expect(art(sceneOf(panel), 6, 3)).rejects.toThrow('A border of 3 does not fit a picture of 4×2');
});

test('a tiling sprite repeats a texture or a region, scrolls, and follows an edit', async () => {
  const texture = textureOf('rgb');
  expect(await art(sceneOf(new TilingSprite(texture, { width: 7, tileX: 3e9 + 2, tileScale: 2 })), 8, 1)).toBe(
    'bbrrggb.',
  );
  const scene = sceneOf(new TilingSprite(turned, { width: 5, height: 3 }));
  expect(await art(scene, 5, 3)).toBe('rg.rg by.by rg.rg');
  turned.texture.image.data.fill(255, 8, 12);
  turned.texture.update();
  expect(await art(scene, 5, 1)).toBe('wg.wg');
});

test('a camera that snaps keeps texels whole', async () => {
  const scene = sceneOf(new Sprite(textureOf('rgb', { mipFilter: 'none' })));
  const from = (snap) => art(scene, 5, 1, { camera: new Camera2D({ x: 1.2, y: 0.4, snap }) });
  expect([await from(true), (await from(false)).includes('?')]).toEqual(['.rgb.', true]);
});

test('hit tests pass through a node that opts out, and through the clear texels of a sprite that asks', () => {
  const floor = box('white', 0, 0, 9, 9);
  const sprite = new Sprite(turned, { x: 6, anchorX: 1, scale: 2, hitArea: alphaHitArea() });
  const holed = new Sprite(textureOf('r.'), { y: 5, hitArea: alphaHitArea() });
  const scene = sceneOf(floor, sprite, holed, new Node2D({ hittable: false }).add(box('red', 0, 0, 9, 9)));
  const hits = [
    [3, 3],
    [5, 3],
    [0.5, 5.5],
    [1.5, 5.5],
  ].map((point) => scene.hitTest(...point));
  expect(hits.map((node) => [sprite, holed, floor].indexOf(node))).toEqual([0, 2, 1, 2]);
});

test("an animation that starts 'now' begins with the next frame", async () => {
  const once = new FrameAnimation([textureOf('r'), textureOf('g')], { durations: 1, repeat: 1 });
  const scene = sceneOf(new AnimatedSprite(once, { start: 'now' }));
  expect([await art(scene, 1, 1, { time: 5 }), await art(scene, 1, 1, { time: 6.5 })]).toEqual(['r', 'g']);
});
