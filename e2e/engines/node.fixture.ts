import { execFile } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** Milliseconds. It only ends a process that does not end by itself. */
const HANG = 170_000;

/** An empty folder from which `tercet` and the engines can be imported. What a test leaves there can be looked at. */
export function outFolder(name: string): string {
  const folder = join(import.meta.dirname, '..', 'out', 'engines', name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

export const runNode = (args: string[], options: { cwd?: string; env?: NodeJS.ProcessEnv } = {}) =>
  promisify(execFile)(process.execPath, args, { ...options, timeout: HANG });
