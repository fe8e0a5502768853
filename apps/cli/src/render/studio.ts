import { messageOf } from '@tercet/files/internal';
import { closeIdleWorkers, joinTiles, tilesOf } from '@tercet/image/internal';
import type { Rectangle } from '@tercet/math';
import { readOptions } from '../flags.ts';
import { kindOf } from '../inputs/kinds.ts';
import type { Subject, View } from '../inputs/subject.ts';
import { stampOf } from '../paths.ts';
import { checkSize } from './check-size.ts';
import { KeptRenderer } from './kept-renderer.ts';
import { DEFAULT_SIZE } from './settings.ts';
import { blamesFile, type Outcome, type Progress, type Runner, type Task } from './task.ts';
import { timeline } from './timeline.ts';
import { writeFrames } from './write-frames.ts';

interface Opened {
  /** The input and all that decides how it is drawn. */
  readonly key: string;
  readonly subject: Subject;
  readonly sources: Readonly<Record<string, string>>;
}

/** Carries out tasks in this process. */
export class Studio implements Runner {
  readonly capacity = 1;
  readonly #renderer = new KeptRenderer();
  /** Kept after a piece, since the next piece is likely to be of the same input. */
  #opened: Opened | undefined;
  readonly #once: boolean;

  /** With `once`, no other input follows, so the threads that decoded this one give their memory back before it is drawn. */
  constructor({ once = false } = {}) {
    this.#once = once;
  }

  async #open({ input, format, settings }: Task): Promise<Opened> {
    const key = JSON.stringify([input, format, settings]);
    const kept = this.#opened;
    if (kept?.key === key && Object.entries(kept.sources).every(([path, stamp]) => stampOf(path) === stamp))
      return kept;
    this.#release();
    const sources: Record<string, string> = {};
    const onRead = (path: string) => {
      sources[path] = stampOf(path);
    };
    const { open } = await kindOf(input).load();
    this.#opened = { key, sources, subject: await open(input, settings, { ...readOptions(settings), onRead }) };
    if (this.#once) closeIdleWorkers();
    return this.#opened;
  }

  #release(): void {
    this.#opened?.subject.dispose?.();
    this.#opened = undefined;
  }

  async #render(task: Task, progress: Progress): Promise<Outcome> {
    const { settings, piece } = task;
    if (settings.size) checkSize(task, settings.size, 1);
    this.#renderer.start(settings);
    const { subject, sources } = await this.#open(task);
    const size = settings.size ?? subject.size ?? DEFAULT_SIZE;
    const { moments, fps } = timeline(settings, task.format, subject.duration ?? 0);
    checkSize(task, size, moments.length);
    const { frame: only = 0, tile } = piece ?? {};
    if (only >= moments.length || (tile && (tile.x + tile.width > size[0] || tile.y + tile.height > size[1]))) {
      throw new Error('the job asks for a part that the picture does not have');
    }

    const tiles = tilesOf(...size);
    const steps = moments.length * tiles.length;
    let step = 0;
    const shoot = (frame: number, region: Rectangle) => {
      if (steps > 1) progress(step++, steps);
      const framing = { moment: moments[frame], moments, size, region, progress: steps > 1 ? () => {} : progress };
      const render = (view: View) => this.#renderer.render(view, framing, settings);
      return subject.draw({ ...framing, render });
    };
    const draw = (frame: number) =>
      tile ? shoot(only, tile) : joinTiles(tiles, (region) => shoot(only + frame, region));
    const outputs = await writeFrames(task, { frames: moments.length, fps, sources: Object.keys(sources) }, draw);
    return { outputs, sources, warnings: subject.warnings ?? [], fps };
  }

  async run(task: Task, progress: Progress = () => {}): Promise<Outcome> {
    try {
      return await this.#render(task, progress);
    } catch (cause) {
      if (blamesFile(cause)) throw cause;
      const message = messageOf(cause);
      throw new Error(message.startsWith(`${task.input}: `) ? message : `${task.input}: ${message}`, { cause });
    } finally {
      if (!task.piece) this.#release();
    }
  }

  close(): Promise<void> {
    this.#release();
    return this.#renderer.dispose();
  }
}
