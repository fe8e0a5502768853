import type { Runner } from '../render/task.ts';

/** A single input with no time limit is drawn in this process, which is quickest. */
export async function chooseRunner(queue: string | undefined, isolated: boolean): Promise<Runner> {
  if (queue !== undefined) return (await import('../queue/queue-runner.ts')).connectRunner(queue);
  if (isolated) return new (await import('../render/child-runner.ts')).ChildRunner();
  return new (await import('../render/local-runner.ts')).LocalRunner({ once: true });
}
