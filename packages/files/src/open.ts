import { decodeDataUri } from './data-uri.ts';
import { type DiskAccess, diskPlace, findOnDisk } from './disk.ts';
import { FileError } from './error.ts';
import { CaseMatcher } from './letter-case.ts';
import { type Limits, resolveLimits } from './limits.ts';
import { type FileContent, type FileSet, findInSet, indexFiles, pathOf, readContent } from './memory.ts';
import { type Place, spellings } from './place.ts';
import { findOnWeb, type WebAccess, webPlace } from './web.ts';

/** A path (in a page, a relative URL), a URL, or the content itself. */
export type FileSource = string | URL | FileContent;

export interface ReadOptions {
  /** What to call content that has no name of its own. */
  readonly name?: string | undefined;
  readonly limits?: Partial<Limits> | undefined;
  readonly signal?: AbortSignal | undefined;
  /** The folder under which the file may refer to others. By default its own; for bare content, none. */
  readonly root?: string | URL | undefined;
  /** Whether the file may refer to `http:` and `https:` URLs anywhere. By default it may not. */
  readonly allowUrls?: boolean | undefined;
  /** Where to look for the files that it refers to, in place of the disk or the web. */
  readonly files?: FileSet | undefined;
  /** Called with the name of each file just before it is read, or found missing from the disk: for caches and watchers. */
  readonly onRead?: ((name: string) => void) | undefined;
}

export interface OpenFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly limits: Limits;
  /** Opens a file that this one refers to, under the same rules. */
  open(reference: string): Promise<OpenFile>;
}

const WEB_URL = /^https?:\/\//i;
const DATA_URI = /^data:/i;

/** A path as a string, anything else as a URL. */
function locate(location: string | URL): string | URL {
  const text = String(location);
  const url = globalThis.process?.getBuiltinModule?.('node:url');
  try {
    if (!url) return new URL(text, globalThis.document?.baseURI ?? globalThis.location?.href);
    if (/^file:/i.test(text)) return url.fileURLToPath(text);
    return typeof location !== 'string' || WEB_URL.test(text) || /^blob:/.test(text) ? new URL(text) : text;
  } catch (cause) {
    throw new FileError('unreadable', text, 'is not a valid URL', { cause });
  }
}

function locateFolder(folder: string | URL): string | URL {
  const located = locate(folder);
  if (typeof located === 'string') return process.getBuiltinModule('node:path').resolve(located);
  return new URL(located.pathname.replace(/\/?$/, '/'), located);
}

function placeOf(source: FileSource, options: ReadOptions, access: DiskAccess & WebAccess): Place {
  const root = options.root === undefined ? undefined : locateFolder(options.root);
  const isLocation = typeof source === 'string' || source instanceof URL;
  if (isLocation && !DATA_URI.test(String(source))) {
    const located = locate(source);
    if (typeof located === 'string') return diskPlace(located, typeof root === 'string' ? root : undefined, access);
    return webPlace(located, root instanceof URL ? root : undefined, access);
  }
  const name = options.name ?? (isLocation ? undefined : pathOf(source)) ?? '(data)';
  return {
    name,
    read: async () => (isLocation ? decodeDataUri(String(source), name, access) : readContent(source, name, access)),
    async find(path) {
      if (typeof root === 'string') return findOnDisk(name, root, root, path, access);
      if (root) return findOnWeb(name, root, root, path, access);
      throw new FileError('not-found', name, `refers to "${path}"; set "root" or "files" to say where that is`);
    },
  };
}

async function follow(from: Place, reference: string, access: DiskAccess & WebAccess): Promise<Place> {
  if (DATA_URI.test(reference)) {
    const name = `${from.name} (embedded data)`;
    return { name, read: async () => decodeDataUri(reference, name, access), find: from.find };
  }
  if (WEB_URL.test(reference) && access.allowUrls) return webPlace(locate(reference) as URL, undefined, access);
  const path = reference.replaceAll('\\', '/').replace(/^file:\/*(?=\/|[a-z]:)/i, '');
  if (/^\s*[a-z][a-z\d+.-]+:\/\//i.test(path)) {
    const advice = WEB_URL.test(path) ? '; set "allowUrls" to fetch it' : '';
    throw new FileError('forbidden', from.name, `refers to the URL "${reference}"${advice}`);
  }
  if (spellings(path)[0].includes('\0')) throw new FileError('corrupt', from.name, `"${reference}" is not a file name`);
  return from.find(path);
}

async function openPlace(place: Place, access: DiskAccess & WebAccess): Promise<OpenFile> {
  access.signal?.throwIfAborted();
  access.onRead?.(place.name);
  return {
    name: place.name,
    bytes: await place.read(),
    limits: access.limits,
    open: async (reference) => openPlace(await follow(place, reference, access), access),
  };
}

/** Reads a file whole. An empty one is returned as it is: the parser knows whether that is an error. */
export async function openFile(source: FileSource, options: ReadOptions = {}): Promise<OpenFile> {
  const { signal, allowUrls, onRead } = options;
  const access = { limits: resolveLimits(options.limits), signal, allowUrls, onRead, letterCase: new CaseMatcher() };
  const place = placeOf(source, options, access);
  if (!options.files) return openPlace(place, access);
  const files = indexFiles(options.files);
  return openPlace({ ...place, find: async (path) => findInSet(place.name, files, path, access) }, access);
}
