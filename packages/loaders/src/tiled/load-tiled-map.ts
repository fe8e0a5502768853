import type { FileSource, ReadOptions } from '@tercet/files';
import { openFile } from '@tercet/files/internal';
import type { TextureOptions } from '@tercet/scene';
import { Reading } from '../reading/reading.ts';
import { readMap } from './read-map.ts';
import type { TiledMap } from './tiled-map.ts';

export interface TiledMapOptions extends ReadOptions, Pick<TextureOptions, 'filter' | 'minFilter' | 'mipFilter'> {}

/**
 * Reads a map of the Tiled editor, as XML or JSON, with its tilesets, templates and images.
 *
 * @example
 * const level = await loadTiledMap('level.tmx', { filter: 'nearest' });
 * renderer.render(new Scene2D().add(level), new Camera2D().frame(level.bounds, renderer));
 */
export async function loadTiledMap(source: FileSource, options: TiledMapOptions = {}): Promise<TiledMap> {
  const { signal, filter, minFilter, mipFilter } = options;
  const map = await readMap(new Reading(await openFile(source, options), signal), { filter, minFilter, mipFilter });
  signal?.throwIfAborted();
  return map;
}
