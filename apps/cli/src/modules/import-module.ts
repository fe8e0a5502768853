import { readFileSync, realpathSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { FileError, type ReadOptions } from '@tercet/files';
import { blamesFile, decodeText, messageOf, openFile } from '@tercet/files/internal';
import { checkSyntax } from './compile-module.ts';
import { registerHooks } from './register-hooks.ts';

export interface UserModule {
  /** Importing this URL gives the same copy of the module on this thread, and a new one in a worker. */
  readonly url: string;
  readonly exports: Readonly<Record<string, unknown>>;
  /** Its default export, awaited; or if that is a function with no parameters, what it returns. */
  readonly subject: unknown;
}

/** A frame of a stack in one of the user's files. Node gives its URL, Bun its path, and Deno a URL with no escapes. */
const USER_FRAME = /(?:^|\(|at (?:async )?)((?:file:\/\/|\/|[a-z]:\\)[^\n?]+)\?tercet-run=\d+:(\d+)/im;

function pathOfFrame(place: string): string {
  if (!place.startsWith('file:')) return place;
  return fileURLToPath(process.versions.deno ? place.replace(/[%#]/g, encodeURIComponent) : place);
}

/** Frames that a stack keeps. With the usual ten, an error from deep in the library would not reach the user's line. */
const STACK_DEPTH = 50;

let runs = 0;

/** An error from the user's code, as one that names the file and the line that it came from. */
export function blameModule(error: unknown, input: string): unknown {
  if (blamesFile(error)) return error;
  const [, place, line] = USER_FRAME.exec((error as Error | undefined)?.stack ?? '') ?? [];
  const file = place ? relative('', pathOfFrame(place)) : input;
  const reason = messageOf(error)
    .replace(/\?tercet-run=\d+/g, '')
    .split('\n')[0];
  return new FileError('corrupt', file, reason, { line: place ? +line : undefined, cause: error });
}

async function subjectOf(exported: unknown): Promise<unknown> {
  if (typeof exported !== 'function' || exported.length > 0) return exported;
  const made = await exported();
  // If it returned a colour, it is a pixel function that gives the same colour everywhere.
  return Array.isArray(made) ? exported : made;
}

/** Runs a .ts or .js file as it is now. `read.onRead` is told of every file that it imports, even if that fails. */
export async function importModule(input: string, read: ReadOptions): Promise<UserModule> {
  const { bytes } = await openFile(input, read);
  if (decodeText(bytes).trim() === '') throw new FileError('empty', input, 'the file is empty');
  Error.stackTraceLimit = Math.max(Error.stackTraceLimit, STACK_DEPTH);
  const hooks = registerHooks();
  hooks.error = undefined;
  const url = `${pathToFileURL(realpathSync(input))}?tercet-run=${runs++}`;
  const paths: string[] = [];
  const noteReads = () => {
    for (const path of hooks.takeReads()) {
      paths.push(path);
      read.onRead?.(path);
    }
  };
  try {
    const exports = await import(url);
    if (!('default' in exports)) throw new FileError('unsupported', input, 'has no default export');
    return { url, exports, subject: await subjectOf(await exports.default) };
  } catch (error) {
    noteReads();
    if (error instanceof SyntaxError && !USER_FRAME.test(error.stack ?? '')) {
      for (const path of paths) checkSyntax(decodeText(readFileSync(path)), relative('', path));
    }
    throw blameModule(hooks.error ?? error, input);
  } finally {
    noteReads();
  }
}
