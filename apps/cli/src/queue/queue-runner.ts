import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { loadImage } from '@tercet/image';
import { joinTiles, tilesOf } from '@tercet/image/internal';
import type { Progress } from '@tercet/thumbnail/internal';
import { DEFAULT_SIZE, TURNTABLE_FRAMES } from '@tercet/thumbnail/options';
import { statOf } from '../paths.ts';
import { checkSize } from '../render/check-size.ts';
import type { Outcome, Runner, Task } from '../render/task.ts';
import { outputsOf, writeFrames } from '../render/write-frames.ts';
import { jobOf, refuseCode } from './job.ts';
import { type JobBoard, openJobBoard } from './job-board.ts';

/** Inputs on the queue at once: enough for a large farm, and few enough to take back quickly. */
const CAPACITY = 512;

/** Runs a task on a worker, and returns its outcome in this machine's paths. */
async function runRemotely(board: JobBoard, task: Task): Promise<Outcome> {
  const outcome = await board.submit(jobOf(task));
  const root = task.settings.root ?? '.';
  if (!statOf(resolve(root, outcome.outputs[0]))) {
    throw new Error(`${task.output}: a worker wrote it, but not to storage that this machine shares`);
  }
  const sources = Object.entries(outcome.sources).map(([path, stamp]) => [resolve(root, path), stamp]);
  return { ...outcome, outputs: [task.output], sources: Object.fromEntries(sources) };
}

/** Makes a job of each frame and tile. Those that are not files of the output wait in a folder beside it. */
async function runInPieces(board: JobBoard, task: Task, progress?: Progress): Promise<Outcome> {
  const { settings } = task;
  refuseCode(task.input);
  const frames = settings.frames ?? (settings.turntable ? TURNTABLE_FRAMES : undefined);
  const size = settings.size ?? DEFAULT_SIZE;
  checkSize(task, size, frames ?? 1);
  const tiles = tilesOf(...size);
  // Without a number of frames, the length of a GIF is known only to whoever opens the file.
  if (frames === undefined && (tiles.length === 1 || task.format === 'gif')) return runRemotely(board, task);

  const outputs = outputsOf(task, frames ?? 1);
  const direct = task.format === 'png' && tiles.length === 1;
  const scratch = join(dirname(task.output), `.tercet-${randomUUID()}`);
  const fileOf = (frame: number, tile: number) => (direct ? outputs[frame] : join(scratch, `${frame}-${tile}.png`));
  const pieces = Array.from({ length: frames ?? 1 }, (_, frame) =>
    tiles.map((tile, i) => ({ ...task, output: fileOf(frame, i), piece: { frame, tile: tiles[1] && tile } })),
  ).flat();
  try {
    // The first goes alone, so that a bad input fails once and not for every piece.
    const first = await runRemotely(board, pieces[0]);
    let done = 1;
    const rest = pieces
      .slice(1)
      .map((piece) => runRemotely(board, piece).then(() => progress?.(++done, pieces.length)));
    await Promise.allSettled(rest);
    await Promise.all(rest);
    if (!direct) {
      const read = (frame: number) => joinTiles(tiles, (_, i) => loadImage(fileOf(frame, i)));
      await writeFrames(task, { frames: frames ?? 1, fps: first.fps, sources: Object.keys(first.sources) }, read);
    }
    return { ...first, outputs };
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

export async function connectRunner(url: string): Promise<Runner> {
  const board = await openJobBoard(url);
  return {
    get capacity() {
      return board.open ? CAPACITY : 0;
    },
    run: (task, progress) => runInPieces(board, task, progress),
    close: () => board.close(),
  };
}
