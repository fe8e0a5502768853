import { readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Progress, WorkerProcess } from '@tercet/thumbnail/internal';
import { statOf } from '../paths.ts';
import type { Outcome, Runner, Task } from './task.ts';

/** A process that was killed while it wrote leaves the temporary file of `writeWhole` behind. */
function removeLeftovers(folder: string, pid: number | undefined): void {
  for (const name of statOf(folder)?.isDirectory() ? readdirSync(folder) : []) {
    if (name.startsWith(`.tercet-${pid}-`) && name.endsWith('.tmp')) rmSync(join(folder, name), { force: true });
  }
}

/** Carries out tasks in a child process, which is replaced after a time-out, a crash or exhausted memory. */
export class ChildRunner implements Runner {
  readonly capacity = 1;
  #outputFolder = '';
  readonly #worker = new WorkerProcess<Task, Outcome>({
    program: new URL('./child.js', import.meta.url),
    inherits: true,
    onExit: (pid) => removeLeftovers(this.#outputFolder, pid),
  });

  run(task: Task, progress?: Progress): Promise<Outcome> {
    this.#outputFolder = dirname(task.output);
    return this.#worker.run(task, { name: task.input, timeout: task.settings.timeout, progress });
  }

  close(): Promise<void> {
    return this.#worker.close();
  }
}
