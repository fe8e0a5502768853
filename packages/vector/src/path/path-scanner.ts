const SPACE = 32;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LOWER_E = 101;
/** Setting this bit makes a letter lower case. */
export const LOWER_CASE = 0x20;

/** Larger numbers are refused, so that no sum or product of them overflows. */
const LARGEST_NUMBER = 1e38;
/** These, and whole numbers of up to 15 digits, are exact in a double. So one division rounds as `Number` does (Clinger). */
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

const isDigit = (code: number) => code >= ZERO && code <= ZERO + 9;
const isSpace = (code: number) =>
  code === SPACE || ((code < SPACE || code > 127) && /\s/.test(String.fromCharCode(code)));

/** Takes SVG path data apart into letters and numbers, in one pass and with no allocation. */
export class PathScanner {
  /** Those of the last command that was read. */
  readonly numbers = [0.5, 0, 0, 0, 0, 0, 0];
  /** Whether a comma follows them, after which more must come. */
  #afterComma = false;
  readonly #data: string;
  /** The place of the next character, and its code, which is 0 at the end. */
  #at = -1;
  #code = 0;

  constructor(data: string) {
    this.#data = data;
    this.#advance();
    this.#skipSpaces();
  }

  get isAtEnd(): boolean {
    return this.#at === this.#data.length && !this.#afterComma;
  }

  /** Whether numbers come next, for which the last letter is repeated. */
  get goesOn(): boolean {
    const code = this.#code;
    return this.#afterComma || isDigit(code) || code === MINUS || code === POINT || code === PLUS;
  }

  /** Gives its character code. */
  readLetter(): number {
    const code = this.#code;
    this.#advance();
    this.#skipSpaces();
    return code;
  }

  /** Fills `numbers`, or gives the reason why it cannot. The fourth and fifth of an arc are flags of one digit. */
  readNumbers(count: number, isArc: boolean): string | undefined {
    for (let i = 0; i < count; i++) {
      const fault = isArc && (i === 3 || i === 4) ? this.#readFlag(i) : this.#readNumber(i);
      if (fault) return fault;
      this.#skipSpaces();
      this.#afterComma = this.#code === COMMA;
      if (!this.#afterComma) continue;
      this.#advance();
      this.#skipSpaces();
    }
    return undefined;
  }

  /** Reading past the end of the string would make V8 give up its quick way to read it. */
  #advance(): number {
    const at = ++this.#at;
    this.#code = at < this.#data.length ? this.#data.charCodeAt(at) : 0;
    return this.#code;
  }

  #skipSpaces(): void {
    while (isSpace(this.#code)) this.#advance();
  }

  #readFlag(index: number): string | undefined {
    const flag = this.#code - ZERO;
    this.numbers[index] = flag;
    this.#advance();
    return flag === 0 || flag === 1 ? undefined : 'the flags of an arc must be 0 or 1';
  }

  #readNumber(index: number): string | undefined {
    const start = this.#at;
    const sign = this.#code;
    let code = sign === MINUS || sign === PLUS ? this.#advance() : sign;
    let whole = 0;
    let digits = 0;
    let decimals = 0;
    for (; isDigit(code); code = this.#advance(), digits++) whole = 10 * whole + (code - ZERO);
    if (code === POINT) {
      for (code = this.#advance(); isDigit(code); code = this.#advance(), decimals++)
        whole = 10 * whole + (code - ZERO);
    }
    digits += decimals;
    if (digits === 0) return 'a number is missing';
    if (digits >= POWERS_OF_TEN.length || (code | LOWER_CASE) === LOWER_E) return this.#finishLongNumber(index, start);
    this.numbers[index] = ((sign === MINUS ? -1 : 1) * whole) / POWERS_OF_TEN[decimals];
    return undefined;
  }

  /** For a number with many digits, or with an exponent that has yet to be read. */
  #finishLongNumber(index: number, start: number): string | undefined {
    if ((this.#code | LOWER_CASE) === LOWER_E) {
      const sign = this.#advance();
      if (sign === MINUS || sign === PLUS) this.#advance();
      if (!isDigit(this.#code)) return 'an exponent is missing';
      while (isDigit(this.#code)) this.#advance();
    }
    const value = Number(this.#data.slice(start, this.#at));
    this.numbers[index] = value;
    return Math.abs(value) <= LARGEST_NUMBER ? undefined : `${value} is too large`;
  }
}
