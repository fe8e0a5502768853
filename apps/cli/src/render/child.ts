// The program that `ChildRunner` starts.

import { blamesFile, failureOf } from '../failure.ts';
import type { ChildMessage } from './child-runner.ts';
import { LocalRunner } from './local-runner.ts';
import type { Task } from './task.ts';
import { endWithParent } from './watchdog.ts';

const runner = new LocalRunner();
const send = (message: ChildMessage) => process.send?.(message);

endWithParent();
process.on('message', async (task: Task) => {
  try {
    send({ type: 'done', outcome: await runner.run(task, (done, total) => send({ type: 'progress', done, total })) });
  } catch (error) {
    if (process.env.TERCET_DEBUG) console.error(error);
    send({ type: 'failed', failure: failureOf(error), fatal: !blamesFile(error) });
  }
});
