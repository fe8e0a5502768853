import type { Warning } from '@tercet/files';
import type { Rectangle } from '@tercet/math';
import { Node2D, type Texture } from '@tercet/scene';

/** What `loadSvg` gives. An element with an `id` is a node within it, which `find` gets by that name. */
export class Svg extends Node2D {
  /** The size that the file asks for, in CSS pixels. Its top left is at the origin, and `scale` does not change it. */
  readonly width: number;
  readonly height: number;
  /** What could not be drawn, one line each, safe to print. */
  readonly warnings: readonly string[];
  /** The same warnings in the same order, each with a stable code. */
  readonly warningDetails: readonly Warning[];
  readonly #textures: readonly Texture[];

  /** @internal */
  constructor(size: Pick<Rectangle, 'width' | 'height'>, warnings: readonly Warning[], textures: readonly Texture[]) {
    super();
    this.width = size.width;
    this.height = size.height;
    this.warnings = warnings.map(({ message }) => message);
    this.warningDetails = warnings;
    this.#textures = textures;
  }

  /** The rectangle of the whole picture in its own space, for a camera to frame. */
  get bounds(): Rectangle {
    return { x: 0, y: 0, width: this.width, height: this.height };
  }

  /** Also disposes of the textures of its images. */
  override dispose(): void {
    for (const texture of this.#textures) texture.dispose();
    super.dispose();
  }
}
