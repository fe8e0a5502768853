import type { FileSource, Limits } from '@tercet/files';
import { resolveLimits } from '@tercet/files/internal';
import { coreCount } from '@tercet/image/internal';
import { ThumbnailError } from '../error.ts';
import { checkValue, type Rule, TIMEOUT_RULE, wholeNumberIn } from '../options/rules.ts';
import type { Thumbnail } from '../output/make-thumbnail.ts';
import { isFileSource, requestOf, type ThumbnailOptions } from '../request.ts';
import { nameOf } from '../source-name.ts';
import { canStartProcesses, ModelWorker } from './model-worker.ts';
import { WaitingLine } from './waiting-line.ts';

export interface ThumbnailerOptions {
  /** How many thumbnails are drawn at once, each in a process of its own. The default is one for each core. */
  readonly concurrency?: number;
  /** How many requests may wait. One more is refused at once, with the code `busy`. Default 256. */
  readonly queueLength?: number;
  /** How many seconds a request may take, not counting its wait. A request may set its own. Default 60. */
  readonly timeout?: number;
  /** How many bytes each process may hold. Default 2 GiB. */
  readonly memory?: number;
  /** What a file may ask for. A request may set its own. */
  readonly limits?: Partial<Limits>;
}

export interface Thumbnailer {
  /** As `thumbnail`, but for a loaded node, which cannot be sent to another process. */
  thumbnail(source: FileSource, options?: ThumbnailOptions): Promise<Thumbnail>;
  /** Takes no more requests, finishes those that it has, and ends its processes. */
  close(): Promise<void>;
}

/** Node and the renderer take about this much before they draw anything. */
const LEAST_MEMORY = 2 ** 27;
const MEMORY: Rule = {
  expected: `a number of bytes, ${LEAST_MEMORY} at least`,
  accepts: (value) => typeof value === 'number' && value >= LEAST_MEMORY,
};
const MOST_THREADS = 16;

/**
 * Starts processes that make thumbnails for many callers, and keeps them warm. A request that passes its time or its
 * memory is killed, and harms no other. It needs Node. An idle thumbnailer does not keep the program from ending.
 *
 * @example
 * const thumbnailer = createThumbnailer({ concurrency: 4, timeout: 20, memory: 2 ** 30 });
 * const { bytes } = await thumbnailer.thumbnail(upload, { width: 512, format: 'webp' });
 */
export function createThumbnailer(options: ThumbnailerOptions = {}): Thumbnailer {
  if (!canStartProcesses()) throw new Error('createThumbnailer needs Node. In a page, call thumbnail().');
  const { concurrency = coreCount(), queueLength = 256, timeout = 60, memory = 2 ** 31, limits, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown) throw new RangeError(`There is no option called "${unknown}"`);
  checkValue('concurrency', concurrency, wholeNumberIn(1, 1024));
  checkValue('queueLength', queueLength, wholeNumberIn(0, 1e9));
  checkValue('timeout', timeout, TIMEOUT_RULE);
  checkValue('memory', memory, MEMORY);
  resolveLimits(limits);

  const threads = Math.min(MOST_THREADS, Math.max(1, Math.floor(coreCount() / concurrency)));
  const workers = Array.from({ length: concurrency }, () => new ModelWorker(memory));
  for (const worker of workers) worker.warmUp();
  const line = new WaitingLine(workers);
  let closing: Promise<void> | undefined;

  return {
    async thumbnail(source, given = {}) {
      if (!isFileSource(source)) throw new TypeError('A thumbnailer takes a path, a URL, bytes or a Blob.');
      const allowance = { timeout: given.timeout ?? timeout, limits: { ...limits, ...given.limits } };
      const request = requestOf({ threads, ...given, ...allowance });
      const name = nameOf(source, request.read);
      if (closing) throw new ThumbnailError('closed', name, 'the thumbnailer has been closed');
      if (line.lengthWithOneMore > queueLength) {
        throw new ThumbnailError('busy', name, `the queue is full, with ${queueLength} requests waiting`);
      }
      const worker = await line.take(request.signal);
      try {
        return await worker.draw(source, request);
      } finally {
        if (!closing) worker.warmUp();
        line.giveBack(worker);
      }
    },
    close() {
      // Closing joins the line once for each worker, and so comes after every request.
      closing ??= Promise.all(workers.map(async () => (await line.take()).close())).then(() => {});
      return closing;
    },
  };
}
