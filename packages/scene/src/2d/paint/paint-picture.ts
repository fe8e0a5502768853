import type { RenderTexture } from '@tercet/renderer';
import type { Extent } from '../../plane/extent.ts';
import { type PaintList, TOP_LEFT } from './paint-list.ts';
import { Placement, WHITE } from './placement.ts';
import { TextureRegion } from './texture-region.ts';

/** Paints the part `shown` of a picture that covers `area`, pixel for pixel. */
export function paintPicture(
  list: PaintList,
  picture: RenderTexture,
  area: Extent,
  shown: Extent,
  appearance: Placement,
): void {
  const at = new Placement().copy(appearance);
  Object.assign(at, { a: 1, b: 0, c: 0, d: 1, x: shown.left, y: shown.top, tint: WHITE });
  const part = { ...shown.rectangle, x: shown.left - area.left, y: shown.top - area.top };
  list.addQuad(at, new TextureRegion(picture, part), TOP_LEFT);
}
