import { type FSWatcher, watch } from 'node:fs';
import { resolve } from 'node:path';
import { FileError } from '@tercet/files';
import { stampOf, statOf } from '../paths.ts';

/** The files are polled at this interval, in milliseconds. */
const INTERVAL = 60;
/** Matches paths whose changes are ignored: node_modules, hidden files and editors' backups. */
const NOISE = /(^|[\\/])(node_modules|\.[^\\/]*)([\\/]|$)|~$/;

/**
 * Tells when files have changed and then stood still for a moment. Files are polled, which sees every way of saving,
 * on any file system, and also a file that is not there yet.
 */
export class Watcher {
  readonly #stamps = new Map<string, string>();
  readonly #folders: FSWatcher[] = [];
  readonly #timer: NodeJS.Timeout;
  #folderChanged = false;

  /** `paths` are files, and folders with all that they hold. */
  constructor(paths: readonly string[], onChange: () => void, ignored?: string) {
    const missing = paths.find((path) => !statOf(path));
    if (missing !== undefined) throw new FileError('not-found', missing, 'no such file or folder to watch');
    for (const path of paths) {
      if (!statOf(path)?.isDirectory()) this.add(path);
      else {
        const folder = watch(path, { recursive: true }, (_, name) => {
          const isIgnored = ignored && resolve(path, name ?? '') === resolve(ignored);
          this.#folderChanged ||= !NOISE.test(name ?? '') && !isIgnored;
        });
        this.#folders.push(folder.on('error', () => {}));
      }
    }
    let due = false;
    this.#timer = setInterval(() => {
      const moving = this.#poll();
      if (due && !moving) onChange();
      due = moving;
    }, INTERVAL);
  }

  /** Watches one more file, which had this stamp when it was read. */
  add(path: string, stamp = stampOf(path)): void {
    this.#stamps.set(resolve(path), stamp);
  }

  remove(path: string): void {
    this.#stamps.delete(resolve(path));
  }

  close(): void {
    clearInterval(this.#timer);
    for (const folder of this.#folders) folder.close();
  }

  #poll(): boolean {
    let changed = this.#folderChanged;
    this.#folderChanged = false;
    for (const [path, before] of this.#stamps) {
      const stamp = stampOf(path);
      this.#stamps.set(path, stamp);
      changed ||= stamp !== before;
    }
    return changed;
  }
}
