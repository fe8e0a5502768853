import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { Warning } from '@tercet/files';
import { makeFolder, systemError } from '@tercet/files/internal';
import { loadImage } from '@tercet/image';
import { joinTiles, tilesOf } from '@tercet/image/internal';
import { checkSize, type Progress } from '@tercet/thumbnail/internal';
import { DEFAULT_FPS, DEFAULT_SIZE, isAlwaysAnimated, TURNTABLE_FRAMES } from '@tercet/thumbnail/options';
import { statOf } from '../paths.ts';
import type { Outcome, Runner, Task } from '../render/task.ts';
import { outputsOf, writeFrames } from '../render/write-frames.ts';
import { jobOf } from './job.ts';
import { type JobBoard, openJobBoard } from './job-board.ts';

/** How many inputs are on the queue at once: enough for a large farm, and few enough to take back quickly. */
const CAPACITY = 512;

/** Runs a task on a worker, and returns its outcome with this machine's paths. */
async function runRemotely(board: JobBoard, task: Task): Promise<Outcome> {
  const outcome = await board.submit(jobOf(task));
  const root = task.settings.root ?? '.';
  if (outcome.outputs.some((output) => !statOf(resolve(root, output)))) {
    throw new Error(`${task.output}: a worker wrote it, but not to storage that this machine shares`);
  }
  const sources = Object.entries(outcome.sources).map(([path, stamp]) => [resolve(root, path), stamp]);
  return { ...outcome, outputs: outcome.outputs.map(() => task.output), sources: Object.fromEntries(sources) };
}

const isAboutBlank = ({ code }: Warning) => code === 'blank-picture';

/** Runs all the pieces of a task. Every piece reports the input's warnings, and the whole is blank only if all are. */
async function runPieces(board: JobBoard, pieces: readonly Task[], progress?: Progress): Promise<Outcome> {
  // The first goes alone, so that a bad input fails once and not for every piece.
  const first = await runRemotely(board, pieces[0]);
  const ofInput = first.warnings.filter((warning) => !isAboutBlank(warning));
  if (pieces[0].settings.strict && ofInput.length > 0) return { ...first, warnings: ofInput };
  let done = 1;
  const rest = pieces
    .slice(1)
    .map((piece) => runRemotely(board, piece).finally(() => progress?.(++done, pieces.length)));
  await Promise.allSettled(rest);
  const allBlank = (await Promise.all(rest)).every(({ warnings }) => warnings.some(isAboutBlank));
  return allBlank ? first : { ...first, warnings: ofInput };
}

/** Makes a job of each frame and each tile. Those that are not files of the output wait in a folder beside it. */
async function runTask(board: JobBoard, task: Task, progress?: Progress): Promise<Outcome> {
  const { settings } = task;
  const knownFrames = settings.frames ?? (settings.turntable ? TURNTABLE_FRAMES : undefined);
  const frames = knownFrames ?? 1;
  const size = settings.size ?? DEFAULT_SIZE;
  checkSize(task, size, frames, task.output, settings.limit);
  const tiles = tilesOf(...size);
  // Without a number of frames, the length of an animated file is known only to whoever opens the input.
  if (knownFrames === undefined && (tiles.length === 1 || isAlwaysAnimated(task.format)))
    return runRemotely(board, task);

  const piecesOf = (fileOf: (frame: number, tile: number) => string, temporary: boolean) =>
    Array.from({ length: frames }, (_, frame) =>
      tiles.map((tile, i) => ({
        ...task,
        output: fileOf(frame, i),
        piece: { frame, tile: tiles[1] && tile, temporary },
      })),
    ).flat();
  if (task.format === 'png' && tiles.length === 1 && !settings.strict) {
    const outputs = outputsOf(task, frames);
    const pieces = piecesOf((frame) => outputs[frame], false);
    return { ...(await runPieces(board, pieces, progress)), outputs };
  }

  // This refuses what cannot be a job before any folder is made for it.
  jobOf(task);
  const scratch = join(dirname(task.output), `.tercet-${randomUUID()}`);
  await makeFolder(scratch).catch((error) => {
    throw systemError(error, task.output, 'unwritable');
  });
  try {
    const fileOf = (frame: number, tile: number) => join(scratch, `${frame}-${tile}.png`);
    const outcome = await runPieces(board, piecesOf(fileOf, true), progress);
    if (settings.strict && outcome.warnings.length > 0) return { ...outcome, outputs: [] };
    const draw = (frame: number) => joinTiles(tiles, (_, i) => loadImage(fileOf(frame, i)));
    const outputs = await writeFrames(
      task,
      { count: frames, fps: outcome.fps ?? DEFAULT_FPS, draw },
      Object.keys(outcome.sources),
    );
    return { ...outcome, outputs };
  } finally {
    // A worker may be writing to the folder at this moment, so one attempt is not always enough.
    await rm(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
}

export async function connectRunner(url: string): Promise<Runner> {
  const board = await openJobBoard(url);
  return {
    get capacity() {
      return board.open ? CAPACITY : 0;
    },
    run: (task, progress) => runTask(board, task, progress),
    close: () => board.close(),
  };
}
