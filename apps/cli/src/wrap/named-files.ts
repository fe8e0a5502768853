/** Finds the files that a command line names, which `wrap` watches without being asked. */
import { closeSync, openSync, readSync } from 'node:fs';
import { resolve } from 'node:path';
import { statOf } from '../paths.ts';

const SCRIPT_ENDING =
  /\.(py|[cm]?[jt]sx?|rb|pl|php|lua|r|jl|m|sh|bash|zsh|awk|tcl|gp|gnuplot|plt|go|rs|c|cc|cpp|zig|nim|java|jar|kts?|swift|hs|ml|clj|scm|rkt|exs?|dart|scad|pov|asy|typ|tex|dot|gv|wgsl|glsl|frag)$/i;

export interface NamedFiles {
  /** The program, if it is given by a path, and its scripts. A run does not write these, so a change during a run is a save. */
  readonly code: readonly string[];
  /** The others. A run may write one, as it would a log, so only a change between runs counts. */
  readonly data: readonly string[];
}

function startsWithShebang(path: string): boolean {
  const start = Buffer.alloc(2);
  try {
    const file = openSync(path, 'r');
    readSync(file, start);
    closeSync(file);
  } catch {
    return false;
  }
  return start.toString() === '#!';
}

/** A file may be a whole argument, the value in `--flag=file`, or a word of a command for `sh -c`. */
export function filesNamedIn(
  program: string,
  args: readonly string[],
  except: readonly (string | undefined)[],
): NamedFiles {
  const words = args.flatMap((argument) => [
    argument,
    argument.replace(/^[^=]*=/, ''),
    ...argument.split(/[\s'";<>]+/),
  ]);
  const isInput = (path: string) =>
    statOf(path)?.isFile() && !except.some((other) => other && resolve(other) === resolve(path));
  const files = [...new Set([program, ...words])].filter(isInput);
  const isCode = (path: string) => path === program || SCRIPT_ENDING.test(path) || startsWithShebang(path);
  return { code: files.filter(isCode), data: files.filter((path) => !isCode(path)) };
}
