import type { FileError } from '@tercet/files';
import type { Reading } from '../reading/reading.ts';
import type { Scanner } from '../text/scanner.ts';

/** The numbers of an OFF file after its keyword, as text or binary. */
export interface OffBody {
  /** Bytes that have not been read. */
  readonly remaining: number;
  number(): number;
  /** A count or an index. */
  whole(): number;
  /** What follows the counts of vertices and faces: the count of edges, which nothing uses. */
  endCounts(records: number, vertexNumbers: number): void;
  /** The rest of a vertex, which should be `expected` numbers. */
  restOfVertex(expected: number): number[];
  /** The numbers after a face's indices. */
  faceColor(): number[];
  corrupt(reason: string): FileError;
}

const ENDS_EARLY = 'it has fewer vertices or faces than its header counts';

/** No colour or pair of texture coordinates needs more. */
const MAX_TRAILING = 8;

export class TextBody implements OffBody {
  readonly #scanner: Scanner;
  readonly #reading: Reading;
  /** Whether several vertices or faces share a line, so that the end of a line says nothing about colours. */
  #isRunTogether = false;

  constructor(scanner: Scanner, reading: Reading) {
    this.#scanner = scanner;
    this.#reading = reading;
  }

  get remaining(): number {
    return this.#scanner.bytes.length - this.#scanner.position;
  }

  number(): number {
    if (!this.#scanner.nextWord()) throw this.#reading.truncated(ENDS_EARLY);
    const start = this.#scanner.position;
    const value = this.#scanner.numberOrNaN();
    if (value !== undefined) return value;
    this.#scanner.position = start;
    throw this.corrupt(`"${this.#scanner.word()}" is not a number`);
  }

  whole(): number {
    const value = this.number();
    if (!Number.isInteger(value) || value < 0) throw this.corrupt(`${value} is not a count or an index`);
    return value;
  }

  endCounts(records: number, vertexNumbers: number): void {
    const scanner = this.#scanner;
    if (scanner.more()) this.number();
    const start = scanner.position;
    let [words, lines] = [0, 0];
    if (scanner.nextWord()) while (words < 2 * vertexNumbers && scanner.word()) words++;
    if (words === 2 * vertexNumbers) for (; lines < records && scanner.nextWord(); lines++) scanner.skipLine();
    this.#isRunTogether = words === 2 * vertexNumbers && lines < records;
    scanner.position = start;
  }

  restOfVertex(expected: number): number[] {
    return this.#isRunTogether ? Array.from({ length: expected }, () => this.number()) : this.#restOfLine();
  }

  faceColor(): number[] {
    return this.#isRunTogether ? [] : this.#restOfLine();
  }

  corrupt(reason: string): FileError {
    return this.#reading.corrupt(reason, this.#scanner.line());
  }

  #restOfLine(): number[] {
    const values: number[] = [];
    while (values.length < MAX_TRAILING && this.#scanner.more()) values.push(this.number());
    this.#scanner.skipLine();
    return values;
  }
}

/** Every number takes four bytes, big-endian. */
export class BinaryBody implements OffBody {
  readonly #view: DataView;
  readonly #reading: Reading;
  #position: number;

  constructor({ bytes, position }: Scanner, reading: Reading) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#position = position;
    this.#reading = reading;
  }

  get remaining(): number {
    return this.#view.byteLength - this.#position;
  }

  number(): number {
    return this.#view.getFloat32(this.#advance());
  }

  whole(): number {
    return this.#view.getUint32(this.#advance());
  }

  endCounts(): void {
    this.#advance();
  }

  restOfVertex(expected: number): number[] {
    return Array.from({ length: expected }, () => this.number());
  }

  faceColor(): number[] {
    const count = this.whole();
    if (count > 4) throw this.corrupt(`a face has a colour of ${count} numbers`);
    return this.restOfVertex(count);
  }

  corrupt(reason: string): FileError {
    return this.#reading.corrupt(reason);
  }

  #advance(): number {
    if (this.remaining < 4) throw this.#reading.truncated(ENDS_EARLY);
    this.#position += 4;
    return this.#position - 4;
  }
}
