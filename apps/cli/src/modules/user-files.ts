/**
 * How the user's files are found and read, whichever runtime loads them. Each import of an input has a number, which
 * every file that it reaches carries in its URL. That tells them from the files of packages, and has them read afresh
 * the next time.
 */
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { FileError } from '@tercet/files';
import { decodeText } from '@tercet/files/internal';
import { statOf } from '../paths.ts';
import { compileModule } from './compile-module.ts';
import { keptSource } from './kept-sources.ts';

export const RUN = /\?tercet-run=\d+$/;
const OURS = /^(tercet(\/|$)|@tercet\/)/;
/** The packages that are entry points of their own in `tercet`. */
const OWN_ENTRY = /^@tercet\/(?:backend-)?(cpu|webgl|webgpu|sdf|thumbnail|view)$/;

/** Is told the path of each file that an import reads, or would have read if it were there. */
export type OnRead = (path: string) => void;

const shown = (url: string) => relative('', fileURLToPath(url));

export const isPath = (specifier: string): boolean => /^(\.{0,2}\/|file:)/.test(specifier);

/** The URL of the file that a relative import means, with the endings that TypeScript and bundlers try. */
export function resolvePath(specifier: string, parentURL: string, onRead: OnRead): string {
  const path = fileURLToPath(new URL(specifier, parentURL));
  const endings = ['.ts', '.js', '/index.ts', '/index.js'];
  const candidates = [path, path.replace(/\.(m?)js$/, '.$1ts'), ...endings.map((ending) => path + ending)];
  const found = candidates.find((candidate) => keptSource(candidate) || statOf(candidate)?.isFile());
  if (found) return pathToFileURL(found).href + RUN.exec(parentURL)?.[0];
  for (const candidate of candidates) onRead(candidate);
  throw new FileError('not-found', shown(parentURL), `imports '${specifier}', which does not exist`);
}

/**
 * The ways to look for a package, in order. The command's own copy of Tercet comes first: it is there in any folder,
 * and its classes are those that the command knows.
 */
export function packageLookups(specifier: string, parentURL: string): { name: string; from: string }[] {
  const inRoot = specifier.replace(OWN_ENTRY, 'tercet/$1').replace(/^@tercet\/[\w-]+$/, 'tercet');
  const own = OURS.test(specifier) ? [inRoot, specifier].map((name) => ({ name, from: import.meta.url })) : [];
  return [...own, { name: specifier, from: parentURL }];
}

export const notInstalled = (specifier: string, parentURL: string): FileError =>
  new FileError('not-found', shown(parentURL), `imports '${specifier}', which is not installed`);

/** The file as an ES module, or undefined if the runtime is to load it itself. */
export function readUserFile(url: string, onRead: OnRead): string | undefined {
  const path = fileURLToPath(url);
  onRead(path);
  return compileModule(decodeText(keptSource(path) ?? readFileSync(path)), shown(url));
}
