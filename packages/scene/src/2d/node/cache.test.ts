import { compareImages } from '@tercet/image';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import {
  AnimatedSprite,
  BlurFilter,
  Camera2D,
  ColorMatrixFilter,
  FrameAnimation,
  Graphics,
  Mesh2D,
  Node2D,
  ParticleEmitter,
  Scene2D,
  Sprite,
  Tilemap,
} from '../../index.ts';
import { box, easel, textureOf } from '../picture.fixture.ts';

const { renderer, art, pixels } = await easel();

/** More than one draw takes, and with two samplers. */
const TEXTURES = [...'rgbymwkrgby'].map((letter, i) =>
  textureOf(`${letter}${letter}w. k${letter}${letter}g`, { filter: 'nearest', wrap: i === 3 ? 'clamp' : 'repeat' }),
);
const ANIMATION = new FrameAnimation(TEXTURES, { durations: 1 });

const KINDS = [
  ...TEXTURES.map((texture) => () => new Sprite(texture)),
  () => new Node2D(),
  () => new AnimatedSprite(ANIMATION),
  () => new Graphics().rect(0, 0, 5, 3, { fill: 'teal', stroke: { color: 'gold' } }),
  () => new Mesh2D({ image: TEXTURES[0], positions: [0, 0, 8, 0, 0, 4], uvs: [0.01, 0.01, 1.01, 0.01, 0.01, 1.01] }),
  () => new ParticleEmitter(TEXTURES[1], { rate: 1, speed: 2, angle: 0, life: 3 }),
  () => {
    const map = new Tilemap({ tileWidth: 4, tileHeight: 2, tiles: [TEXTURES[2], ANIMATION] });
    map.addLayer().fill({ x: 0, y: 0, width: 2, height: 2 }, [1, 2, 2, 1]);
    return map;
  },
];

// Whole pixels and quarter turns: elsewhere, rounding may put a pixel's centre on either side of an edge.
const VALUES = {
  x: [-30, -5, 0, 3, 8],
  y: [-4, 0, 2, 7],
  rotation: [0, Math.PI / 2, Math.PI],
  scaleX: [1, -1, 2],
  pivotY: [0, 2],
  alpha: [1, 0.5, 0],
  tint: [0xffffff, 0xff80ff, 0x00ffff],
  visible: [true, true, false],
  zIndex: [-1, 0, 1],
  layer: [undefined, -1, 1],
  order: [undefined, 0, 2],
  blend: [undefined, 'normal', 'add', 'multiply', 'screen', 'erase', 'mask', 'below', 'copy'],
  filters: [[], [new BlurFilter({ sigma: 0.5 })], [new ColorMatrixFilter({ saturation: 0 })]],
};
const pick = (list, n) => list[n % list.length];

/** Each edit gets a node, two numbers to choose by, and the world. */
const EDITS = {
  add: (node, a, b, { nodes }) => {
    nodes.push(Object.assign(pick(KINDS, a)(), { x: (b % 13) - 6, y: (b % 11) - 5 }));
    node.add(nodes.at(-1));
  },
  set: (node, a, b) => {
    const key = pick(Object.keys(VALUES), a);
    node[key] = pick(VALUES[key], b);
  },
  move: (node, a, _, { nodes }) => {
    const parent = pick(nodes, a);
    let isAbove = false;
    node.traverse((each) => {
      isAbove ||= each === parent;
    });
    if (!isAbove && node !== nodes[0]) parent.add(node);
  },
  remove: (node, a) => node.children.length && node.remove(pick(node.children, a)),
  image: (node, a) => node.constructor === Sprite && Object.assign(node, { image: pick(TEXTURES, a), anchorX: a % 2 }),
  mask: (node, a) => Object.assign(node, { mask: a % 3 ? box('white', (a % 5) - 4, -3, 9, 8) : undefined }),
  tile: (node, a, b) => node.layers?.[0].set(a % 3, b % 3, a % 2),
  cache: (node, a, _, { cached }) => cached && Object.assign(node, { cache: a % 4 ? pick(cached, a >> 2) : 'none' }),
};
const BOTH = ['texture', 'commands'];
const NAMES = [...Object.keys(EDITS), 'add', 'add', 'add', 'set', 'set', 'set', 'cache'];

test('cached, batched and unbatched drawing give the same picture after random edits', async () => {
  const number = fc.noBias(fc.nat(9999));
  const edits = (minLength) =>
    fc.array(fc.tuple(fc.constantFrom(...NAMES), number, number, number), { minLength, maxLength: minLength + 2 });
  const frames = fc.tuple(edits(30), ...Array(7).fill(edits(1)));
  let shown = 0;
  const property = fc.asyncProperty(frames, fc.boolean(), async (script, cachesAll) => {
    const worlds = [
      { batching: false },
      {},
      { cached: ['commands'] },
      { cached: BOTH },
      { cached: BOTH, forgets: true },
    ].map(({ batching, cached, forgets }) => {
      const top = new Node2D({ cache: cached && cachesAll ? cached[0] : 'none' });
      return { scene: new Scene2D({ batching }).add(top), nodes: [top], cached, forgets };
    });
    for (const [time, frame] of script.entries()) {
      const pictures = [];
      for (const world of worlds) {
        for (const [name, which, a, b] of frame) EDITS[name](pick(world.nodes, which), a, b, world);
        for (const node of world.forgets ? world.nodes : [])
          for (const cache of ['none', node.cache]) node.cache = cache;
        pictures.push(await pixels(world.scene, 24, 24, { time, camera: new Camera2D({ x: time - 3 }) }));
      }
      const [unbatched, batched, cached, kept, fresh] = pictures;
      // A cached texture is a group, and so another picture. It must be the one that a new cache would give.
      expect(compareImages(kept, fresh).maxDifference).toBe(0);
      expect(compareImages(batched, unbatched).maxDifference).toBe(0);
      // A cache multiplies tints in floats, where a tree rounds them to 8 bits at each level.
      expect(compareImages(cached, unbatched).maxDifference).toBeLessThanOrEqual(2);
      if (unbatched.data.some(Boolean)) shown++;
    }
  });
  const numRuns = Number(process.env.TERCET_FUZZ_RUNS ?? 30);
  await fc.assert(property, { seed: 1, numRuns });
  expect(shown).toBeGreaterThan(4 * numRuns);
});

test.each(['commands', 'texture'])(
  'a cache of %s outlasts moving and fading its root, and follows edits',
  async (cache) => {
    const sprite = box('white', 0, 0, 1, 1);
    const root = new Node2D({ cache }).add(new Node2D().add(sprite));
    const scene = new Scene2D().add(root);
    const paint = vi.spyOn(Sprite.prototype, 'paint');
    expect(await art(scene, 3, 1)).toBe('w..');
    Object.assign(root, { x: 1, tint: 'red', alpha: 0.2 });
    expect([...(await pixels(scene, 3, 1)).data.subarray(4, 8)]).toEqual([51, 0, 0, 51]);
    expect(paint).toHaveBeenCalledTimes(1);
    root.alpha = sprite.x = 1;
    expect(await art(scene, 3, 1)).toBe('..r');
    sprite.invalidate();
    await art(scene, 3, 1);
    expect(paint).toHaveBeenCalledTimes(3);
    paint.mockRestore();
  },
);

test('tiles are animated inside a cache of commands without rebuilding it', async () => {
  const frames = new FrameAnimation([textureOf('r'), textureOf('g')], { durations: 1 });
  const map = new Tilemap({ tileWidth: 1, tileHeight: 1, tiles: [frames] });
  map.addLayer().set(1, 0, 1);
  const scene = new Scene2D({ cache: 'commands' }).add(box('blue', 0, 0, 1, 1), map);
  const paint = vi.spyOn(Sprite.prototype, 'paint');
  expect([await art(scene, 2, 1), await art(scene, 2, 1, { time: 1 })]).toEqual(['br', 'bg']);
  expect(paint).toHaveBeenCalledTimes(1);
  expect(renderer.stats).toMatchObject({ commands: 2, draws: 2, culled: 0 });
  paint.mockRestore();
});
