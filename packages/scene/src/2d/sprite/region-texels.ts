import { fail } from '@tercet/commands/internal';
import type { Pixmap } from '@tercet/image';
import { Texture } from '@tercet/renderer';
import type { TextureRegion } from '../paint/texture-region.ts';

/** The image that a region is cut from. `purpose` names what needs it, for the error. */
export function imageOf({ texture }: TextureRegion, purpose: string): Pixmap {
  if (texture instanceof Texture) return texture.image;
  return fail('invalid-argument', `${purpose} needs the texels of an image, which a render texture does not keep.`);
}

/**
 * Where in its texture's data a region has the texel for a point of its upright picture, in units. The result is -1
 * outside the picture, and in a border that was trimmed off.
 */
export function texelOffset({ content, frame, rotated, texture }: TextureRegion, x: number, y: number): number {
  const across = (x - content.x) / content.width;
  const down = (y - content.y) / content.height;
  if (!(across >= 0 && across < 1 && down >= 0 && down < 1)) return -1;
  const column = rotated ? frame.width - 1 - Math.floor(down * frame.width) : Math.floor(across * frame.width);
  const row = Math.floor((rotated ? across : down) * frame.height);
  return 4 * ((frame.y + row) * texture.width + frame.x + column);
}
