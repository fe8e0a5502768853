import type { ImageFile } from '../header.ts';
import type { Pixmap } from '../pixmap.ts';
import { onWorkers } from './pool.ts';
import { coreCount } from './spawn.ts';
import type { TaskScope } from './thread.ts';

type Scope = Pick<TaskScope, 'state' | 'load'>;

/** From this size on, a decode outlasts the start of a worker. */
const WORKER_PIXELS = 2 ** 21;

/**
 * Runs a task that decodes an image. In Node a large one goes to a worker, so that several overlap and the signal can
 * stop it. `local` is the task's scope on the calling thread.
 */
export async function runDecoder<Request extends { readonly bytes: Uint8Array }, Result>(
  task: (request: Request, scope: Scope) => Promise<Result>,
  request: Request,
  local: Scope,
  { signal }: ImageFile,
  { width, height }: Omit<Pixmap, 'data'>,
): Promise<Result> {
  let result: Result | undefined;
  if (globalThis.process?.getBuiltinModule !== undefined && width * height >= WORKER_PIXELS && coreCount() > 1) {
    // Where workers are not allowed or fail, this thread does the work.
    await onWorkers(1, signal, async (thread) => {
      const bytes = new Uint8Array(request.bytes);
      result = await thread.run(task, { ...request, bytes }, [bytes.buffer]);
    }).catch(() => signal?.throwIfAborted());
  }
  return result ?? task(request, local);
}
