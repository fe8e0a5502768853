// The jobs and answers that go through Redis. A worker checks every field of a job before it uses it.
import { resolve } from 'node:path';
import { defaultLimits, FileError, type Limits } from '@tercet/files';
import type { Failure } from '@tercet/files/internal';
import { isAlwaysAnimated, type PictureSettings } from '@tercet/thumbnail/options';
import type { ReadFlags } from '../flags.ts';
import { isModule } from '../inputs/kinds.ts';
import { confine, holds, portablePath, statOf } from '../paths.ts';
import { formatOf } from '../render/output-file.ts';
import type { Outcome, Piece, Task } from '../render/task.ts';
import { pictureSettings, type WorkFlags } from '../settings.ts';
import { VERSION } from '../version.ts';

export const QUEUE_NAME = 'tercet';

/** A task as it is stored in Redis. Paths are relative to the shared root if there is one, and otherwise absolute. */
export interface Job extends Pick<Task, 'input' | 'output' | 'format' | 'piece'> {
  readonly version: string;
  readonly picture: PictureSettings;
  readonly strict?: boolean;
  /** Whether the input may refer to any file under the root, and not only to those in its own folder. */
  readonly wholeRoot: boolean;
  /** These three can only tighten what the worker allows. */
  readonly allowUrls?: boolean;
  readonly limits?: Partial<Limits>;
  readonly timeout?: number;
}

/** A bad input completes its job with a failure. BullMQ's failed state is only for jobs that no worker survives. */
export type Answer = { readonly outcome: Outcome } | { readonly failure: Failure };

export type WorkerSettings = WorkFlags & ReadFlags & { readonly root: string };

function refuseCode(input: string): void {
  if (isModule(input)) throw new FileError('forbidden', input, 'is a program, and a queue takes only data files');
}

export function jobOf({ input, output, format, piece, settings }: Task): Job {
  refuseCode(input);
  const { root, environment, allowUrls, limit: limits, timeout, strict } = settings;
  const shared = (path: string) => {
    if (root === undefined) return resolve(path);
    if (!holds(root, path)) throw new FileError('forbidden', path, `is outside the shared root, ${root}`);
    return portablePath(root, path);
  };
  const picture = pictureSettings({ ...settings, environment: environment && shared(environment) });
  const allowance = { wholeRoot: root !== undefined, allowUrls, limits, timeout };
  return {
    version: VERSION,
    input: shared(input),
    output: shared(output),
    format,
    piece,
    picture,
    strict,
    ...allowance,
  };
}

const atMost = (most: number, wish: unknown) => (typeof wish === 'number' && wish >= 0 ? Math.min(most, wish) : most);

function pieceOf({ frame, tile, temporary }: Piece): Piece {
  const numbers = [frame, ...(tile ? [tile.x, tile.y, tile.width - 1, tile.height - 1] : [])];
  if (!numbers.every((value) => Number.isSafeInteger(value) && value >= 0)) throw new Error('the job is malformed');
  return { frame, tile, temporary: temporary === true };
}

/** Turns a job into a task, within this worker's root and limits. */
export function taskOf(job: Job, worker: WorkerSettings): Task {
  if (job?.version !== VERSION) {
    throw new Error(`the worker runs Tercet ${VERSION} and the job is for ${job?.version}, whose pictures may differ`);
  }
  const inside = (path: unknown) => {
    if (typeof path !== 'string') throw new Error('the job is malformed');
    const resolved = resolve(worker.root, path);
    confine(worker.root, resolved);
    if (statOf(resolved)?.isFile() === false) throw new FileError('unreadable', path, 'is not an ordinary file');
    return resolved;
  };
  const [input, output] = [inside(job.input), inside(job.output)];
  refuseCode(input);
  const picture = pictureSettings(job.picture ?? {});
  const limits = Object.entries({ ...defaultLimits, ...worker.limit });
  const settings = {
    ...picture,
    environment: picture.environment && inside(picture.environment),
    root: job.wholeRoot ? worker.root : undefined,
    allowUrls: worker.allowUrls && job.allowUrls === true,
    limit: Object.fromEntries(limits.map(([name, most]) => [name, atMost(most, job.limits?.[name as keyof Limits])])),
    strict: job.strict === true,
    threads: worker.threads,
    timeout: worker.timeout && atMost(worker.timeout, job.timeout),
  };
  const piece = job.piece && pieceOf(job.piece);
  const format = piece && isAlwaysAnimated(job.format) ? job.format : formatOf(output);
  if (piece) formatOf(output, ['png']);
  return { input, output, format, settings, piece, confinedTo: worker.root };
}
