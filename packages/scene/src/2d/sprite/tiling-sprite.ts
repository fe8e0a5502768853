import { fail } from '@tercet/commands/internal';
import { createImage, depthOf } from '@tercet/image';
import type { Rectangle } from '@tercet/math';
import { type AnyTexture, Texture } from '@tercet/renderer';
import { editCount } from '@tercet/renderer/internal';
import type { Mesh2DData } from '../mesh/mesh-2d.ts';
import type { Painter } from '../node/painter.ts';
import { regionOf, type SpriteImage, TextureRegion } from '../paint/texture-region.ts';
import { imageOf, texelOffset } from './region-texels.ts';
import { SizedSprite, type SizedSpriteOptions } from './sized-sprite.ts';

export type TilingSpriteOptions = SizedSpriteOptions & Partial<Pick<TilingSprite, 'tileX' | 'tileY' | 'tileScale'>>;

/** The copy that was made of a region, and how often its texture had been edited by then. It goes with the region. */
const copies = /* @__PURE__ */ new WeakMap<TextureRegion, { readonly texture: Texture; readonly edits: number }>();

function copyOut(region: TextureRegion): Texture {
  const source = imageOf(region, 'Tiling a region, or a texture that is clamped,');
  const { content, frame, rotated, texture } = region;
  const resolution = (rotated ? frame.height : frame.width) / content.width;
  const [width, height] = [region.width, region.height].map((side) => Math.max(1, Math.round(side * resolution)));
  const image = createImage(width, height, { depth: depthOf(source) });
  for (let i = 0; i < width * height; i++) {
    const at = texelOffset(region, ((i % width) + 0.5) / resolution, (Math.floor(i / width) + 0.5) / resolution);
    for (let channel = 0; at >= 0 && channel < 4; channel++) image.data[4 * i + channel] = source.data[at + channel];
  }
  const { magFilter, minFilter, mipFilter } = texture.sampler;
  return new Texture(image, { filter: magFilter, minFilter, mipFilter, wrap: 'repeat' });
}

/** Only a whole texture can wrap, with right filtering at its seams and mip levels. So a region is copied into one. */
function repeating(image: SpriteImage): AnyTexture {
  if (!(image instanceof TextureRegion) && image.sampler.wrapU !== 'clamp' && image.sampler.wrapV !== 'clamp')
    return image;
  const region = regionOf(image);
  const edits = editCount(region.texture);
  let copy = copies.get(region);
  if (copy?.edits !== edits) {
    copy = { texture: copyOut(region), edits };
    copies.set(region, copy);
  }
  return copy.texture;
}

/**
 * A picture that repeats over a rectangle, and can scroll within it.
 *
 * @example
 * const sky = new TilingSprite(atlas.region('clouds'), { width: 800, height: 200 });
 * sky.tileX = -20 * time;
 */
export class TilingSprite extends SizedSprite {
  #tileX: number;
  #tileY: number;
  #tileScale: number;
  #texture: AnyTexture | undefined;

  constructor(image: SpriteImage, options: TilingSpriteOptions = {}) {
    super(image, options);
    this.#tileX = options.tileX ?? 0;
    this.#tileY = options.tileY ?? 0;
    this.#tileScale = options.tileScale ?? 1;
  }

  /** Where one of the copies has its left edge, measured from the rectangle's. */
  get tileX(): number {
    return this.#tileX;
  }

  set tileX(value: number) {
    this.#tileX = value;
    this.reshape();
  }

  get tileY(): number {
    return this.#tileY;
  }

  set tileY(value: number) {
    this.#tileY = value;
    this.reshape();
  }

  /** Enlarges the copies. Default 1. */
  get tileScale(): number {
    return this.#tileScale;
  }

  set tileScale(value: number) {
    this.#tileScale = value;
    this.reshape();
  }

  override paint(painter: Painter): void {
    const texture = repeating(this.image);
    if (texture !== this.#texture) this.reshape();
    this.#texture = texture;
    super.paint(painter);
  }

  /** @internal */
  triangles({ x, y, width, height }: Rectangle): Mesh2DData {
    const { image, tileScale } = this;
    if (!(tileScale > 0)) fail('invalid-argument', `tileScale is ${tileScale}. Use a number over 0.`);
    const [tileWidth, tileHeight] = [image.width * tileScale, image.height * tileScale];
    // Whole periods are taken off, so that a long scroll loses no precision. A mirrored texture's period is two copies.
    const [u, v] = [(-this.#tileX / tileWidth) % 2, (-this.#tileY / tileHeight) % 2];
    const corners = (left: number, top: number, across: number, down: number) => [
      left,
      top,
      left + across,
      top,
      left,
      top + down,
      left + across,
      top + down,
    ];
    return {
      image: this.#texture,
      positions: corners(x, y, width, height),
      uvs: corners(u, v, width / tileWidth, height / tileHeight),
      indices: [0, 1, 2, 2, 1, 3],
    };
  }
}
