import { dirname, join, relative, resolve, sep } from 'node:path';
import { glob, isDynamicPattern } from 'tinyglobby';
import { DATA_EXTENSIONS, isEstablishedKind } from '../inputs/kinds.ts';
import { holds, statOf } from '../paths.ts';

export interface Input {
  readonly path: string;
  /** The path from the deepest folder that holds all that the arguments name. Outputs keep it. */
  readonly inTree: string;
  /** Whether it merely lies in a folder that was named, beside files of the established kinds. */
  readonly isIncidental: boolean;
}

const EVERY_INPUT = `**/*{${DATA_EXTENSIONS.join(',')}}`;

async function expand(argument: string): Promise<{ base: string; paths: string[]; incidental?: string[] }> {
  const stats = statOf(argument);
  // A file that exists is never a pattern, whatever its name. One that does not will fail by itself.
  if (stats ? !stats.isDirectory() : !isDynamicPattern(argument)) return { base: dirname(argument), paths: [argument] };
  const parts = argument.replaceAll(sep, '/').split('/');
  const folderAt = (count: number) =>
    parts
      .slice(0, count)
      .map((part) => `${part}/`)
      .join('') || '.';
  const fixed = stats ? parts.length : parts.findLastIndex((_, count) => statOf(folderAt(count))?.isDirectory());
  const base = folderAt(fixed);
  const options = { cwd: base, caseSensitiveMatch: false, expandDirectories: false, ignore: ['**/node_modules/**'] };
  const found = await glob(stats ? EVERY_INPUT : parts.slice(fixed).join('/'), options);
  if (found.length === 0) throw new Error(`${argument}: ${stats ? 'holds no file to render' : 'no file matches'}`);
  const paths = found.sort().map((path) => join(base, path));
  const isMixed = stats !== undefined && paths.some(isEstablishedKind);
  return { base, paths, incidental: isMixed ? paths.filter((path) => !isEstablishedKind(path)) : [] };
}

/** Lists the files that some paths, folders and patterns name, without repeats. */
export async function findInputs(args: readonly string[]): Promise<Input[]> {
  const expanded = await Promise.all(args.map(expand));
  const paths = new Map(expanded.flatMap(({ paths }) => paths.map((path) => [resolve(path), path])));
  let top = resolve(expanded[0].base);
  for (const folder of [...expanded.map(({ base }) => base), ...paths.keys()]) {
    while (!holds(top, folder) && top !== dirname(top)) top = dirname(top);
  }
  // Two drives have no folder in common: the drive's letter becomes a folder.
  const inTree = (path: string) => (holds(top, path) ? relative(top, path) : path.replace(':', ''));
  const incidental = new Set(expanded.flatMap(({ incidental = [] }) => incidental));
  return [...paths].map(([absolute, path]) => ({ path, inTree: inTree(absolute), isIncidental: incidental.has(path) }));
}
