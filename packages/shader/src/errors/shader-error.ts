/** What kind of mistake a `ShaderError` reports. */
export type ShaderErrorCode =
  | 'syntax'
  | 'name'
  | 'type'
  | 'constant'
  | 'attribute'
  | 'control-flow'
  | 'aliasing'
  | 'layout'
  | 'stage'
  | 'uniformity'
  | 'override'
  | 'unsupported'
  | 'limit'
  | 'uniform-value';

export const LINE_BREAK = /\r\n|[\n\v\f\r\u0085\u2028\u2029]/;
/** Characters shown on each side of the caret. */
const EXCERPT_RADIUS = 80;
const LONG_WORD = /([^\s']{64})[^\s']+/gu;

export const shortened = (cause: string): string => cause.replace(LONG_WORD, '$1…');

/** Keeps a terminal from acting on what a file holds. */
const printable = (text: string): string => text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, ' ');

/**
 * A mistake in a shader, or WGSL that not every backend can run. The first line of the message stands alone:
 *
 * ```text
 * glow.wgsl:3:10: 'colour' is not declared
 *   return colour;
 *          ^
 * ```
 */
export class ShaderError extends Error {
  override readonly name = 'ShaderError';
  readonly code: ShaderErrorCode;
  readonly file: string;
  /** Counted from 1. Both are 0 when the cause has no place in the source. */
  readonly line: number;
  readonly column: number;

  constructor(code: ShaderErrorCode, cause: string, file: string, place?: { source: string; at: number }) {
    let message = printable(`${file}: ${cause}`);
    let line = 0;
    let column = 0;
    if (place) {
      const lines = place.source.slice(0, place.at).split(LINE_BREAK);
      const before = [...(lines.at(-1) ?? '')];
      const [after] = place.source.slice(place.at, place.at + EXCERPT_RADIUS).split(LINE_BREAK);
      const shown = before.slice(-EXCERPT_RADIUS);
      line = lines.length;
      column = before.length + 1;
      message = [
        `${file}:${line}:${column}: ${shortened(cause)}`,
        shown.join('') + after,
        `${' '.repeat(shown.length)}^`,
      ]
        .map(printable)
        .join('\n');
    }
    super(message);
    this.code = code;
    this.file = file;
    this.line = line;
    this.column = column;
  }
}

/** The parser and the checker throw this, with an offset into the source. `compileShader` makes it a `ShaderError`. */
export class Fault extends Error {
  readonly code: ShaderErrorCode;
  readonly at: number;

  constructor(code: ShaderErrorCode, at: number, cause: string) {
    super(cause);
    this.code = code;
    this.at = at;
  }
}

export function fail(code: ShaderErrorCode, at: number, cause: string): never {
  throw new Fault(code, at, cause);
}

export function unsupported(at: number, what: string): never {
  fail('unsupported', at, `${what} is not supported`);
}

export const isStackOverflow = (error: unknown): boolean => error instanceof RangeError && /stack/.test(error.message);
