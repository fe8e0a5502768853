import {
  Camera2D,
  encodePng,
  FrameAnimation,
  loadTiledMap,
  Texture,
  TextureRegion,
  type TileGridOptions,
  Tilemap,
} from 'tercet';
import { backdrop, badge, flat, tileSheet } from './props.ts';

type Shape = (u: number, v: number) => boolean;

const diamond: Shape = (u, v) => u + v <= 1.05;
const hexagon: Shape = (u, v) => u + v / 2 <= 1.02;

/** Tiles from 1 to 4 with some gaps, under every combination of the first three flags. */
const cells = (count: number) =>
  Array.from({ length: count }, (_, i) => (i % 11 === 5 ? 0 : 1 + (((i * i) % 7) % 4) + ((i * 3) % 8) * 2 ** 29));

function tilemap(options: TileGridOptions, shape?: Shape): Tilemap {
  const [width, height] = [options.tileWidth, options.tileHeight];
  const tiles = TextureRegion.grid(new Texture(tileSheet(width, height, shape)), { width, height });
  const map = new Tilemap({ ...options, tiles: [...tiles, { image: badge(), y: -2 }, new FrameAnimation(tiles)] });
  const flags = width === height ? 0xffffffff : 0xc0000007;
  map.addLayer().fill(
    { x: -15, y: -15, width: 30, height: 30 },
    cells(900).map((cell) => (cell & flags) >>> 0),
  );
  map.addLayer({ alpha: 0.9 }).set(1, 1, 5).set(2, 1, 5, { flipX: true }).set(-2, 0, 6);
  return map;
}

export const tilemapZoomed = flat(
  'Flipped, animated and oversized tiles in two layers, at a fractional zoom and pan.',
  () => ({
    nodes: [tilemap({ tileWidth: 16, tileHeight: 16 })],
    camera: new Camera2D({ x: 7.3, y: 3.9, zoom: 1.37 }),
  }),
  { time: 0.25 },
);

export const tilemapIsometric = flat('An isometric tilemap.', () => ({
  nodes: [tilemap({ tileWidth: 48, tileHeight: 24, orientation: 'isometric' }, diamond)],
  camera: new Camera2D({ x: 5, y: 10 }),
}));

export const tilemapHexagonal = flat(
  'A hexagonal tilemap with shifted columns, through a turned camera.',
  () => ({
    nodes: [tilemap({ tileWidth: 32, tileHeight: 28, orientation: 'hexagonal', staggerAxis: 'x' }, hexagon)],
    camera: new Camera2D({ x: 20, y: 20, rotation: 0.2 }),
  }),
  { samples: 1 },
);

const STAGGERED = `<map orientation="staggered" width="6" height="14" tilewidth="32" tileheight="16">
  <tileset firstgid="1" tilewidth="32" tileheight="16"><image source="tiles.png"/></tileset>
  <layer width="6" height="14"><data encoding="csv">${cells(84).map((cell) => (cell & 0xc0000007) >>> 0)}</data></layer>
  <objectgroup tintcolor="#ffc080"><object gid="2" x="60" y="60" width="96" height="48" rotation="20"/></objectgroup>
  <imagelayer repeatx="1" offsety="128" opacity="0.7"><image source="tiles.png"/></imagelayer>
</map>`;

export const tiledMap = flat('A staggered map from Tiled, with a tile object and a repeating image.', async () => {
  const files = { 'tiles.png': await encodePng(tileSheet(32, 16, diamond)) };
  return { nodes: [backdrop(), await loadTiledMap(new TextEncoder().encode(STAGGERED), { files })] };
});
