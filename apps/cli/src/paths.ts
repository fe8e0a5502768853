import { realpathSync, statSync } from 'node:fs';
import nativePaths, { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { FileError } from '@tercet/files';

/** Returns the status of what a path leads to, or `undefined` if it is missing or cannot be reached. */
export function statOf(path: string) {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Returns a file's stamp: its size and modification time as text, which changes when the file does. */
export function stampOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.size} ${stats.mtimeNs}` : 'missing';
}

/** Whether a path is a folder or lies under it, going by their names. */
export function holds(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** The path from a folder to a file, with forward slashes, which every operating system reads. */
export function portablePath(folder: string, path: string, paths = nativePaths): string {
  return paths.relative(folder, path).replaceAll(paths.sep, '/');
}

/** Refuses a path that leads out of a folder, by its name or through a link. It need not exist yet. */
export function confine(root: string, path: string): void {
  for (const start of [resolve(path), dirname(resolve(path))]) {
    let existing = start;
    while (!statOf(existing) && existing !== dirname(existing)) existing = dirname(existing);
    if (!holds(realpathSync(root), realpathSync(existing))) {
      throw new FileError('forbidden', path, `is outside the worker's root, ${root}`);
    }
  }
}
