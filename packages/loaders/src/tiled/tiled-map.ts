import type { Warning } from '@tercet/files';
import type { Rgba, Vec2 } from '@tercet/math';
import { type Node2D, type Texture, Tilemap } from '@tercet/scene';
import type { TiledProperties } from './document.ts';
import type { TiledObject } from './objects.ts';
import type { TiledTile } from './tileset.ts';

/** What the file says of a layer, beyond what its node holds. */
export interface TiledLayer {
  readonly class: string;
  readonly properties: TiledProperties;
  /** Its own factors times those of its groups. */
  readonly parallax: Vec2;
}

/**
 * What `loadTiledMap` gives: a tilemap with a node for each layer and group, which `find` gets by its name. Tiles
 * have the numbers that the file gives them.
 */
export class TiledMap extends Tilemap {
  /** The whole map as Tiled would export it: its cells, and room for the offsets of layers. */
  bounds = { x: 0, y: 0, width: 0, height: 0 };
  /** The map does not draw this colour. Pass it to the renderer as the background if you want it. */
  backgroundColor: Rgba | undefined;
  properties: TiledProperties = {};
  /** Seconds for the longest animation of a tile; 0 if there is none. */
  duration = 0;
  /** What could not be drawn, one line each, safe to print. */
  warnings: readonly string[] = [];
  /** The same warnings in the same order, each with a stable code. */
  warningDetails: readonly Warning[] = [];
  /** The objects of all object layers, in the order of the file. */
  readonly objects: TiledObject[] = [];
  /** By a tile's number. Only tiles that the tileset describes are here. */
  readonly tileInfo = new Map<number, TiledTile>();
  readonly layerInfo = new Map<Node2D, TiledLayer>();
  /** @internal */
  textures: readonly Texture[] = [];
  /** @internal */
  parallaxOrigin: Vec2 = [0, 0];
  /** @internal For each layer that is no group, how far parallax has moved it. */
  readonly shifts = new Map<Node2D, Vec2>();

  /** Moves the layers by their parallax factors, for a view with this point of the map at its middle. */
  applyParallax({ x, y }: { readonly x: number; readonly y: number }): void {
    for (const [layer, [oldX, oldY]] of this.shifts) {
      const [factorX, factorY] = (this.layerInfo.get(layer) as TiledLayer).parallax;
      const shift: Vec2 = [(1 - factorX) * (x - this.parallaxOrigin[0]), (1 - factorY) * (y - this.parallaxOrigin[1])];
      if (shift[0] !== oldX) layer.x = layer.x - oldX + shift[0];
      if (shift[1] !== oldY) layer.y = layer.y - oldY + shift[1];
      this.shifts.set(layer, shift);
    }
  }

  /** Also disposes of the map's textures. */
  override dispose(): void {
    for (const texture of this.textures) texture.dispose();
    super.dispose();
  }
}
