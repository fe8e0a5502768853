import { messageOf } from '@tercet/files/internal';
import { closeIdleWorkers } from '@tercet/image/internal';
import { Frames, KeptRenderer, type Progress, type Subject } from '@tercet/thumbnail/internal';
import { blamesFile } from '../failure.ts';
import { readOptions } from '../flags.ts';
import { openInput } from '../inputs/open-input.ts';
import { stampOf } from '../paths.ts';
import { checkSize } from './check-size.ts';
import { isAlwaysAnimated } from './output-file.ts';
import type { Outcome, Runner, Task } from './task.ts';
import { writeFrames } from './write-frames.ts';

interface Opened {
  /** The input and all that decides how it is drawn. */
  readonly key: string;
  readonly subject: Subject;
  readonly sources: Readonly<Record<string, string>>;
}

/** Carries out tasks in this process. */
export class LocalRunner implements Runner {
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
    this.#opened = { key, sources, subject: await openInput(input, settings, { ...readOptions(settings), onRead }) };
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
    const frames = new Frames(subject, {
      name: task.input,
      settings,
      animated: isAlwaysAnimated(task.format),
      renderer: this.#renderer,
      progress,
    });
    const { size, count, fps } = frames;
    checkSize(task, size, count);
    const { frame: first = 0, tile } = piece ?? {};
    if (first >= count || (tile && (tile.x + tile.width > size[0] || tile.y + tile.height > size[1]))) {
      throw new Error('the job asks for a part that the picture does not have');
    }
    // Whoever joins the pieces of a picture judges their warnings.
    if (settings.strict && !piece) {
      const warnings = await frames.allWarnings();
      if (warnings.length > 0) return { outputs: [], sources, warnings, fps };
    }
    const draw = (frame: number) => (tile ? frames.drawTile(first, tile) : frames.draw(first + frame));
    const outputs = await writeFrames(task, { frames: count, fps, sources: Object.keys(sources) }, draw);
    return { outputs, sources, warnings: frames.warnings, fps };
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
