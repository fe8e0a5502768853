import type { Limits, Warning } from '@tercet/files';
import { createWarning } from '@tercet/files/internal';
import { createImage, type Pixmap } from '@tercet/image';
import { copyRect, joinTiles, tilesOf } from '@tercet/image/internal';
import { parseColor, type Rectangle } from '@tercet/math';
import { type Moment, timeline } from '../motion/timeline.ts';
import { isAlwaysAnimated, type Output } from '../options/formats.ts';
import { DEFAULT_SIZE, type DrawSettings, type Size } from '../options/settings.ts';
import { showsOnly } from './blank.ts';
import { checkSize } from './check-size.ts';
import type { KeptRenderer } from './kept-renderer.ts';
import { overlapOf, sheetCells } from './sheet.ts';
import type { Progress, Subject } from './subject.ts';

export interface FramesOptions extends Output {
  /** What to call the subject in messages. */
  readonly name: string;
  readonly settings: DrawSettings;
  readonly limits: Partial<Limits> | undefined;
  readonly renderer: KeptRenderer;
  readonly progress?: Progress;
  readonly signal?: AbortSignal;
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
    const { moments, fps } = timeline(options.settings, isAlwaysAnimated(options.format), subject);
    this.size = options.settings.size ?? subject.size ?? DEFAULT_SIZE;
    checkSize(options, this.size, moments.length, options.name, options.limits);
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

  async drawTile(frame: number, tile: Rectangle): Promise<Pixmap> {
    const { settings, progress } = this.#options;
    if (this.#steps > 1) progress?.(Math.min(this.#steps, this.#tilesDrawn++), this.#steps);
    const { views = 1 } = this.#subject;
    if (views === 1) return this.#drawView(frame, 0, this.size, tile);
    const fill = parseColor(settings.background ?? 'transparent');
    const sheet = createImage(tile.width, tile.height, { fill, depth: settings.bitDepth });
    for (const [view, cell] of sheetCells(this.size, views).entries()) {
      const part = overlapOf(cell, tile);
      if (!part) continue;
      const inCell = { ...part, x: part.x - cell.x, y: part.y - cell.y };
      const picture = await this.#drawView(frame, view, [cell.width, cell.height], inCell);
      copyRect(picture, { ...part, x: 0, y: 0 }, sheet, part.x - tile.x, part.y - tile.y);
    }
    return sheet;
  }

  /** Progress is counted in tiles. If there is only one, whatever draws it reports finer steps. */
  get #steps(): number {
    return this.count * this.#tiles.length;
  }

  async #drawView(frame: number, view: number, size: Size, region: Rectangle): Promise<Pixmap> {
    const { settings, renderer, signal } = this.#options;
    const progress = (this.#steps === 1 && this.#options.progress) || (() => {});
    const shot = { moment: this.#moments[frame], moments: this.#moments, view, size, region, progress };
    const composed = await this.#subject.compose(shot);
    const isScene = 'scene' in composed;
    const picture = isScene ? await renderer.render(composed, shot, settings, signal) : composed;
    const background = settings.background ?? (isScene ? composed.background : undefined) ?? 'transparent';
    this.#showsSomething ||= !showsOnly(picture, background);
    return picture;
  }
}
