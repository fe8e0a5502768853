import { LINE_BREAK, shortened } from '../errors/shader-error.ts';
import type { CompilationMessage } from '../ir/module.ts';

/** A word, a number or an operator: what a message underlines. */
const TOKEN = /@?[\p{XID_Continue}]+(?:(?<=\d)\.\w*)?|[-+*/%&|^<>=!]+|./uy;

export interface Diagnostic {
  readonly type: CompilationMessage['type'];
  readonly at: number;
  readonly cause: string;
}

/** Finds the line and the column of each, in one pass over the source. They come back in its order. */
export function locate(source: string, diagnostics: readonly Diagnostic[]): CompilationMessage[] {
  let done = 0;
  let lineNum = 1;
  let linePos = 1;
  return diagnostics
    .toSorted((a, b) => a.at - b.at)
    .map(({ type, at: offset, cause }) => {
      const lines = source.slice(done, offset).split(LINE_BREAK);
      done = offset;
      lineNum += lines.length - 1;
      linePos = (lines.length > 1 ? 1 : linePos) + lines[lines.length - 1].length;
      TOKEN.lastIndex = offset;
      return { type, message: shortened(cause), lineNum, linePos, offset, length: TOKEN.exec(source)?.[0].length ?? 0 };
    });
}
