import type { Painter } from '../node/painter.ts';
import type { FrameAnimation } from './frame-animation.ts';
import { Sprite, type SpriteOptions } from './sprite.ts';

export interface AnimatedSpriteOptions extends SpriteOptions {
  /** The time at which it starts, or `'now'` for that of the next frame that draws it. Default 0. */
  readonly start?: number | 'now';
  /** Default 1. */
  readonly speed?: number;
}

/**
 * A sprite whose picture follows the `time` given to `render`.
 *
 * @example
 * const hero = new AnimatedSprite(atlas.animation('idle'));
 * hero.play(atlas.animation('jump'), { start: 'now' });
 */
export class AnimatedSprite extends Sprite {
  #animation: FrameAnimation | undefined;
  #start: number | 'now' = 0;
  #speed = 1;

  constructor(animation: FrameAnimation, options: AnimatedSpriteOptions = {}) {
    super(animation.frames[0], options);
    this.play(animation, options);
  }

  /** The animation that it is playing, or nothing if it was stopped. */
  get animation(): FrameAnimation | undefined {
    return this.#animation;
  }

  play(animation: FrameAnimation, { start = 0, speed = 1 }: Pick<AnimatedSpriteOptions, 'start' | 'speed'> = {}): void {
    this.#animation = animation;
    this.#start = start;
    this.#speed = speed;
    this.image = animation.frames[0];
    this.invalidate();
  }

  /** Stays on the picture that was last drawn. */
  stop(): void {
    this.#animation = undefined;
  }

  override paint(painter: Painter): void {
    if (this.#start === 'now') this.#start = painter.time;
    if (this.#animation) this.showFrame(this.#animation.frameAt((painter.time - this.#start) * this.#speed));
    super.paint(painter);
  }
}
