import { createImage, type Pixmap } from '@tercet/image';
import type { Color, Rectangle } from '@tercet/math';
import type { DrawContext, Renderer } from '@tercet/renderer';
import { RenderTexture, type RenderTextureOptions, Texture } from '@tercet/renderer';
import type { BlendMode } from '../../color/blend.ts';
import { Node2D } from '../node/node-2d.ts';
import { paintTree } from '../node/painter.ts';
import type { Transform2DOptions } from '../node/transform-2d.ts';
import { Placement } from '../paint/placement.ts';
import type { SpriteImage } from '../paint/texture-region.ts';
import { Sprite } from '../sprite/sprite.ts';

/** They act as a parent of what is drawn would. */
export interface StampOptions extends Transform2DOptions, Partial<Pick<Node2D, 'tint' | 'alpha' | 'blend'>> {
  /** Seconds, for whatever moves by itself. Default 0. */
  readonly time?: number;
}

let white: Texture | undefined;

/**
 * A render texture to paint on, call by call. Its pixels live in one renderer, and a unit is one of them.
 *
 * @example
 * const ground = new RenderTexture2D(renderer, { width: 512, height: 512 }).clear('tan');
 * ground.draw(crater, { x: 200, y: 140, blend: 'erase' });
 * scene.add(new Sprite(ground));
 */
export class RenderTexture2D extends RenderTexture {
  readonly #renderer: Renderer;

  constructor(renderer: Renderer, options: RenderTextureOptions) {
    super(options);
    this.#renderer = renderer;
  }

  /** Replaces every pixel. */
  clear(color: Color = 'transparent'): this {
    this.#renderer.render([], { target: this, background: color });
    return this;
  }

  /** Blends a colour into a rectangle: by default, into all of it. */
  fill(color: Color, options: Partial<Rectangle> & { readonly blend?: BlendMode } = {}): this {
    const { x = 0, y = 0, width = this.width - x, height = this.height - y, blend } = options;
    white ??= new Texture(createImage(1, 1, { fill: [1, 1, 1] }), { filter: 'nearest' });
    return this.draw(white, { x, y, scaleX: width, scaleY: height, tint: color, blend });
  }

  /** Draws a picture, or a node with its subtree and its own transform. What lies above the node does not count. */
  draw(source: Node2D | SpriteImage | Pixmap, options: StampOptions = {}): this {
    const subject = source instanceof Node2D || !('data' in source) ? source : new Texture(source);
    try {
      const node = subject instanceof Node2D ? subject : new Sprite(subject);
      const above = new Placement();
      new Node2D(options).place(new Placement(), above);
      const scene = { draw: (context: DrawContext) => paintTree(context, node, above) };
      this.#renderer.render([{ scene }], { target: this, background: null, time: options.time });
    } finally {
      if (subject !== source) (subject as Texture).dispose();
    }
    return this;
  }
}
