import { checkImage, fullScale, type PixelColor, type Pixmap } from '../pixmap.ts';
import { onWorkers, type ParallelOptions, workerCount } from '../workers/pool.ts';
import { type Thread, WorkerFailure } from '../workers/thread.ts';
import { PixelError } from './error.ts';
import { endJob, fillRows, type Job, runRows, startJob, type Thrown } from './tasks.ts';

/** The colour of the pixel in column `x` and row `y`, whole numbers from the top left. */
export type PixelFunction<Data = undefined> = (
  x: number,
  y: number,
  data: Data,
  size: { readonly width: number; readonly height: number },
) => PixelColor;

export interface PixelProgress {
  /** Rows finished so far, and rows in all. */
  readonly done: number;
  readonly total: number;
  /** The rows that have just been stored in the image. */
  readonly top: number;
  readonly rows: number;
}

export interface PixelOptions<Data = undefined> extends ParallelOptions {
  /** The function's third argument. Each worker gets a copy, as by `structuredClone`. */
  readonly data?: Data;
  /** Called whenever rows arrive. The image is then a partial picture, which may be shown. */
  readonly onProgress?: ((progress: PixelProgress) => void) | undefined;
}

/** Bands are sized to take about this long: messages cost next to nothing, and progress still looks smooth. */
const BAND_MS = 12;
const ADVICE = 'It runs in a worker: pass values as { data } and read them from its third argument, or use a module.';
/** A browser's workers have these, and an outer variable of such a name would silently be taken for the global. */
const HIDDEN_GLOBALS = ['name', 'origin', 'location', 'fonts'];
/** How engines say that a variable is unknown, or is one of those hidden. */
const OUTER_VARIABLE = /^(\S+) is not defined$|^Can't find variable: (\S+)$|'(\S+)' before initialization/;

function outerVariable({ name, message }: Thrown): string | undefined {
  const found = name === 'ReferenceError' ? OUTER_VARIABLE.exec(message) : null;
  return found?.[1] ?? found?.[2] ?? HIDDEN_GLOBALS.find((hidden) => hidden === found?.[3]);
}

function moduleUrl(module: string | URL): string {
  const url = globalThis.process?.getBuiltinModule?.('node:url');
  if (!url) return new URL(module, globalThis.document?.baseURI ?? globalThis.location?.href).href;
  return typeof module !== 'string' || /^(file|data):/.test(module) ? String(module) : url.pathToFileURL(module).href;
}

export function codeOf(pixel: PixelFunction<never> | string | URL): Job['code'] {
  if (typeof pixel === 'string' || pixel instanceof URL) return { url: moduleUrl(pixel) };
  if (typeof pixel !== 'function') throw new TypeError('renderPixels needs a function, or the path or URL of a module');
  const source = Function.prototype.toString.call(pixel);
  if (/\{\s*\[native code\]\s*\}$/.test(source)) {
    throw new PixelError('closure', `The pixel function is bound or built in, so it has no source to send. ${ADVICE}`);
  }
  // The source of a method, `shade(x, y) {…}`, is an expression only inside an object.
  const expressions = [source, `Object.values({${source}})[0]`];
  return expressions.map((expression) => `(() => { return ${expression}\n; let ${HIDDEN_GLOBALS}; })()`);
}

function explain({ pixel, ...thrown }: Thrown, { code }: Job): PixelError {
  const cause = Object.assign(new Error(thrown.message), thrown);
  const outer = 'url' in code ? undefined : outerVariable(thrown);
  let error: PixelError;
  if (!pixel) {
    const what = 'url' in code ? code.url : 'The pixel function';
    error = new PixelError('url' in code ? 'module' : 'worker', `${what} could not be loaded: ${thrown.message}`, {
      cause,
    });
  } else if (outer) {
    const message = `The pixel function uses "${outer}" from outside itself. ${ADVICE}`;
    error = new PixelError('closure', message, { pixel, cause });
  } else {
    const message = `The pixel function failed at (${pixel.x}, ${pixel.y}): ${thrown.message}`;
    error = new PixelError('exception', message, { pixel, cause });
  }
  if (thrown.stack) error.stack += `\nIn the worker: ${thrown.stack}`;
  return error;
}

async function start(thread: Thread, job: Job): Promise<void> {
  const thrown = await thread.run(startJob, job).catch((cause) => {
    if (cause?.name !== 'DataCloneError') throw cause;
    throw new PixelError('data', `The data cannot be copied to a worker: ${cause.message}`, { cause });
  });
  if (thrown) throw explain(thrown, job);
}

/**
 * Fills an image, of any depth, by calling a function for each pixel on all cores, and returns the image. The
 * function is sent to the workers as source, so it cannot use variables from outside itself: pass those as `data`.
 * In its place, give the URL or path of a module whose default export is the function, and which may import others.
 *
 * @example
 * const image = await renderPixels(
 *   createImage(800, 600),
 *   (x, y, { blue }, { width, height }) => [x / width, y / height, blue],
 *   { data: { blue: 0.5 } },
 * );
 */
export async function renderPixels<Image extends Pixmap, Data = undefined>(
  image: Image,
  pixel: PixelFunction<Data> | string | URL,
  options: PixelOptions<Data> = {},
): Promise<Image> {
  checkImage(image);
  const { width, height } = image;
  const { data, signal, onProgress } = options;
  const workers = Math.min(workerCount(options), height);
  const job: Job = {
    code: codeOf(pixel),
    loop: String(fillRows),
    data,
    size: { width, height },
    scale: fullScale(image),
  };
  let next = 0;
  let done = 0;

  async function takeBands(thread: Thread): Promise<void> {
    for (let rows = 1; next < height; ) {
      // Bands shrink towards the end, so that all workers finish together.
      rows = Math.max(1, Math.min(rows, Math.floor((height - next) / (workers * 6))));
      const top = next;
      next += rows;
      const result = await thread.run(runRows, [top, rows] as const);
      if ('thrown' in result) throw explain(result.thrown, job);
      if (!thread.alive) return;
      image.data.set(result.data, top * width * 4);
      done += rows;
      onProgress?.({ done, total: height, top, rows });
      rows = Math.floor(rows * Math.min(2, BAND_MS / result.ms));
    }
  }

  try {
    await onWorkers(workers, signal, async (thread) => {
      await start(thread, job);
      // With two bands under way, a worker never waits for this thread to answer.
      await Promise.all([takeBands(thread), takeBands(thread)]);
      await thread.run(endJob, undefined);
    });
  } catch (cause) {
    throw cause instanceof WorkerFailure ? new PixelError('worker', cause.message, { cause }) : cause;
  }
  return image;
}
