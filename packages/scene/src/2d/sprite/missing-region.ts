import { createImage } from '@tercet/image';
import { Texture } from '@tercet/renderer';
import { TextureRegion } from '../paint/texture-region.ts';

/** Texels and units on a side. */
const SIDE = 16;

let magenta: TextureRegion | undefined;

/** The square that is drawn in place of a picture that does not exist. */
export function missingRegion(): TextureRegion {
  magenta ??= new TextureRegion(new Texture(createImage(SIDE, SIDE, { fill: [1, 0, 1] }), { filter: 'nearest' }));
  return magenta;
}
