import { fail, LINE_BREAK } from '../errors/shader-error.ts';

export interface Token {
  readonly kind: 'word' | 'number' | 'symbol' | 'end';
  text: string;
  /** Offset into the source. */
  readonly at: number;
}

/** The `text` of a `<` and a `>` that enclose a template list. The lexer makes these from nothing else. */
export const TEMPLATE_START = '‹';
export const TEMPLATE_END = '›';

const BLANK = /[ \t-\r\u0085\u200e\u200f\u2028\u2029]+/y;
const ASCII_WORD = /[a-zA-Z_]\w*/y;
const WORD = /[_\p{XID_Start}]\p{XID_Continue}*/uy;
const HEX_NUMBER =
  /0[xX](?:(?:[\da-fA-F]+\.?[\da-fA-F]*|\.[\da-fA-F]+)[pP][+-]?\d+[fh]?|[\da-fA-F]+\.[\da-fA-F]*|\.[\da-fA-F]+|[\da-fA-F]+[iu]?)/y;
const DECIMAL_NUMBER = /(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?[fh]?|\d+[eE][+-]?\d+[fh]?|(?:0|[1-9]\d*)[iufh]?/y;
const SYMBOL = /->|&&|\|\||\+\+|--|(?:<<|>>|[-+*/%&|^<>=!])=?|[()[\]{},.:;@~]/y;
const COMMENT_MARK = /\/\*|\*\//g;
const LINE_END = new RegExp(LINE_BREAK, 'g');
/** Characters in a number. It bounds the backtracking of `HEX_NUMBER` and the size of a `bigint`. */
const LONGEST_NUMBER = 400;
const ENDS_TEMPLATES = /^(?:[;{:]|(?:<<|>>|[-+*/%&|^])?=)$/;

function match(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(source) ? source.slice(at, pattern.lastIndex) : undefined;
}

function skipBlockComment(source: string, start: number): number {
  COMMENT_MARK.lastIndex = start;
  let depth = 0;
  do {
    const mark = COMMENT_MARK.exec(source) ?? fail('syntax', start, 'this comment is never closed');
    depth += mark[0] === '/*' ? 1 : -1;
  } while (depth > 0);
  return COMMENT_MARK.lastIndex;
}

function readWord(source: string, at: number): string | undefined {
  const ascii = match(ASCII_WORD, source, at);
  return source.charCodeAt(at + (ascii?.length ?? 0)) > 127 ? match(WORD, source, at) : ascii;
}

function readNumber(source: string, at: number): string | undefined {
  const window = source.slice(at, at + LONGEST_NUMBER);
  const text = match(HEX_NUMBER, window, 0) ?? match(DECIMAL_NUMBER, window, 0);
  if (text?.length === LONGEST_NUMBER) fail('limit', at, 'this number is too long');
  if (text && /\w/.test(window[text.length] ?? '')) fail('syntax', at, 'this is not a valid number');
  return text;
}

/** Splits WGSL into tokens, and finds template lists by the algorithm in the specification. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  const pending: { token: Token; depth: number }[] = [];
  let depth = 0;

  function readSymbol(at: number): Token {
    const candidate = pending.at(-1);
    if (source[at] === '>' && candidate?.depth === depth) {
      pending.pop();
      candidate.token.text = TEMPLATE_START;
      return { kind: 'symbol', text: TEMPLATE_END, at };
    }
    const text = match(SYMBOL, source, at);
    if (!text) {
      const code = source.codePointAt(at) ?? 0;
      const name =
        code > 32 && code < 127 ? `'${source[at]}'` : `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
      fail('syntax', at, `unexpected character ${name}`);
    }
    const token: Token = { kind: 'symbol', text, at };
    if (text === '<' && tokens.at(-1)?.kind === 'word') pending.push({ token, depth });
    else if (text === '(' || text === '[') depth++;
    else if (text === ')' || text === ']' || text === '&&' || text === '||') {
      while ((pending.at(-1)?.depth ?? -1) >= depth) pending.pop();
      if (text.length === 1 && depth > 0) depth--;
    } else if (candidate && ENDS_TEMPLATES.test(text)) pending.length = 0;
    return token;
  }

  if (source.includes('\0')) fail('syntax', source.indexOf('\0'), 'unexpected U+0000; is this UTF-16, or no text?');
  for (let at = 0; ; ) {
    BLANK.lastIndex = at;
    if (BLANK.test(source)) at = BLANK.lastIndex;
    if (at >= source.length) break;
    const first = source[at];
    if (first === '/' && source[at + 1] === '/') {
      LINE_END.lastIndex = at;
      at = LINE_END.exec(source)?.index ?? source.length;
    } else if (first === '/' && source[at + 1] === '*') {
      at = skipBlockComment(source, at);
    } else {
      const number = first === '.' || (first >= '0' && first <= '9') ? readNumber(source, at) : undefined;
      const text = number ?? (first >= 'A' ? readWord(source, at) : undefined);
      const token: Token = text ? { kind: number ? 'number' : 'word', text, at } : readSymbol(at);
      tokens.push(token);
      at += token.text.length;
    }
  }
  tokens.push({ kind: 'end', text: '', at: source.trimEnd().length });
  return tokens;
}
