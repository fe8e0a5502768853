import { fail } from '@tercet/commands/internal';
import type { Rectangle } from '@tercet/math';
import type { Mesh2DData } from '../mesh/mesh-2d.ts';
import { regionOf, type SpriteImage } from '../paint/texture-region.ts';
import { SizedSprite, type SizedSpriteOptions } from './sized-sprite.ts';

export type NineSliceSpriteOptions = SizedSpriteOptions & Pick<NineSliceSprite, 'border'>;

/** The triangles of three by three quads, on four by four vertices. */
const INDICES = /* @__PURE__ */ Array.from(
  { length: 54 },
  (_, i) => 4 * Math.floor(i / 18) + (Math.floor(i / 6) % 3) + [0, 1, 4, 4, 1, 5][i % 6],
);

/**
 * A picture whose corners keep their size, while its edges and its middle stretch. It suits panels and buttons. If it
 * is too small for its corners, they shrink and keep their shape.
 *
 * @example
 * const panel = new NineSliceSprite(atlas.region('panel'), { border: 12, width: 300, height: 80 });
 */
export class NineSliceSprite extends SizedSprite {
  #border: NineSliceSprite['border'];

  constructor(image: SpriteImage, options: NineSliceSpriteOptions) {
    super(image, options);
    this.#border = options?.border;
  }

  /** How much of each side of the picture does not stretch, in units: one number, or four in the order of CSS. */
  get border(): number | readonly [top: number, right: number, bottom: number, left: number] {
    return this.#border;
  }

  set border(value: NineSliceSprite['border']) {
    this.#border = value;
    this.reshape();
  }

  /** @internal */
  triangles({ x, y, width, height }: Rectangle): Mesh2DData {
    const { image, border } = this;
    const region = regionOf(image);
    const [top, right, bottom, left] = typeof border === 'number' ? [border, border, border, border] : (border ?? []);
    if (!(Math.min(top, right, bottom, left) >= 0 && left + right <= region.width && top + bottom <= region.height)) {
      fail('invalid-argument', `A border of ${border} does not fit a picture of ${region.width}×${region.height}.`);
    }
    const shrink = Math.min(1, width / (left + right), height / (top + bottom)) || 0;
    const grid = (across: readonly number[], down: readonly number[]) =>
      down.flatMap((v) => across.flatMap((u) => [u, v]));
    const cuts = (start: number, length: number, before: number, after: number) => [
      start,
      start + before,
      start + length - after,
      start + length,
    ];
    return {
      image: region,
      positions: grid(cuts(x, width, left * shrink, right * shrink), cuts(y, height, top * shrink, bottom * shrink)),
      uvs: grid(
        cuts(0, 1, left / region.width, right / region.width),
        cuts(0, 1, top / region.height, bottom / region.height),
      ),
      indices: INDICES,
    };
  }
}
