import { getPixel, isBlank, type Pixmap } from '@tercet/image';
import { type Color, parseColor } from '@tercet/math';

/** Whether a picture shows nothing but its background. One that is filled with another colour does show something. */
export function showsOnly(picture: Pixmap, background: Color): boolean {
  const [corner, expected] = [getPixel(picture, 0, 0), parseColor(background)];
  // A colour is stored multiplied by its alpha, so a translucent one is less exact.
  const isNear = (value: number, channel: number) =>
    Math.abs(value - expected[channel]) * (channel < 3 ? expected[3] : 1) < 1 / 255;
  return corner.every(isNear) && isBlank(picture);
}
