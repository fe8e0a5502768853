/** What passes need of views. */
import type { Surface } from './mip-chain.ts';
import type { TextureView } from './texture.ts';

/**
 * The image that a render pass loads and stores, in `texelFormatOf(view.format, aspect)`. `offset` is a slice of a 3D
 * view, or a sample. Rows have room for a multiple of four texels, and the image for an even number of rows.
 */
export function surfaceOf(
  { texture, firstLevel, firstLayer }: TextureView,
  aspect: GPUTextureAspect,
  offset = 0,
): Surface {
  return texture.stored(aspect).surface(firstLevel, firstLayer * texture.description.samples + offset);
}

/** Must be called when a pass has written to an attachment or a storage texture. With no `slice`, all have changed. */
export function viewWritten(view: TextureView, aspect: GPUTextureAspect = 'all', slice?: number): void {
  const { texture, dimension, firstLevel, firstLayer, layers } = view;
  const { width, height, depth } = texture.stored(aspect).levels[firstLevel];
  const images = { z: firstLayer, depth: layers };
  if (dimension === '3d') Object.assign(images, { z: slice ?? 0, depth: slice === undefined ? depth : 1 });
  texture.written(aspect, firstLevel, { x: 0, y: 0, width, height, ...images });
}
