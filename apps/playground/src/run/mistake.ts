/** Finds the place in the visitor's files that an error is about. */
import { tokenize } from '@tercet/shader/internal';
import { lineAt } from '../loops/wgsl-text.ts';
import { isShaderFile } from '../project/draft.ts';
import type { Files } from '../project/project.ts';

/** What stack traces show before the name of one of the visitor's scripts. */
export const SCRIPT_FOLDER = 'playground-project/';

export interface Mistake {
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1. Without it, the whole line is meant. */
  readonly column?: number;
  readonly cause: string;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/**
 * The line of a shader that a renderer's complaint about its interface concerns: the declaration that the message
 * names, or else the entry point. Of two fragment functions the second is too many, and with none the last function
 * was probably meant to be one.
 */
function interfaceLine(source: string, cause: string): number {
  const tokens = tokenize(source);
  const [, name] = /'(\w+)'/.exec(cause) ?? [];
  const declares = (i: number) => tokens[i + 1]?.text === ':' || tokens[i - 1]?.text === 'fn';
  const entry = tokens.findLastIndex(({ text }, i) => text === 'fragment' && tokens[i - 1]?.text === '@');
  const named = tokens.filter(({ text }, i) => text === name && declares(i));
  // A helper may have a parameter of the same name as the entry point's.
  const declared = named.find(({ at }) => at > tokens[entry]?.at) ?? named[0];
  const token = declared ?? tokens[entry] ?? tokens.findLast(({ text }) => text === 'fn');
  return lineAt(source, token?.at ?? 0);
}

export function mistakeOf(error: unknown, files: Files): Mistake | undefined {
  const [first] = messageOf(error).split('\n');
  const [, file, line, column, cause] = /([\w-]+\.(?:ts|wgsl))(?::(\d+))?(?::(\d+))?: (.*)/.exec(first) ?? [];
  if (Object.hasOwn(files, file)) {
    if (line) return { file, line: Number(line), column: column ? Number(column) : undefined, cause };
    if (isShaderFile(file)) return { file, line: interfaceLine(files[file], cause), cause };
  }
  const stack = error instanceof Error ? error.stack : undefined;
  const [, script, thrownAt] = new RegExp(`${SCRIPT_FOLDER}([\\w.-]+):(\\d+)`).exec(stack ?? '') ?? [];
  return script ? { file: script, line: Number(thrownAt), cause: first } : undefined;
}
