import { fail } from '@tercet/commands/internal';
import type { Drawable, DrawContext } from '@tercet/renderer';
import { toPixels } from '@tercet/renderer/internal';
import { multiply } from '../../plane/affine.ts';
import { Placement } from '../paint/placement.ts';
import type { Camera2D } from './camera-2d.ts';
import { Node2D, type Node2DOptions } from './node-2d.ts';
import { paintTree } from './painter.ts';

export type Scene2DOptions = Node2DOptions & Partial<Pick<Scene2D, 'batching'>>;

/**
 * The root of a tree of 2D nodes. With no camera, a unit is a CSS pixel and the origin is at the top left.
 *
 * @example
 * const scene = new Scene2D().add(new Sprite(await loadTexture('ship.png'), { x: 100, y: 80 }));
 * renderer.render(scene);
 */
export class Scene2D extends Node2D implements Drawable<Camera2D | undefined> {
  /** With `false`, each command is a draw of its own. That gives the same picture, more slowly. */
  batching: boolean;
  readonly #view = new Placement();
  readonly #camera = new Placement();

  constructor(options: Scene2DOptions = {}) {
    super(options);
    this.batching = options.batching ?? true;
  }

  draw(context: DrawContext, camera: Camera2D | undefined): void {
    if (camera && typeof camera.toScreen !== 'function')
      fail('invalid-argument', 'A Scene2D takes a Camera2D or none.');
    const { viewport, pixelRatio } = context;
    const view = this.#view.reset();
    view.a = view.d = pixelRatio;
    view.x = viewport.x;
    view.y = viewport.y;
    if (camera) {
      const size = { width: viewport.width / pixelRatio, height: viewport.height / pixelRatio };
      multiply(view, camera.toScreen(size, this.#camera, pixelRatio), view);
    }
    if (camera?.viewport) {
      const part = toPixels(camera.viewport, pixelRatio);
      context.viewport = { ...part, x: viewport.x + part.x, y: viewport.y + part.y };
    }
    paintTree(context, this, view, this.batching);
    if (camera?.viewport) context.viewport = viewport;
  }
}
