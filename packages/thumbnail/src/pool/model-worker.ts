import type { FileSource } from '@tercet/files';
import type { Thumbnail } from '../output/make-thumbnail.ts';
import { WorkerProcess } from '../processes/worker-process.ts';
import type { Request } from '../request.ts';
import { nameOf } from '../source-name.ts';
import { type Job, jobOf } from './job.ts';

export const canStartProcesses = (): boolean => globalThis.process?.getBuiltinModule !== undefined;

/** A process that makes thumbnails of files, and that can be killed. */
export class ModelWorker extends WorkerProcess<Job, Thumbnail> {
  constructor(memory?: number) {
    super({ program: new URL('./worker.js', import.meta.url), memory });
  }

  async draw(source: FileSource, request: Request): Promise<Thumbnail> {
    const { timeout, signal } = request;
    const made = await this.run(await jobOf(source, request), { name: nameOf(source, request.read), timeout, signal });
    // What arrives is a view of the whole message. A copy has a buffer of its own, as callers expect.
    return { ...made, bytes: new Uint8Array(made.bytes) };
  }
}
