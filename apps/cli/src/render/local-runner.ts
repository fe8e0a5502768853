import { blamesFile, messageOf, writeWhole } from '@tercet/files/internal';
import { closeIdleWorkers } from '@tercet/image/internal';
import {
  checkSize,
  Frames,
  type FramesOptions,
  KeptRenderer,
  makeThumbnail,
  type Progress,
  type Subject,
} from '@tercet/thumbnail/internal';
import { needsFilePerFrame } from '@tercet/thumbnail/options';
import { readOptions } from '../flags.ts';
import { openInput } from '../inputs/open-input.ts';
import { stampOf } from '../paths.ts';
import type { Outcome, Piece, Runner, Task } from './task.ts';
import { checkOutputs, writeFrames, writePiece } from './write-frames.ts';

interface Opened {
  /** Identifies the input and the settings that it was opened with. */
  readonly key: string;
  readonly subject: Subject;
  readonly sources: Readonly<Record<string, string>>;
}

/** A still or an animation is made by the same function as a thumbnail is, so the two have the same bytes. */
async function drawOneFile(task: Task, { subject, sources }: Opened, options: FramesOptions): Promise<Outcome> {
  checkOutputs(task, [task.output], Object.keys(sources));
  const { bytes, warningDetails: warnings } = await makeThumbnail(subject, options);
  if (task.settings.strict && warnings.length > 0) return { outputs: [], sources, warnings };
  await writeWhole(task.output, bytes);
  return { outputs: [task.output], sources, warnings };
}

async function drawFrameFiles(task: Task, { subject, sources }: Opened, options: FramesOptions): Promise<Outcome> {
  const frames = new Frames(subject, options);
  const isRefused = task.settings.strict && (await frames.allWarnings()).length > 0;
  const outputs = isRefused ? [] : await writeFrames(task, frames, Object.keys(sources));
  return { outputs, sources, warnings: frames.warnings };
}

/** `--strict` is left to the command that joins the pieces, since one of them may well be blank. */
async function drawPiece(task: Task, piece: Piece, { subject, sources }: Opened, options: FramesOptions) {
  const frames = new Frames(subject, options);
  const [{ frame, tile }, [width, height]] = [piece, frames.size];
  if (frame >= frames.count || (tile && (tile.x + tile.width > width || tile.y + tile.height > height))) {
    throw new Error('the job asks for a part that the picture does not have');
  }
  checkOutputs(task, [task.output], Object.keys(sources));
  await writePiece(task, await (tile ? frames.drawTile(frame, tile) : frames.draw(frame)));
  return { outputs: [task.output], sources, warnings: frames.warnings, fps: frames.fps };
}

/** Carries out tasks in this process. */
export class LocalRunner implements Runner {
  readonly capacity = 1;
  readonly #renderer = new KeptRenderer();
  /** The input stays open after a piece, since the next piece is likely to be of the same input. */
  #opened: Opened | undefined;
  readonly #once: boolean;

  /** `once` says that no other input follows. The decoders' threads are then ended before drawing, to save memory. */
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
    const { input: name, output, format, settings, piece } = task;
    const limits = settings.limit;
    if (settings.size) checkSize(task, settings.size, 1, output, limits);
    this.#renderer.start(settings);
    const opened = await this.#open(task);
    const options = { name, format, settings, limits, renderer: this.#renderer, progress };
    if (piece) return drawPiece(task, piece, opened, options);
    return needsFilePerFrame(task) ? drawFrameFiles(task, opened, options) : drawOneFile(task, opened, options);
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
