import type { Vec2 } from '@tercet/math';
import { AnimatedSprite, FrameAnimation, type Painter, type PlacedTile, Sprite } from '@tercet/scene';
import { missingRegion } from '@tercet/scene/internal';
import type { Reading } from '../reading/reading.ts';
import type { JsonObject } from '../text/json-object.ts';
import type { TiledShape } from './objects.ts';
import type { TiledMap } from './tiled-map.ts';
import { fitTile, type Tileset } from './tileset.ts';

export const ID_MASK = 0xfffffff;
const [FLIP_X, FLIP_Y] = [0x80000000, 0x40000000];

export interface NumberedTileset {
  /** The number that its tile 0 has in the file that lists it. */
  readonly first: number;
  readonly tileset: Tileset;
}

/** Gives a map the tiles of its tilesets, and says which numbers it then has. */
export function defineTiles(map: TiledMap, tilesets: readonly NumberedTileset[], reading: Reading): Set<number> {
  const defined = new Set([0]);
  const { tileWidth, tileHeight } = map.grid;
  for (const [index, { first, tileset }] of tilesets.entries()) {
    reading.spend('nodes', tileset.tiles.size / 16);
    // An image that has grown since the map was saved has more tiles than were given numbers.
    const end = Math.min(tilesets[index + 1]?.first ?? Infinity, ID_MASK + 1);
    for (const [id, tile] of tileset.tiles) {
      if (first + id >= end) continue;
      map.defineTile(first + id, tileset.fillsCells ? fitTile(tile, tileset, tileWidth, tileHeight) : tile);
      defined.add(first + id);
      if (tile.image instanceof FrameAnimation) map.duration = Math.max(map.duration, tile.image.duration);
    }
    for (const [id, facts] of tileset.facts) if (first + id < end) map.tileInfo.set(first + id, facts);
  }
  return defined;
}

export function missingTile(map: TiledMap, id: number, reading: Reading): Required<PlacedTile> {
  reading.warn('missing-tile', `no tileset has tile ${id}; it is drawn in magenta`);
  return { image: missingRegion(), x: 0, y: 0, width: map.grid.tileWidth, height: map.grid.tileHeight };
}

/** Tiled stretches each frame to the object, whatever its size. */
class AnimatedTile extends AnimatedSprite {
  override paint(painter: Painter): void {
    const [first, ...others] = this.animation?.frames ?? [];
    const { width, height } = first ?? this.image;
    if (others.every((frame) => frame.width === width && frame.height === height)) super.paint(painter);
    else painter.quad((this.animation as FrameAnimation).frameAt(painter.time), { width, height });
  }
}

/** Where a point in Tiled's coordinates for objects is drawn. */
export function projected({ grid }: TiledMap, x: number, y: number) {
  const { orientation, tileWidth, tileHeight } = grid;
  if (orientation === 'isometric') return { x: ((x - y) * tileWidth) / (2 * tileHeight), y: (x + y) / 2 };
  if (orientation !== 'oblique') return { x, y };
  return { x: x + (y / tileHeight) * grid.cellSkewX, y: y + (x / tileWidth) * grid.cellSkewY };
}

/** Makes the sprite of a tile object. `holder` has its `gid`, which is a tile's number in `tilesets`. */
export function spriteOf(map: TiledMap, object: TiledShape, holder: JsonObject, tilesets: readonly NumberedTileset[]) {
  const gid = holder.whole('gid');
  const id = gid & ID_MASK;
  const owner = tilesets.findLast(({ first }) => first <= id);
  const whole = owner?.tileset.tiles.get(id - owner.first) ?? missingTile(map, id, holder.reading);
  const [width, height] = [object.width || whole.width, object.height || whole.height];
  const tile = owner ? fitTile(whole, owner.tileset, width, height) : { ...whole, width, height };
  const isometric = map.grid.orientation === 'isometric';
  const [anchorX, anchorY]: Vec2 = owner?.tileset.anchor ?? [isometric ? 0.5 : 0, 1];
  const sprite = tile.image instanceof FrameAnimation ? new AnimatedTile(tile.image) : new Sprite(tile.image);
  sprite.scaleX = ((gid & FLIP_X ? -1 : 1) * tile.width) / sprite.image.width;
  sprite.scaleY = ((gid & FLIP_Y ? -1 : 1) * tile.height) / sprite.image.height;
  // A flip leaves the tile in its box, and the object turns about its position.
  sprite.pivotX = (anchorX * width - tile.x - (gid & FLIP_X ? tile.width : 0)) / sprite.scaleX;
  sprite.pivotY = ((anchorY - 1) * height - tile.y + (gid & FLIP_Y ? 0 : tile.height)) / sprite.scaleY;
  const { x, y, name, rotation, visible } = object;
  return {
    sprite: Object.assign(sprite, { ...projected(map, x, y), name, rotation, visible }),
    facts: owner?.tileset.facts.get(id - owner.first),
  };
}
