import type { Warning } from '@tercet/files';
import { createWarning } from '@tercet/files/internal';
import type { Pixmap } from '@tercet/image';
import { joinTiles, tilesOf } from '@tercet/image/internal';
import type { Rectangle } from '@tercet/math';
import { type Moment, timeline } from '../motion/timeline.ts';
import { DEFAULT_SIZE, type DrawSettings, type Size } from '../options/settings.ts';
import { showsOnly } from './blank.ts';
import type { KeptRenderer } from './kept-renderer.ts';
import type { Progress, Subject } from './subject.ts';

export interface FramesOptions {
  /** What to call the subject in a warning. */
  readonly name: string;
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
  #showsSomething = false;
  /** The first frame, from when `allWarnings` has drawn it until it is asked for. */
  #firstFrame: Pixmap | undefined;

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

  /** Those of the subject, and one more if all that has been drawn so far is blank. */
  get warnings(): readonly Warning[] {
    const { warnings = [] } = this.#subject;
    if (this.#showsSomething) return warnings;
    return [...warnings, createWarning('blank-picture', this.#options.name, 'the picture is blank')];
  }

  /** Draws as many frames as it takes to know the warnings of the whole output. That is nearly always one. */
  async allWarnings(): Promise<readonly Warning[]> {
    this.#firstFrame = await this.draw(0);
    for (let frame = 1; frame < this.count && !this.#showsSomething; frame++) await this.draw(frame);
    return this.warnings;
  }

  async draw(frame: number): Promise<Pixmap> {
    const drawn = frame === 0 && this.#firstFrame;
    if (drawn) this.#firstFrame = undefined;
    return drawn || joinTiles(this.#tiles, (tile) => this.drawTile(frame, tile));
  }

  async drawTile(frame: number, region: Rectangle): Promise<Pixmap> {
    const { settings, renderer, progress } = this.#options;
    // Progress is counted in tiles. If there is only one, whatever draws it reports finer steps.
    const total = this.count * this.#tiles.length;
    if (total > 1) progress(Math.min(total, this.#tilesDrawn++), total);
    const moments = this.#moments;
    const shot = {
      moment: moments[frame],
      moments,
      size: this.size,
      region,
      progress: total > 1 ? () => {} : progress,
    };
    const composed = await this.#subject.compose(shot);
    const isScene = 'scene' in composed;
    const picture = isScene ? await renderer.render(composed, shot, settings) : composed;
    const background = settings.background ?? (isScene ? composed.background : undefined) ?? 'transparent';
    this.#showsSomething ||= !showsOnly(picture, background);
    return picture;
  }
}
