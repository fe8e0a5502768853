import {
  Camera2D,
  createImage,
  FrameAnimation,
  parseColor,
  setPixel,
  Texture,
  TextureRegion,
  Tilemap,
} from 'tercet';
import { defineView } from 'tercet/view';
import { hash, noise } from './noise.ts';

const SIZE = 16;
type Paint = (x: number, y: number) => string | false;

const water = (deep: string, light: string) =>
  [0, 1, 2, 3].map(
    (frame): Paint =>
      (x, y) =>
        y % 8 === 3 && (x + y + [0, 1, 2, 1][frame]) % 16 < 3 ? light : deep,
  );

/** Ground that reaches the corners named by four bits, with a rim. */
const ground = (rim: string, fill: string, speck: string) =>
  Array.from(
    { length: 16 },
    (_, corners): Paint =>
      (x, y) => {
        const [u, v] = [(x + 0.5) / SIZE, (y + 0.5) / SIZE];
        const weights = [(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v];
        const height = weights.reduce(
          (sum, weight, i) => sum + weight * ((corners >> i) & 1),
          0,
        );
        return height > 0.42 && (height < 0.52 ? rim : hash(x, y) < 0.05 ? speck : fill);
      },
  );

const tree: Paint = (x, y) => {
  const off = Math.abs(x - 7.5);
  if (y < 13 && off < 1 + y * 0.3 + (y % 4) * 0.6) return x < 8 ? '#2f7d54' : '#1f5c47';
  return y >= 13 && (off < 1 && y < 15 ? '#6b4632' : off < 5 && '#00000026');
};

const house: Paint = (x, y) => {
  const off = Math.abs(x - 7.5);
  if (y > 1 && y < 9 && off < y + 1) return y % 2 ? '#d9583f' : '#b8432f';
  return y >= 9 && y < 15 && off < 6 && (off < 1.5 && y > 10 ? '#6b4632' : '#fbeed2');
};

const paints = [
  ...water('#2468a8', '#3f86c2'),
  ...ground('#2f84bb', '#3da0cc', '#52b3d6'),
  ...ground('#eafaff', '#eed9a0', '#dcc287'),
  ...ground('#4f9a52', '#79bf5e', '#95d170'),
  tree,
  house,
];
const sheet = createImage(SIZE * paints.length, SIZE);
for (let y = 0; y < SIZE; y++)
  for (let x = 0; x < sheet.width; x++)
    setPixel(sheet, x, y, parseColor(paints[x >> 4](x % SIZE, y) || 'transparent'));
const regions = TextureRegion.grid(new Texture(sheet, { filter: 'nearest' }), {
  width: SIZE,
  height: SIZE,
});
const tiles = [
  new FrameAnimation(regions.slice(0, 4), { durations: 0.35 }),
  ...regions.slice(4),
];
const [SEA, SHALLOWS, SAND, GRASS, TREE, HOUSE] = [1, 2, 18, 34, 50, 51];

export default defineView({
  camera: new Camera2D({ zoom: 1.5 }),
  background: '#2468a8',
  animated: true,
  parameters: {
    seed: { type: 'unsigned', value: 3, max: 99 },
    sea: { type: 'float', value: 0.47, min: 0.2, max: 0.8, label: 'sea level' },
    forest: { type: 'float', value: 0.45, min: 0, max: 1 },
  },
  scene({ seed, sea, forest }) {
    const map = new Tilemap({ tileWidth: SIZE, tileHeight: SIZE, tiles });
    const area = { x: -80, y: -80, width: 160, height: 160 };
    const heights = Float32Array.from({ length: 161 * 161 }, (_, i) => {
      const [x, y] = [i % 161, Math.floor(i / 161)];
      const shore = Math.max(0, Math.hypot(x - 80, y - 80) - 60) / 25;
      return (
        0.72 * noise(x / 9, y / 9, seed) + 0.28 * noise(x / 3.1, y / 3.1, seed) - shore
      );
    });
    const above = (x: number, y: number, level: number) =>
      [0, 1, 161, 162].reduce(
        (bits, step, i) =>
          bits | (Number(heights[161 * y + x + step] > sea + level) << i),
        0,
      );
    const layer = (tile: (x: number, y: number) => number) =>
      map.addLayer().fill(
        area,
        Array.from({ length: 160 * 160 }, (_, i) => tile(i % 160, Math.floor(i / 160))),
      );

    layer((x, y) => (above(x, y, -0.1) === 15 ? 0 : SEA));
    for (const [first, level] of [
      [SHALLOWS, -0.1],
      [SAND, 0],
      [GRASS, 0.06],
    ])
      layer((x, y) => above(x, y, level) && first + above(x, y, level));
    layer((x, y) => {
      if (above(x, y, 0.06) !== 15) return 0;
      if (noise(x / 4, y / 4, seed + 1) < forest) return hash(x, y) < 0.85 ? TREE : 0;
      return hash(x, y, seed) < 0.09 ? HOUSE : 0;
    });
    return map;
  },
});
