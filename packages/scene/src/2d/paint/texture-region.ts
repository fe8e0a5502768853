import { fail } from '@tercet/commands/internal';
import type { Rectangle } from '@tercet/math';
import type { AnyTexture } from '@tercet/renderer';

/** All lengths are in texels. `width` and `height` are those of the upright picture, even if it is stored turned. */
export interface TextureRegionOptions extends Rectangle {
  /** Whether it is stored a quarter turn clockwise. */
  readonly rotated?: boolean;
  /** If a clear border was cut off: where the rest lay in the original, and the original's size. */
  readonly trim?: Rectangle;
  /** Texels to a unit. Default 1. */
  readonly resolution?: number;
  /** The anchor that sprites start with, from 0 to 1 across the original. */
  readonly anchor?: readonly [x: number, y: number];
}

/** All in texels. */
export interface RegionGridOptions {
  /** The size of one region. */
  readonly width: number;
  readonly height: number;
  /** Before the first column and row. Default 0. */
  readonly margin?: number;
  /** Between regions. Default 0. */
  readonly spacing?: number;
}

/** What a sprite can show. */
export type SpriteImage = TextureRegion | AnyTexture;

/** Quads hold texels as 16-bit numbers. */
const LARGEST_TEXEL = 65535;

/**
 * A rectangle of a texture. Nothing from outside it is ever sampled.
 *
 * @example
 * const door = new TextureRegion(sheet, { x: 32, y: 0, width: 16, height: 32 });
 */
export class TextureRegion {
  readonly texture: AnyTexture;
  /** The texels that it takes up. */
  readonly frame: Rectangle;
  readonly rotated: boolean;
  readonly anchor: readonly [x: number, y: number] | undefined;
  /** Its size in units, including any clear border that was trimmed off. */
  readonly width: number = 0;
  readonly height: number = 0;
  /** @internal Where the texels go, in units. */
  readonly content: Rectangle;

  /** Cuts a sheet into equal regions, row by row. */
  static grid(texture: AnyTexture, { width, height, margin = 0, spacing = 0 }: RegionGridOptions): TextureRegion[] {
    if (!(width >= 1 && height >= 1 && spacing >= 0))
      fail('invalid-argument', `Cannot cut regions of ${width}×${height}.`);
    const regions: TextureRegion[] = [];
    for (let y = margin; y + height <= texture.height; y += height + spacing) {
      for (let x = margin; x + width <= texture.width; x += width + spacing) {
        regions.push(new TextureRegion(texture, { x, y, width, height }));
      }
    }
    return regions;
  }

  /** By default, the whole texture. */
  constructor(texture: AnyTexture, options?: TextureRegionOptions) {
    if (!texture?.sampler) fail('invalid-argument', `Give a texture or a region of one, not ${texture}.`);
    const { x = 0, y = 0, rotated = false, resolution = 1, trim, anchor } = options ?? {};
    const { width, height } = options ?? texture;
    const frame = { x, y, width: rotated ? height : width, height: rotated ? width : height };
    const fits = x + frame.width <= texture.width && y + frame.height <= texture.height;
    if (!(fits && resolution > 0 && [x, y, width, height].every((texels) => texels === (texels & LARGEST_TEXEL)))) {
      const region = `${frame.width}×${frame.height} at (${x}, ${y})`;
      fail('out-of-range', `The region ${region} is not whole texels within ${texture.width}×${texture.height}.`);
    }
    this.texture = texture;
    this.frame = frame;
    this.rotated = rotated;
    this.anchor = anchor;
    this.width = (trim?.width ?? width) / resolution;
    this.height = (trim?.height ?? height) / resolution;
    this.content = new Content(trim?.x ?? 0, trim?.y ?? 0, width, height, resolution);
  }
}

/** This is a class, and not a literal, so that engines keep one fast layout for it whatever other rectangles hold. */
class Content {
  x = 0;
  y = 0;
  width = 0;
  height = 0;

  constructor(x: number, y: number, width: number, height: number, resolution: number) {
    this.x = x / resolution;
    this.y = y / resolution;
    this.width = width / resolution;
    this.height = height / resolution;
  }
}

const wholes = /* @__PURE__ */ new WeakMap<AnyTexture, TextureRegion>();

/** Gives a region as it is. For a texture, it gives a region that covers all of it at its present size. */
export function regionOf(image: SpriteImage): TextureRegion {
  if (image instanceof TextureRegion) return image;
  let whole = wholes.get(image);
  if (!whole || whole.width !== image.width || whole.height !== image.height) {
    whole = new TextureRegion(image);
    wholes.set(image, whole);
  }
  return whole;
}
