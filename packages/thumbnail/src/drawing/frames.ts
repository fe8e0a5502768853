import type { Pixmap } from '@tercet/image';
import { joinTiles, tilesOf } from '@tercet/image/internal';
import type { Rectangle } from '@tercet/math';
import { type Moment, timeline } from '../motion/timeline.ts';
import { DEFAULT_SIZE, type DrawSettings, type Size } from '../options/settings.ts';
import type { KeptRenderer } from './kept-renderer.ts';
import type { Progress, Subject } from './subject.ts';

export interface FramesOptions {
  readonly settings: DrawSettings;
  /** Whether the output is an animated file, which by default holds the whole animation. */
  readonly animated: boolean;
  readonly renderer: KeptRenderer;
  readonly progress: Progress;
}

/** The frames that some settings ask for of a subject. Each is drawn when it is asked for. */
export class Frames {
  readonly size: Size;
  readonly fps: number;
  readonly #subject: Subject;
  readonly #options: FramesOptions;
  readonly #moments: readonly Moment[];
  readonly #tiles: readonly Rectangle[];
  #tilesDrawn = 0;

  constructor(subject: Subject, options: FramesOptions) {
    const { moments, fps } = timeline(options.settings, options.animated, subject.duration ?? 0);
    this.size = options.settings.size ?? subject.size ?? DEFAULT_SIZE;
    this.fps = fps;
    this.#subject = subject;
    this.#options = options;
    this.#moments = moments;
    this.#tiles = tilesOf(...this.size);
  }

  get count(): number {
    return this.#moments.length;
  }

  draw(frame: number): Promise<Pixmap> {
    return joinTiles(this.#tiles, (tile) => this.drawTile(frame, tile));
  }

  async drawTile(frame: number, region: Rectangle): Promise<Pixmap> {
    const { settings, renderer, progress } = this.#options;
    // Progress is counted in tiles. If there is only one, whatever draws it reports finer steps.
    const total = this.count * this.#tiles.length;
    if (total > 1) progress(this.#tilesDrawn++, total);
    const moments = this.#moments;
    const shot = {
      moment: moments[frame],
      moments,
      size: this.size,
      region,
      progress: total > 1 ? () => {} : progress,
    };
    const composed = await this.#subject.compose(shot);
    return 'scene' in composed ? renderer.render(composed, shot, settings) : composed;
  }
}
