import type { FileSource, ReadOptions } from '@tercet/files';
import { openFile } from '@tercet/files/internal';
import { Reading } from '../reading/reading.ts';
import { type MapOptions, readMap } from './read-map.ts';
import type { TiledMap } from './tiled-map.ts';

export interface TiledMapOptions extends ReadOptions, MapOptions {}

/**
 * Reads a map of the Tiled editor, as XML or JSON, with its tilesets, templates and images.
 *
 * @example
 * const level = await loadTiledMap('level.tmx', { filter: 'nearest' });
 * renderer.render(new Scene2D().add(level), new Camera2D().frame(level.bounds, renderer));
 */
export async function loadTiledMap(source: FileSource, options: TiledMapOptions = {}): Promise<TiledMap> {
  const { signal } = options;
  const map = await readMap(new Reading(await openFile(source, options), signal), options);
  signal?.throwIfAborted();
  return map;
}
