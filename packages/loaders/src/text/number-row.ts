import { type Scanner, spellsNonFinite } from './scanner.ts';

/** A space, a semicolon, or a comma with a space beside it. A bare comma may be a decimal one. */
const SEPARATOR = / ?; ?| ?, | ,| /;
const NUMBER = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i;

/** Reads rows of numbers from OBJ and MTL lines, which some programs write with commas between the numbers. */
export class NumberRow {
  /** The numbers of the last row. A word that is not a number is NaN. */
  readonly values: Float64Array;
  /** The first word of the last row that is not a number and does not spell NaN or infinity. */
  malformed: string | undefined;
  readonly #scanner: Scanner;
  /** Set once a row such as `1,2,3` is seen. From then on `0,5` is two numbers, and no longer a half. */
  #hasBareCommas = false;

  constructor(scanner: Scanner, most: number) {
    this.#scanner = scanner;
    this.values = new Float64Array(most);
  }

  /** Reads the rest of the line, and says how many words it had, up to as many as `values` holds. */
  read(): number {
    const scanner = this.#scanner;
    const { values } = this;
    const start = scanner.position;
    this.malformed = undefined;
    let count = 0;
    let sum = 0;
    for (; count < values.length && scanner.more(); count++) {
      values[count] = scanner.number();
      sum += values[count];
    }
    if (!Number.isNaN(sum) && !(count === 1 && this.#hasBareCommas)) return count;
    const end = scanner.position;
    return this.#readAsText(scanner.text(start, end));
  }

  /** The slow path, for rows that are more than numbers with white space between them. */
  #readAsText(text: string): number {
    const row = text.replace(/\\[ \t]*\n|(?<!\.)#.*/g, ' ').replace(/\s+/g, ' ');
    let words = row
      .replace(/[,;] ?$/, '')
      .trim()
      .split(SEPARATOR);
    if (words.length === 1 && words[0].includes(',')) {
      words = words[0].split(',');
      this.#hasBareCommas = true;
    }
    const count = Math.min(words.length, this.values.length);
    for (let i = 0; i < count; i++) {
      const isNumber = NUMBER.test(words[i]);
      this.values[i] = isNumber ? Number(words[i].replace(',', '.')) : Number.NaN;
      if (!isNumber && !spellsNonFinite(words[i])) this.malformed ??= words[i].slice(0, 20);
    }
    return count;
  }
}
