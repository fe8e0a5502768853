/**
 * Node's module hooks for the user's files. Each import of an input has a number, which every file that it reaches
 * carries in its URL: that tells them from the files of packages, and has them read afresh the next time.
 */
import { readFileSync } from 'node:fs';
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { FileError } from '@tercet/files';
import { decodeText } from '@tercet/files/internal';
import { statOf } from '../paths.ts';
import { compileModule } from './compile-module.ts';

const RUN = /\?tercet-run=\d+$/;
const OURS = /^(tercet(\/|$)|@tercet\/)/;
/** The packages that are entry points of their own in `tercet`. */
const OWN_ENTRY = /^@tercet\/(?:backend-)?(cpu|webgl|webgpu|sdf|thumbnail|view)$/;

let reads: MessagePort;

export const initialize: InitializeHook<MessagePort> = (port) => {
  reads = port;
};

const shown = (url: string) => relative('', fileURLToPath(url));

/** The files that a relative import may mean, as TypeScript and bundlers take it. */
function candidatesFor(path: string): string[] {
  const endings = ['.ts', '.js', '/index.ts', '/index.js'];
  return [path, path.replace(/\.(m?)js$/, '.$1ts'), ...endings.map((ending) => path + ending)];
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL = '' } = context;
  const [run] = RUN.exec(parentURL) ?? [];
  if (!run) return RUN.test(specifier) ? { url: specifier, shortCircuit: true } : next(specifier, context);
  if (/^(\.{0,2}\/|file:)/.test(specifier)) {
    const candidates = candidatesFor(fileURLToPath(new URL(specifier, parentURL)));
    const found = candidates.find((path) => statOf(path)?.isFile());
    if (found) return { url: pathToFileURL(found).href + run, importAttributes: {}, shortCircuit: true };
    for (const path of candidates) reads.postMessage(path);
    throw new FileError('not-found', shown(parentURL), `imports '${specifier}', which does not exist`);
  }
  // The command's own copy comes first: it is there in any folder, and its classes are those that the command knows.
  const inRoot = specifier.replace(OWN_ENTRY, 'tercet/$1').replace(/^@tercet\/[\w-]+$/, 'tercet');
  const attempts = OURS.test(specifier) ? [inRoot, specifier].map((name) => [name, import.meta.url]) : [];
  for (const [name, from] of [...attempts, [specifier, parentURL]]) {
    try {
      return await next(name, { ...context, parentURL: from });
    } catch (error) {
      if (!/^ERR_(MODULE_NOT_FOUND|PACKAGE_PATH_NOT_EXPORTED)$/.test((error as { code?: string }).code ?? ''))
        throw error;
    }
  }
  throw new FileError('not-found', shown(parentURL), `imports '${specifier}', which is not installed`);
};

export const load: LoadHook = async (url, context, next) => {
  if (!RUN.test(url)) return next(url, context);
  const path = fileURLToPath(url);
  reads.postMessage(path);
  const source = await compileModule(decodeText(readFileSync(path)), shown(url));
  return source === undefined ? next(url, context) : { format: 'module', source, shortCircuit: true };
};
