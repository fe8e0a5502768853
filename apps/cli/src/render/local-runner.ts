import { blamesFile, messageOf, writeWhole } from '@tercet/files/internal';
import { closeIdleWorkers, type DeferredImages } from '@tercet/image/internal';
import {
  checkSize,
  Frames,
  type FramesOptions,
  KeptRenderer,
  makeThumbnail,
  type Progress,
  type Subject,
  withDeferredImages,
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

const keyOf = ({ input, format, settings }: Task) => JSON.stringify([input, format, settings]);

/** A still or an animation is made by the same function as a thumbnail is, so the two have the same bytes. */
async function drawOneFile(
  task: Task,
  open: (deferred?: DeferredImages) => Promise<Opened>,
  options: FramesOptions,
): Promise<Outcome> {
  const {
    bytes,
    warningDetails: warnings,
    sources,
  } = await withDeferredImages(task.input, task.settings, undefined, async (deferred) => {
    const { subject, sources } = await open(deferred);
    checkOutputs(task, [task.output], Object.keys(sources));
    return { ...(await makeThumbnail(subject, options)), sources };
  });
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

  async #keptOrOpen(task: Task): Promise<Opened> {
    const kept = this.#opened;
    const isCurrent =
      kept?.key === keyOf(task) && Object.entries(kept.sources).every(([path, stamp]) => stampOf(path) === stamp);
    return isCurrent ? kept : this.#open(task);
  }

  async #open(task: Task, deferred?: DeferredImages): Promise<Opened> {
    const { input, settings } = task;
    this.#release();
    const sources: Record<string, string> = {};
    const onRead = (path: string) => {
      sources[path] = stampOf(path);
    };
    const subject = await openInput(input, settings, { ...readOptions(settings), onRead }, deferred);
    this.#opened = { key: keyOf(task), sources, subject };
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
    const options = { name, format, settings, limits, renderer: this.#renderer, progress };
    if (piece) return drawPiece(task, piece, await this.#keptOrOpen(task), options);
    if (needsFilePerFrame(task)) return drawFrameFiles(task, await this.#keptOrOpen(task), options);
    return drawOneFile(task, (deferred) => this.#open(task, deferred), options);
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
