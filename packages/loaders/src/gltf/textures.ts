import type { Pixmap } from '@tercet/image';
import type { Texture, TextureOptions } from '@tercet/scene';
import type { Assembly } from '../model/assembly.ts';
import { type ImageSource, placeholderImage, readImages } from '../model/images.ts';
import { once } from '../model/once.ts';
import type { JsonObject } from '../text/json-object.ts';
import type { BufferViews } from './buffer-views.ts';
import type { Gltf } from './document.ts';

const NEAREST = 9728;
const MINIFICATION: Readonly<Record<number, TextureOptions>> = {
  9728: { minFilter: 'nearest', mipFilter: 'none' },
  9729: { minFilter: 'linear', mipFilter: 'none' },
  9984: { minFilter: 'nearest', mipFilter: 'nearest' },
  9985: { minFilter: 'linear', mipFilter: 'nearest' },
  9986: { minFilter: 'nearest', mipFilter: 'linear' },
};
const WRAPS: Readonly<Record<number, 'clamp' | 'mirror'>> = { 33071: 'clamp', 33648: 'mirror' };

/** Some exporters write 0 for "not set", so whatever is unknown gets the default: trilinear and repeating. */
function readSampler(sampler: JsonObject | undefined): TextureOptions {
  return {
    filter: sampler?.number('magFilter', 0) === NEAREST ? 'nearest' : 'linear',
    ...(MINIFICATION[sampler?.number('minFilter', 0) ?? 0] ?? { minFilter: 'linear', mipFilter: 'linear' }),
    wrapU: WRAPS[sampler?.number('wrapS', 0) ?? 0] ?? 'repeat',
    wrapV: WRAPS[sampler?.number('wrapT', 0) ?? 0] ?? 'repeat',
  };
}

/** Gives a glTF texture's `Texture`. If its image could not be read: a placeholder for a colour map, else nothing. */
export type Textures = (texture: JsonObject, isColor: boolean) => Texture | undefined;

/** Decodes the images of these textures alone, several at a time. */
export async function loadTextures(
  gltf: Gltf,
  views: BufferViews,
  used: readonly { readonly texture: JsonObject; readonly isColor: boolean }[],
  assembly: Assembly,
): Promise<Textures> {
  const { reading } = gltf;
  // Textures are drawn uncompressed, so a PNG or JPEG beside a KTX2 image loses less and needs no transcoder.
  const imageOf = (texture: JsonObject) =>
    (texture.extension('EXT_texture_webp') ?? texture).optionalItem('source', gltf.images) ??
    texture.extension('KHR_texture_basisu')?.optionalItem('source', gltf.images);
  const sourceOf = once((image: JsonObject): ImageSource => {
    if (image.has('uri')) return image.text('uri');
    return { name: image.name || image.path, bytes: views(image.item('bufferView', gltf.bufferViews)) };
  });
  const requests = used.flatMap(({ texture, isColor }) => {
    const image = imageOf(texture);
    if (!image)
      reading.warn('missing-texture', 'a texture has no PNG, JPEG, WebP or KTX2 image; a placeholder is used');
    return image ? { image, source: sourceOf(image), isColor } : [];
  });
  const images = await readImages(requests, assembly);
  const pixmaps = new Map<JsonObject | undefined, Pixmap | undefined>(
    requests.map(({ image }, i) => [image, images[i]]),
  );

  const placeholder = once(placeholderImage);
  const sampled = once((pixmap: Pixmap) =>
    once((sampler?: JsonObject) => assembly.texture(pixmap, readSampler(sampler))),
  );
  return (texture, isColor) => {
    const pixmap = pixmaps.get(imageOf(texture)) ?? (isColor ? placeholder(undefined) : undefined);
    return pixmap && sampled(pixmap)(texture.optionalItem('sampler', gltf.samplers));
  };
}
