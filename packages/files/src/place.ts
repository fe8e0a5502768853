import { FileError } from './error.ts';
import type { Limits } from './limits.ts';

/** Where a file is: on a disk, on the web or in a set of files in memory. */
export interface Place {
  /** For messages. */
  readonly name: string;
  read(): Promise<Uint8Array>;
  /** The place of a file that this one refers to by a path with forward slashes. Throws if it is out of bounds. */
  find(path: string): Promise<Place>;
}

export interface Access {
  readonly limits: Limits;
  readonly signal?: AbortSignal | undefined;
  readonly onRead?: ((name: string) => void) | undefined;
}

export function outside(file: string, reference: string): FileError {
  return new FileError('forbidden', file, `refers to "${reference}", outside its folder; set "root" to allow that`);
}

export function missing(file: string, reference: string): FileError {
  return new FileError('not-found', file, `refers to "${reference}", which is missing`);
}

function unescaped(path: string): string {
  try {
    return decodeURIComponent(path).replaceAll('\\', '/');
  } catch {
    return path;
  }
}

/**
 * The file names that a reference may mean, most likely first: with its percent-escapes decoded, as glTF writes it; as
 * it stands, as MTL does; and without the query or fragment of a URI, as in `a.png?v=2`.
 */
export function spellings(path: string): string[] {
  const bare = path.replace(/(?<=.)[?#].*/s, '');
  return [...new Set([unescaped(path), path, unescaped(bare), bare])];
}

/** Equal for names that Windows or macOS take to be the same. */
export function folded(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

export function isAbsolute(path: string): boolean {
  return /^([a-z]:)?\//i.test(path);
}

/**
 * The last three, two and one parts of a path from someone else's machine: `C:/art/maps/a.png` may be `maps/a.png`
 * here.
 */
export function tails(path: string): string[] {
  const parts = path.split('/').filter(Boolean);
  return [3, 2, 1].filter((count) => count <= parts.length).map((count) => parts.slice(-count).join('/'));
}
