/**
 * Keeps the user's files as they were when a module was opened. A worker imports the module for itself, perhaps much
 * later, and must get that version even if what is on the disk by then is broken or gone.
 */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { statOf } from '../paths.ts';

const KEY = 'tercet-kept-sources';

/** Hands the present contents of some files to all threads that start from now on. */
export function keepSources(paths: Iterable<string>): void {
  const files = [...paths].filter((path) => statOf(path)?.isFile());
  setEnvironmentData(KEY, Object.fromEntries(files.map((path) => [resolve(path), readFileSync(path)])));
}

export const keptSource = (path: string): Uint8Array | undefined =>
  (getEnvironmentData(KEY) as Record<string, Uint8Array> | undefined)?.[path];
