import { RenderTexture } from '../texture/render-texture.ts';
import type { DrawContext, PassOptions } from './draw-context.ts';

/**
 * A render texture that serves as a cache. It knows which renderers hold its latest pixels, so that its owner can draw
 * it again for a second renderer, or after a backend was lost.
 */
export class CachedTarget extends RenderTexture {
  constructor(width: number, height: number) {
    super({ width, height, samples: 1 });
    this.scratch = true;
  }

  /** Marks the pixels of every renderer as out of date. */
  invalidate(): void {
    this.markStale();
  }

  isCurrentIn(context: DrawContext): boolean {
    return context.holds(this);
  }

  /** Draws all of it in a pass. The pixels count as current only if the frame is then submitted. */
  redraw(context: DrawContext, options: PassOptions, record: () => void): void {
    context.pass(this, options, record);
    context.keep(this);
  }
}
