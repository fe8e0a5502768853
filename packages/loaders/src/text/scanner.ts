import { decodeText } from '@tercet/files/internal';

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const HASH = 35;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const DOT = 46;
const SLASH = 47;
const ZERO = 48;
const BACKSLASH = 92;
const LOWER_E = 101;
const LOWER_CASE_BIT = 32;

/** Every power of ten that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Names are cut off at this length, which is more than any path has. */
const MAX_NAME_BYTES = 4096;

/** Text that was copied from a web page has these for spaces. */
const isNoBreakSpace = (bytes: Uint8Array, at: number) => bytes[at] === 0xc2 && bytes[at + 1] === 0xa0;

/**
 * Reads words and numbers straight from UTF-8 bytes. Text models run to hundreds of megabytes, which is more than a
 * string can hold, and a string for each number would be most of the time that they take to load.
 */
export class Scanner {
  readonly bytes: Uint8Array;
  position = 0;
  /** Wavefront's rules: `#` starts a comment, and a backslash joins a line to the next. */
  readonly #wavefront: boolean;

  constructor(bytes: Uint8Array, syntax: 'plain' | 'wavefront' = 'plain') {
    this.bytes = bytes;
    this.#wavefront = syntax === 'wavefront';
  }

  /** Moves to the next word on this line. False if the line has no more. */
  more(): boolean {
    const { bytes } = this;
    for (; this.position < bytes.length; this.position++) {
      const byte = bytes[this.position];
      if (byte === LINE_FEED || byte === RETURN) return false;
      if (byte <= SPACE) continue;
      if (isNoBreakSpace(bytes, this.position)) this.position++;
      else if (!this.#wavefront) return true;
      else if (byte === HASH) return false;
      else if (byte !== BACKSLASH || !this.#joinLines()) return true;
    }
    return false;
  }

  /** Moves to the next word, on this line or a later one. False at the end of the file. */
  nextWord(): boolean {
    while (!this.more()) {
      if (this.position >= this.bytes.length) return false;
      this.skipLine();
    }
    return true;
  }

  /** Moves past the end of this line. */
  skipLine(): void {
    this.position = this.#lineEnd();
    if (this.bytes[this.position] === RETURN) this.position++;
    if (this.bytes[this.position] === LINE_FEED) this.position++;
  }

  /** Takes the next word if it is `keyword`, in any case. The keyword is lower-case ASCII. */
  take(keyword: string): boolean {
    const { bytes, position } = this;
    for (let i = 0; i < keyword.length; i++) {
      if ((bytes[position + i] | LOWER_CASE_BIT) !== (keyword.charCodeAt(i) | LOWER_CASE_BIT)) return false;
    }
    if (!this.#endsWord(position + keyword.length)) return false;
    this.position += keyword.length;
    return true;
  }

  /** Takes a comma, if one comes next. */
  takeComma(): boolean {
    if (this.bytes[this.position] !== COMMA) return false;
    this.position++;
    return true;
  }

  /** Takes a slash, if one comes next. */
  takeSlash(): boolean {
    if (this.bytes[this.position] !== SLASH) return false;
    this.position++;
    return true;
  }

  /** The next word on this line, or ''. */
  word(): string {
    if (!this.more()) return '';
    const start = this.position;
    this.#skipWord();
    return this.text(start, this.position);
  }

  /** The text between two positions, cut short if it is longer than any name. */
  text(start: number, end: number): string {
    return decodeText(this.bytes.subarray(start, Math.min(end, start + MAX_NAME_BYTES)));
  }

  /** The rest of this line, trimmed. Only a `#` that stands alone starts a comment: `Material #25` is a name. */
  rest(): string {
    const start = this.position;
    this.position = this.#lineEnd();
    const text = this.text(start, this.position);
    if (!this.#wavefront) return text.trim();
    const comment = text.search(/\s#(\s|$)/);
    return (comment < 0 ? text : text.slice(0, comment)).trim();
  }

  /** A whole number that may be followed by anything. NaN, with nothing taken, if there is none. */
  integer(): number {
    const { bytes } = this;
    let at = this.position;
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[at] === PLUS) at++;
    const start = at;
    let value = 0;
    for (; at < bytes.length && (bytes[at] - ZERO) >>> 0 < 10; at++) value = value * 10 + (bytes[at] - ZERO);
    if (at === start) return Number.NaN;
    this.position = at;
    return sign * value;
  }

  /**
   * Takes the word that starts here as a number, with a decimal point or a decimal comma, and perhaps a comma after
   * it. Returns NaN if the word is something else.
   */
  number(): number {
    const { bytes } = this;
    let at = this.position;
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[at] === PLUS) at++;
    let mantissa = 0;
    let digits = 0;
    let exponent = 0;
    let inFraction = 0;
    for (; at < bytes.length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 < 10) {
        digits++;
        // Digits beyond a double's precision only move the point.
        if (mantissa < 1e17) mantissa = mantissa * 10 + digit;
        else exponent++;
        exponent -= inFraction;
      } else if (!inFraction && (bytes[at] === DOT || bytes[at] === COMMA)) inFraction = 1;
      else break;
    }
    this.position = at;
    if (at < bytes.length && (bytes[at] | LOWER_CASE_BIT) === LOWER_E) {
      this.position++;
      exponent += this.integer();
    }
    if (bytes[this.position] === COMMA && this.#endsWord(this.position + 1)) this.position++;
    if (digits === 0 || !this.#endsWord(this.position)) {
      this.#skipWord();
      return Number.NaN;
    }
    const scale =
      Math.abs(exponent) < POWERS_OF_TEN.length ? POWERS_OF_TEN[Math.abs(exponent)] : 10 ** Math.abs(exponent);
    return sign * (exponent < 0 ? mantissa / scale : mantissa * scale);
  }

  /** Like `number`, but tells a word that spells NaN or infinity, which gives NaN, from one that is no number at all. */
  numberOrNaN(): number | undefined {
    const start = this.position;
    const value = this.number();
    if (!Number.isNaN(value)) return value;
    return spellsNonFinite(this.text(start, this.position)) ? value : undefined;
  }

  /** The number, from 1, of the line that holds a position. Counted only when there is something to report. */
  line(position = this.position): number {
    const { bytes } = this;
    let line = 1;
    for (let at = 0; at < position; at++) {
      if (bytes[at] === LINE_FEED || (bytes[at] === RETURN && bytes[at + 1] !== LINE_FEED)) line++;
    }
    return line;
  }

  #lineEnd(): number {
    const { bytes } = this;
    let at = this.position;
    while (at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
    return at;
  }

  #endsWord(at: number): boolean {
    if (at >= this.bytes.length) return true;
    const byte = this.bytes[at];
    if (byte <= SPACE || isNoBreakSpace(this.bytes, at)) return true;
    // No comment starts in `1.#INF`, which is how old Windows programs print infinity.
    return this.#wavefront && (byte === BACKSLASH || (byte === HASH && this.bytes[at - 1] !== DOT));
  }

  #skipWord(): void {
    const { bytes } = this;
    while (bytes[this.position] > SPACE && !isNoBreakSpace(bytes, this.position)) this.position++;
  }

  /** At a backslash that ends its line, moves to the line break's last byte. */
  #joinLines(): boolean {
    const { bytes } = this;
    let at = this.position + 1;
    while (bytes[at] === SPACE || bytes[at] === TAB) at++;
    if (at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) return false;
    this.position = bytes[at] === RETURN && bytes[at + 1] === LINE_FEED ? at + 1 : at;
    return true;
  }
}

/** Whether a word is how C libraries print NaN or infinity. */
export function spellsNonFinite(word: string): boolean {
  return /^[-+]?(nan|inf|1\.#)/i.test(word);
}
