import type { Rectangle } from '@tercet/math';
import { checkLength } from '../../strokes/wire-drawing.ts';
import { Mesh2D, type Mesh2DData } from '../mesh/mesh-2d.ts';
import { Node2D, type Node2DOptions } from '../node/node-2d.ts';
import type { Painter } from '../node/painter.ts';
import { regionOf, type SpriteImage } from '../paint/texture-region.ts';

export type SizedSpriteOptions = Node2DOptions &
  Partial<Pick<SizedSprite, 'width' | 'height' | 'anchorX' | 'anchorY'>> & {
    /** Sets both anchors. */
    readonly anchor?: number;
  };

/**
 * What nine-slice and tiling sprites share: a picture that fills a rectangle of any size. Unlike a `Sprite`'s, their
 * size does not change their scale, so their children and their masks keep their units.
 */
export abstract class SizedSprite extends Node2D {
  #image: SpriteImage;
  #width: number;
  #height: number;
  #anchorX: number;
  #anchorY: number;
  #mesh: Mesh2D | undefined;
  #isStale = true;

  constructor(image: SpriteImage, options: SizedSpriteOptions = {}) {
    super(options);
    const region = regionOf(image);
    this.#image = image;
    this.#width = options.width ?? region.width;
    this.#height = options.height ?? region.height;
    this.#anchorX = options.anchorX ?? options.anchor ?? 0;
    this.#anchorY = options.anchorY ?? options.anchor ?? 0;
  }

  get image(): SpriteImage {
    return this.#image;
  }

  set image(value: SpriteImage) {
    this.#image = value;
    this.reshape();
  }

  /** By default, that of the picture. */
  get width(): number {
    return this.#width;
  }

  set width(value: number) {
    this.#width = value;
    this.reshape();
  }

  get height(): number {
    return this.#height;
  }

  set height(value: number) {
    this.#height = value;
    this.reshape();
  }

  /** The point of the rectangle that lies at its origin, from 0 at the left to 1 at the right. */
  get anchorX(): number {
    return this.#anchorX;
  }

  set anchorX(value: number) {
    this.#anchorX = value;
    this.reshape();
  }

  get anchorY(): number {
    return this.#anchorY;
  }

  set anchorY(value: number) {
    this.#anchorY = value;
    this.reshape();
  }

  override contentBounds(): Rectangle {
    const { width, height } = this;
    return { x: 0 - this.#anchorX * width, y: 0 - this.#anchorY * height, width, height };
  }

  override paint(painter: Painter): void {
    if (this.#isStale) {
      checkLength('The width of a sprite', this.#width);
      checkLength('The height of a sprite', this.#height);
      const data = this.triangles(this.contentBounds());
      if (this.#mesh) this.#mesh.update(data);
      else this.#mesh = new Mesh2D(data);
      this.#isStale = false;
    }
    this.#mesh?.paint(painter);
  }

  override dispose(): void {
    this.#mesh?.dispose();
    super.dispose();
  }

  /** @internal The triangles that fill a rectangle of its own space. */
  abstract triangles(area: Rectangle): Mesh2DData;

  /** @internal Says that its triangles must be made again. */
  reshape(): void {
    this.#isStale = true;
    this.invalidate();
  }
}
