import { FileError, messageOf } from './error.ts';
import { checkLimit } from './limits.ts';
import { type Access, folded, missing, type Place, spellings } from './place.ts';

export type FileContent = Uint8Array | ArrayBuffer | Blob;

/** Files that a user dropped or picked, or contents by path. */
export type FileSet = Iterable<File> | Readonly<Record<string, FileContent>>;

export async function readContent(content: FileContent, name: string, { limits }: Access): Promise<Uint8Array> {
  checkLimit(limits, 'fileBytes', 'size' in content ? content.size : content.byteLength, name);
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  try {
    return new Uint8Array('size' in content ? await content.arrayBuffer() : content);
  } catch (cause) {
    throw new FileError('unreadable', name, messageOf(cause), { cause });
  }
}

export function pathOf(content: FileContent): string | undefined {
  return (content as Partial<File>).webkitRelativePath || (content as Partial<File>).name;
}

/** The folders and the name in a path. A `..` at the top is dropped, so no path leads outside. */
export function partsOf(path: string): string[] {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts;
}

/** The paths and contents of a set's files, under the folded last part of each path. */
type FileIndex = ReadonlyMap<string, ReadonlyMap<string, FileContent>>;

const keyOf = (parts: readonly string[]) => folded(parts.at(-1) ?? '');

export function indexFiles(files: FileSet): FileIndex {
  const entries =
    Symbol.iterator in files ? Array.from(files, (file) => [pathOf(file) ?? '', file] as const) : Object.entries(files);
  const index = new Map<string, Map<string, FileContent>>();
  for (const [path, content] of entries) {
    const key = keyOf(partsOf(path));
    index.set(key, (index.get(key) ?? new Map()).set(path, content));
  }
  return index;
}

/**
 * Scores how well a file's path matches the wanted one, by how many parts they share at the end. Files that are dropped
 * on a page lose their leading folders.
 */
function fit(path: string[], wanted: string[]): number {
  if (path.join('/') === wanted.join('/')) return Number.POSITIVE_INFINITY;
  const most = Math.min(path.length, wanted.length);
  let shared = 0;
  while (shared < most && folded(path[path.length - 1 - shared]) === folded(wanted[wanted.length - 1 - shared]))
    shared++;
  return shared === path.length ? shared + 0.5 : shared;
}

export function findInSet(name: string, files: FileIndex, reference: string, access: Access): Place {
  let best: Place | undefined;
  let bestFit = 0.5;
  for (const spelling of spellings(reference)) {
    const wanted = partsOf(`${name}/../${spelling}`);
    for (const [path, content] of files.get(keyOf(wanted)) ?? []) {
      const score = fit(partsOf(path), wanted);
      if (score <= bestFit) continue;
      bestFit = score;
      best = {
        name: path,
        read: () => readContent(content, path, access),
        find: async (next) => findInSet(path, files, next, access),
      };
    }
  }
  if (!best) throw missing(name, reference);
  return best;
}
