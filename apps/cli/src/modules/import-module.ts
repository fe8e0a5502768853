import { readFileSync, realpathSync } from 'node:fs';
import { register } from 'node:module';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { FileError, type ReadOptions } from '@tercet/files';
import { blamesFile, decodeText, messageOf, openFile } from '@tercet/files/internal';
import { checkSyntax } from './compile-module.ts';

export interface UserModule {
  /** What gives the same copy of it again, and a new one in a worker. */
  readonly url: string;
  readonly exports: Readonly<Record<string, unknown>>;
  /** Its default export, awaited; or if that is a function with no parameters, what it returns. */
  readonly subject: unknown;
}

const USER_FRAME = /(file:\/\/[^\s?]+)\?tercet-run=\d+:(\d+)/;

/** The hooks send the path of each file that they read here. */
let reads: MessagePort | undefined;
let runs = 0;

/** Once in each thread. */
export function registerHooks(): MessagePort {
  if (!reads) {
    const { port1, port2 } = new MessageChannel();
    register(new URL('./hooks.js', import.meta.url), { data: port2, transferList: [port2] });
    reads = port1;
  }
  return reads;
}

/** An error from the user's code, as one that names the file and the line that it came from. */
export function blameModule(error: unknown, input: string): unknown {
  if (blamesFile(error)) return error;
  const [, url, line] = USER_FRAME.exec((error as Error | undefined)?.stack ?? '') ?? [];
  const file = url ? relative('', fileURLToPath(url)) : input;
  const reason = messageOf(error)
    .replace(/\?tercet-run=\d+/g, '')
    .split('\n')[0];
  return new FileError('corrupt', file, reason, { line: url ? +line : undefined, cause: error });
}

async function subjectOf(exported: unknown): Promise<unknown> {
  if (typeof exported !== 'function' || exported.length > 0) return exported;
  const made = await exported();
  // A colour: it is a pixel function after all, and the same everywhere.
  return Array.isArray(made) ? exported : made;
}

/** Runs a .ts or .js file as it is now. `read.onRead` is told of every file that it imports, even if that fails. */
export async function importModule(input: string, read: ReadOptions): Promise<UserModule> {
  const { bytes } = await openFile(input, read);
  if (decodeText(bytes).trim() === '') throw new FileError('empty', input, 'the file is empty');
  const port = registerHooks();
  const url = `${pathToFileURL(realpathSync(input))}?tercet-run=${runs++}`;
  const paths: string[] = [];
  const noteReads = () => {
    for (let sent = receiveMessageOnPort(port); sent; sent = receiveMessageOnPort(port)) {
      paths.push(sent.message);
      read.onRead?.(sent.message);
    }
  };
  try {
    const exports = await import(url);
    if (!('default' in exports)) throw new FileError('unsupported', input, 'has no default export');
    return { url, exports, subject: await subjectOf(await exports.default) };
  } catch (error) {
    noteReads();
    if (error instanceof SyntaxError && !USER_FRAME.test(error.stack ?? '')) {
      for (const path of paths) await checkSyntax(decodeText(readFileSync(path)), relative('', path));
    }
    throw blameModule(error, input);
  } finally {
    noteReads();
  }
}
