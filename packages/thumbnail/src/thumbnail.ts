import type { FileSource } from '@tercet/files';
import { Node } from '@tercet/scene';
import { drawModel } from './draw-model.ts';
import { KeptRenderer } from './drawing/kept-renderer.ts';
import { timedOut } from './error.ts';
import type { Thumbnail } from './output/make-thumbnail.ts';
import { canStartProcesses, ModelWorker } from './pool/model-worker.ts';
import { isFileSource, type Request, requestOf, type ThumbnailOptions } from './request.ts';
import { nameOf } from './source-name.ts';

async function inChildProcess(source: FileSource, request: Request): Promise<Thumbnail> {
  const worker = new ModelWorker();
  try {
    return await worker.draw(source, request);
  } finally {
    await worker.close();
  }
}

/** Here a time-out is an abort signal, which loaders and the renderer heed as they work. */
async function inThisProcess(source: FileSource | Node, request: Request): Promise<Thumbnail> {
  const { timeout } = request;
  const clock = new AbortController();
  const timer =
    timeout && setTimeout(() => clock.abort(timedOut(nameOf(source, request.read), timeout)), 1000 * timeout);
  const signals = [request.signal ?? [], timeout ? clock.signal : []].flat();
  const signal = signals.length > 1 ? AbortSignal.any(signals) : signals[0];
  const renderer = new KeptRenderer();
  try {
    return await drawModel(source, { ...request, signal }, renderer);
  } finally {
    clearTimeout(timer);
    await renderer.dispose();
  }
}

/**
 * Makes a picture of a 3D model, framed and lit, with the same bytes as `tercet thumbnail` writes. A bad file
 * gives a `FileError`. In Node, a file with a `timeout` is drawn in a child process, which is killed when the time
 * is up. A server should keep its processes warm with `createThumbnailer`.
 *
 * @example
 * const { bytes, warnings } = await thumbnail(upload, { width: 512, height: 512, format: 'webp', timeout: 10 });
 */
export async function thumbnail(source: FileSource | Node, options: ThumbnailOptions = {}): Promise<Thumbnail> {
  const request = requestOf(options);
  if (source instanceof Node) return inThisProcess(source, request);
  if (!isFileSource(source)) throw new TypeError('thumbnail takes a path, a URL, bytes, a Blob or a node.');
  return request.timeout && canStartProcesses() ? inChildProcess(source, request) : inThisProcess(source, request);
}
