import type { FileSource, ReadOptions } from '@tercet/files';
import { loadImage } from '@tercet/image';
import { Texture, type TextureOptions } from './texture.ts';

/**
 * A texture from a path, a URL or the bytes of any file that `loadImage` reads.
 *
 * @example
 * const material = new PbrMaterial({ map: await loadTexture('wood.jpg') });
 */
export async function loadTexture(source: FileSource, options: TextureOptions & ReadOptions = {}): Promise<Texture> {
  return new Texture(await loadImage(source, options), options);
}
