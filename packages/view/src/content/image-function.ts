/** Runs a function that makes an image, here or in a worker, in slices between which partial pictures are shown. */
import type { Pixmap } from '@tercet/image';
import { codeOf, onWorkers, type TaskScope } from '@tercet/image/internal';
import type { Values } from '../parameters/spec.ts';
import type { FrameRequest, Job } from '../session/source.ts';
import type { ImageFunction, ViewFrame } from './definition.ts';

interface Call {
  readonly code: ImageFunction<Values> | ReturnType<typeof codeOf>;
  readonly values: Values;
  readonly frame: ViewFrame;
}

interface Slice {
  readonly image?: Pixmap;
  readonly done?: boolean;
  readonly error?: unknown;
}

interface Work {
  steps?: Iterator<Pixmap> | AsyncIterator<Pixmap>;
  image?: Pixmap;
}

/** Milliseconds for which a generator may hold this thread. */
const LOCAL_SLICE = 12;

/** Starts the call, if it is given one, and runs it for a number of milliseconds. It also runs in workers. */
async function advance([call, milliseconds]: [Call | undefined, number], scope: TaskScope): Promise<Slice> {
  const end = performance.now() + milliseconds;
  try {
    if (call) {
      const { code } = call;
      let make: unknown = code;
      if ('url' in code) make = (await scope.load(code.url)).default;
      else if (typeof code !== 'function')
        make = await scope.evaluate(code[0]).catch(scope.evaluate.bind(scope, code[1]));
      if (typeof make !== 'function') throw new TypeError('The default export of an image module must be a function');
      const result = await make(call.values, call.frame);
      if (typeof result?.next !== 'function') return { image: result, done: true };
      scope.state.view = { steps: result };
    }
    const work = scope.state.view as Work;
    do {
      const step = await work.steps?.next();
      work.image = step?.value ?? work.image;
      if (step?.done) {
        scope.state.view = undefined;
        return { image: work.image, done: true };
      }
    } while (performance.now() < end);
    return { image: work.image };
  } catch (error) {
    return { error: error instanceof Error ? error : new Error(String(error)) };
  }
}

async function follow(next: (call?: Call) => Promise<Slice>, call: Call, job: Job, interval: number): Promise<Pixmap> {
  let due = performance.now() + interval;
  for (let slice = await next(call); ; slice = await next()) {
    const { image, done, error } = slice;
    if (error) throw error;
    if (done && image?.data) return image;
    if (done) throw new TypeError(`The image function must give an image, as createImage makes, not ${image}`);
    job.signal.throwIfAborted();
    if (!image || performance.now() < due) continue;
    job.partial(image);
    due = performance.now() + interval;
  }
}

export async function runImageFunction(
  make: ImageFunction<Values> | URL,
  inWorker: boolean,
  { values, width, height, time }: FrameRequest,
  job: Job,
  interval: number,
): Promise<Pixmap> {
  if (typeof make === 'function' && !inWorker) {
    const scope = { state: {} } as TaskScope;
    const next = async (call?: Call) => {
      if (!call) await new Promise((resolve) => setTimeout(resolve));
      return advance([call, Math.min(LOCAL_SLICE, interval)], scope);
    };
    return follow(next, { code: make, values, frame: { width, height, time, signal: job.signal } }, job, interval);
  }
  const first = { code: codeOf(make as URL), values, frame: { width, height, time } };
  let outcome: Promise<Pixmap> | undefined;
  await onWorkers(1, job.signal, async (thread) => {
    outcome = follow((call) => thread.run(advance, [call, interval]), first, job, interval);
    // The function's own error leaves the worker fit for the next picture.
    await outcome.catch(() => {});
  });
  return outcome as Promise<Pixmap>;
}
