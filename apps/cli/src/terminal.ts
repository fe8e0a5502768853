// Results go to standard output; errors, warnings and progress go to standard error.
import { fstatSync, writeFileSync } from 'node:fs';
import { messageOf, printable, systemError } from '@tercet/files/internal';

const CLEAR_LINE = '\r\x1b[K';
const BAR_CELLS = 20;

let showingProgress = false;

export function clearProgress(): void {
  if (showingProgress) process.stderr.write(CLEAR_LINE);
  showingProgress = false;
}

/** Shows a progress bar in place of the last one, if standard error is a terminal. */
export function showProgress(done: number, total: number, label: string): void {
  if (!process.stderr.isTTY) return;
  const bar = '█'.repeat(Math.floor((BAR_CELLS * done) / total)).padEnd(BAR_CELLS, '░');
  const line = `${bar} ${done}/${total} ${printable(label)}`;
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  showingProgress = true;
}

/** Prints a line for people. Control characters are escaped, so that a file's text cannot command the terminal. */
export function printNote(text: string): void {
  clearProgress();
  console.error(printable(text));
}

export function printWarning(text: string): void {
  printNote(`tercet: warning: ${text}`);
}

/** Prints one line, and for a mistake in a shader also the line of source with its caret. */
export function printError(error: unknown): void {
  const text = `tercet: ${messageOf(error)}`;
  const isShaderError = error instanceof Error && error.name === 'ShaderError';
  for (const line of isShaderError ? text.replaceAll('\t', ' ').split('\n') : [text]) printNote(line);
  if (process.env.TERCET_DEBUG && error instanceof Error) console.error(error);
}

export function strictFailure(input: string, warnings: number): Error {
  return new Error(`${input}: has ${warnings === 1 ? 'a warning' : `${warnings} warnings`}, which --strict refuses`);
}

export const outputFailure = (error: unknown): Error => systemError(error, 'standard output', 'unwritable');

/** Prints a line to standard output. */
export function printResult(text: string): void {
  const { stdout } = process;
  try {
    // When a disk fills up halfway through a write, Node's stream drops the rest and reports nothing.
    if (fstatSync(stdout.fd).isFile()) writeFileSync(stdout.fd, `${text}\n`);
    else stdout.write(`${text}\n`);
  } catch (error) {
    throw outputFailure(error);
  }
}

/** Prints a value as one line of JSON, with what could command a terminal escaped. */
export function printJson(value: unknown): void {
  printResult(printable(JSON.stringify(value)));
}
