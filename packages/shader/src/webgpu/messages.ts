import { LINE_BREAK, shortened } from '../errors/shader-error.ts';
import type { CompilationMessage } from '../ir/module.ts';

/** A word, a number or an operator: what a message underlines. */
const TOKEN = /@?[\p{XID_Continue}]+(?:(?<=\d)\.\w*)?|[-+*/%&|^<>=!]+|./uy;

export function messageAt(
  source: string,
  type: CompilationMessage['type'],
  offset: number,
  cause: string,
): CompilationMessage {
  const lines = source.slice(0, offset).split(LINE_BREAK);
  TOKEN.lastIndex = offset;
  const length = TOKEN.exec(source)?.[0].length ?? 0;
  return {
    type,
    message: shortened(cause),
    lineNum: lines.length,
    linePos: lines[lines.length - 1].length + 1,
    offset,
    length,
  };
}
