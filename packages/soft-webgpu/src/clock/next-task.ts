import { inNextTask } from '@tercet/cpu-engine/internal';

/** Settles in a task of its own, after the promises that are ready. */
export const nextTask = (): Promise<void> => new Promise((resolve) => inNextTask(resolve));
