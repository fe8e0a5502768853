// The program that `ChildRunner` starts.
import type { ChildMessage } from './child-runner.ts';
import { Studio } from './studio.ts';
import { blamesFile, failureOf, type Task } from './task.ts';
import { endWithParent } from './watchdog.ts';

const studio = new Studio();
const send = (message: ChildMessage) => process.send?.(message);

endWithParent();
process.on('message', async (task: Task) => {
  try {
    send({ type: 'done', outcome: await studio.run(task, (done, total) => send({ type: 'progress', done, total })) });
  } catch (error) {
    if (process.env.TERCET_DEBUG) console.error(error);
    send({ type: 'failed', failure: failureOf(error), fatal: !blamesFile(error) });
  }
});
