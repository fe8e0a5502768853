import type { Rectangle } from '@tercet/math';
import { Node2D, type Node2DOptions } from '../node/node-2d.ts';
import type { Painter } from '../node/painter.ts';
import { regionOf, type SpriteImage, type TextureRegion } from '../paint/texture-region.ts';

export type SpriteOptions = Node2DOptions &
  Partial<Pick<Sprite, 'anchor' | 'anchorX' | 'anchorY' | 'width' | 'height'>>;

/**
 * A picture, at a unit to a texel.
 *
 * @example
 * const ship = new Sprite(atlas.region('ship'), { x: 100, y: 80, anchor: 0.5 });
 */
export class Sprite extends Node2D {
  #image: SpriteImage;
  #region: TextureRegion;
  #anchorX = 0;
  #anchorY = 0;

  constructor(image: SpriteImage, options: SpriteOptions = {}) {
    super(options);
    this.#image = image;
    this.#region = regionOf(image);
    this.#anchorX = options.anchorX ?? options.anchor ?? this.#region.anchor?.[0] ?? 0;
    this.#anchorY = options.anchorY ?? options.anchor ?? this.#region.anchor?.[1] ?? 0;
    if (options.width !== undefined) this.scaleX = options.width / this.#region.width;
    if (options.height !== undefined) this.scaleY = options.height / this.#region.height;
  }

  get image(): SpriteImage {
    return this.#image;
  }

  set image(image: SpriteImage) {
    if (image === this.#image) return;
    this.showFrame(image);
    this.invalidate();
  }

  /** Sets both anchors, and reads `anchorX`. */
  get anchor(): number {
    return this.#anchorX;
  }

  set anchor(value: number) {
    this.#anchorX = this.anchorY = value;
  }

  /** The point of the picture that lies at its origin, from 0 at the left to 1 at the right. */
  get anchorX(): number {
    return this.#anchorX;
  }

  set anchorX(value: number) {
    this.#anchorX = value;
    this.invalidate();
  }

  get anchorY(): number {
    return this.#anchorY;
  }

  set anchorY(value: number) {
    this.#anchorY = value;
    this.invalidate();
  }

  /** The picture's width times `scaleX`. Setting the width sets `scaleX`. */
  get width(): number {
    return this.#currentRegion().width * Math.abs(this.scaleX);
  }

  set width(value: number) {
    this.scaleX = ((this.scaleX < 0 ? -1 : 1) * value) / this.#currentRegion().width;
  }

  get height(): number {
    return this.#currentRegion().height * Math.abs(this.scaleY);
  }

  set height(value: number) {
    this.scaleY = ((this.scaleY < 0 ? -1 : 1) * value) / this.#currentRegion().height;
  }

  override paint(painter: Painter): void {
    painter.list.addQuad(painter.placement, this.#currentRegion(), this);
  }

  override contentBounds(): Rectangle {
    const { width, height } = this.#currentRegion();
    return { x: 0 - this.#anchorX * width, y: 0 - this.#anchorY * height, width, height };
  }

  /** @internal */
  override get isStill(): boolean {
    return this.paint === Sprite.prototype.paint;
  }

  /** @internal Changes the picture without telling any cache. */
  showFrame(image: SpriteImage): void {
    this.#region = regionOf(image);
    this.#image = image;
  }

  /** A whole texture may have changed its size. */
  #currentRegion(): TextureRegion {
    const image = this.#image;
    const region = this.#region;
    if (image === region || (image.width === region.width && image.height === region.height)) return region;
    this.#region = regionOf(image);
    return this.#region;
  }
}
