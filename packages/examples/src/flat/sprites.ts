import {
  AnimatedSprite,
  boxGeometry,
  Camera2D,
  FrameAnimation,
  Graphics,
  LambertMaterial,
  Mesh,
  NineSliceSprite,
  Node2D,
  PerspectiveCamera,
  packAtlas,
  RenderTexture2D,
  Scene,
  Scene2D,
  Sprite,
  Texture,
  TextureRegion,
  TilingSprite,
} from 'tercet';
import type { Example } from '../example.ts';
import { testCard } from '../test-card.ts';
import { backdrop, badge, badgeImage, card, flat, glow, spot, tileSheet } from './props.ts';

export const transforms = flat(
  'Sprites that are scaled, turned, skewed, pivoted, anchored, tinted and faded by their parents.',
  () => {
    const image = card();
    const arm = new Node2D({ x: 130, y: 95, tint: '#ffd0a0', alpha: 0.7 }).add(
      new Sprite(image, { anchor: 0.5, scale: 1.4 }),
      new Sprite(image, { x: 20, pivotY: 16, scaleY: -1, alpha: 0.6, tint: 'cyan' }),
    );
    const nodes = [
      backdrop(),
      new Sprite(image, { x: 8, y: 8 }),
      new Sprite(image, { x: 70, y: 10, skewX: 0.5, skewY: 0.1 }),
      new Sprite(image, { x: 190, y: 50, anchor: 1, scale: 0.5 }),
      new Sprite(image, { x: 40, y: 100, anchor: 0.5, rotation: -1.1, scaleX: 1.8 }),
      arm,
    ];
    return { nodes, update: (time) => Object.assign(arm, { rotation: 0.4 + time }) };
  },
);

export const drawingOrder = flat(
  'Layers before orders before z-indices before the tree.',
  () => {
    const image = badge(64);
    const places = [{ layer: 1 }, { order: 2 }, { zIndex: 3 }, {}, { zIndex: -1 }, { layer: -1, order: 9 }, {}];
    const sprites = places.map((place, i) => new Sprite(image, { x: 4 + 22 * i, y: 6 + 13 * i, ...place }));
    return { nodes: [Object.assign(backdrop(), { layer: -2 }), new Node2D().add(...sprites)] };
  },
  { samples: 1 },
);

export const atlasPages = flat(
  'Trimmed, turned and animated regions from several pages, in one draw.',
  () => {
    const sizes = [20, 24, 28, 32, 36, 40];
    const atlas = packAtlas(
      Object.fromEntries(
        sizes.flatMap((size) => [
          [`b${size}`, badgeImage(size)],
          [`c${size}`, testCard(size, 18)],
        ]),
      ),
      { pageSize: 56 },
    );
    const sheet = new Texture(tileSheet(16, 24));
    const turned = new TextureRegion(sheet, { x: 16, y: 0, width: 24, height: 16, rotated: true });
    const frames = new FrameAnimation(TextureRegion.grid(sheet, { width: 16, height: 24 }));
    const sprites = [...atlas.regions.values(), turned].map((region) => new Sprite(region));
    const nodes = [...sprites, new AnimatedSprite(frames), new AnimatedSprite(frames, { speed: 2 })];
    for (const [i, node] of nodes.entries()) Object.assign(node, spot(i, 5, 3), { anchor: 0.5, scale: 1.25 });
    return { nodes: [backdrop(), ...nodes] };
  },
  { time: 0.15 },
);

function village(): Node2D {
  const images = [card(), badge()];
  const houses = Array.from(
    { length: 40 },
    (_, i) => new Sprite(images[i % 3 ? 1 : 0], { x: 37 * (i % 8), y: 41 * Math.floor(i / 8) + 3 * (i % 8) }),
  );
  return new Node2D().add(Object.assign(backdrop(), { width: 310, height: 230 }), ...houses);
}

export const cameras: Example = {
  about: 'One scene through a zoomed, a turned and a distant camera, at a pixel ratio of 2.',
  pixelRatio: 2,
  create(renderer) {
    const scene = new Scene2D().add(village());
    const views = [
      new Camera2D({ x: 90, y: 70, zoom: 1.5, viewport: { x: 0, y: 0, width: 118, height: 150 } }),
      new Camera2D({ x: 150, y: 100, rotation: 0.5, viewport: { x: 122, y: 0, width: 78, height: 90 } }),
      new Camera2D({ x: 156, y: 112, zoom: 0.25, viewport: { x: 122, y: 94, width: 78, height: 56 } }),
    ].map((camera) => ({ scene, camera }));
    return { draw: () => renderer.render(views) };
  },
};

export const caches = flat(
  'One subtree kept as commands and as a texture, moved and faded after it was kept.',
  (renderer) => {
    const nodes = (['commands', 'texture'] as const).map((cache) => Object.assign(village(), { cache, scale: 0.5 }));
    renderer.render(new Scene2D().add(...nodes));
    Object.assign(nodes[0], { x: -20, y: -10, tint: '#ffc0c0' });
    Object.assign(nodes[1], { x: 80, y: 50, alpha: 0.8 });
    return { nodes };
  },
);

export const paintedTexture: Example = {
  about: 'A texture that is painted call by call, on a 3D box and on a sprite of the 2D overlay.',
  create(renderer) {
    const canvas = new RenderTexture2D(renderer, { width: 64, height: 64 }).clear('#c8b890');
    canvas.fill('#4060c0', { y: 44, blend: 'multiply' }).draw(testCard(24, 16), { x: 4, y: 4 });
    canvas.draw(new Sprite(badge(), { anchor: 0.5 }), { x: 42, y: 34, rotation: 0.6, tint: '#ffe0e0' });
    canvas.draw(glow(), { x: 2, y: 30, scale: 0.75, blend: 'erase' });
    const cube = new Mesh(boxGeometry(), new LambertMaterial({ map: canvas, alphaMode: 'blend' }), {
      scale: [2, 2, 2],
    });
    const world = {
      scene: new Scene().add(cube),
      camera: new PerspectiveCamera({ position: [2, 1.6, 3.2], target: [-0.3, 0, 0] }),
    };
    const bar = new Graphics().rect(6, 126, 150, 16, { fill: '#0008' }).rect(8, 128, 90, 12, { fill: 'tomato' });
    const overlay = new Scene2D().add(new Sprite(canvas, { x: 6, y: 6 }), bar);
    return { draw: () => renderer.render([world, { scene: overlay }]) };
  },
};

export const panelsAndTiles = flat('Nine-slice panels of three sizes, over a region that is tiled and scrolls.', () => {
  const region = new TextureRegion(card(), { x: 8, y: 4, width: 24, height: 20 });
  const tiles = new TilingSprite(region, { width: 200, height: 150, tileScale: 1.5, alpha: 0.5 });
  const image = badge();
  const nodes = [
    tiles,
    new NineSliceSprite(image, { border: 14, x: 10, y: 10, width: 150, height: 50 }),
    new NineSliceSprite(image, { border: 14, x: 110, y: 105, width: 110, height: 44, anchor: 0.5, rotation: -0.25 }),
    new NineSliceSprite(image, { border: 14, x: 14, y: 76, width: 20, height: 60 }),
  ];
  return { nodes, update: (time) => Object.assign(tiles, { tileX: 7 + 20 * time, tileY: -3 }) };
});
