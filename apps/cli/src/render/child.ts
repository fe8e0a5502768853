// The program that `ChildRunner` starts.
import { serveParent } from '@tercet/thumbnail/internal';
import { LocalRunner } from './local-runner.ts';
import type { Task } from './task.ts';

const runner = new LocalRunner();

serveParent((task: Task, progress) => runner.run(task, progress));
