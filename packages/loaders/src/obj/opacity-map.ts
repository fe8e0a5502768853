import { createImage, type Pixmap, resizeImage } from '@tercet/image';
import { atDepth } from '@tercet/image/internal';

function hasAlpha({ data }: Pixmap<Uint8Array>): boolean {
  for (let i = 3; i < data.length; i += 4) if (data[i] < 255) return true;
  return false;
}

/** A colour map with MTL's `map_d` as its alpha: that image's own alpha if it has any, else its grey. */
export function withOpacity(color: Pixmap | undefined, opacity: Pixmap): Pixmap<Uint8Array> {
  const { width, height } = color ?? opacity;
  const fits = opacity.width === width && opacity.height === height;
  const mask = atDepth(fits ? opacity : resizeImage(opacity, width, height), 8);
  const channel = hasAlpha(mask) ? 3 : 1;
  const merged = createImage(width, height, { fill: [1, 1, 1] });
  if (color) merged.data.set(atDepth(color, 8).data);
  // A colour map that is named as its own opacity and has no alpha is opaque.
  if (color === opacity) return merged;
  for (let i = 0; i < merged.data.length; i += 4) merged.data[i + 3] = mask.data[i + channel];
  return merged;
}
