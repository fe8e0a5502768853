import { FileError, type FileErrorCode, type Limits, type Warning, type WarningCode } from '@tercet/files';
import { checkLimit, createWarning, type OpenFile, Pacer } from '@tercet/files/internal';
import type { Pixmap } from '@tercet/image';
import { decodeImageFile } from '@tercet/image/internal';
import type { Steps } from '@tercet/math/internal';

/** A damaged file can have a fault on every line. */
const MAX_WARNINGS = 100;

type Spent = 'triangles' | 'nodes' | 'modelBytes' | 'decompressedBytes';

/** One load of one model: its file, its warnings, and how much of each limit it has used. */
export class Reading {
  readonly file: OpenFile;
  readonly signal: AbortSignal | undefined;
  /** By message, so that a fault that recurs is reported once. */
  readonly #warnings: Map<string, Warning>;
  readonly #pacer: Pacer;
  readonly #spent: Record<Spent, number>;

  /** `whole` is the reading of a file that refers to this one. They share their warnings and their totals. */
  constructor(file: OpenFile, signal?: AbortSignal, whole?: Reading) {
    this.file = file;
    this.signal = signal;
    this.#warnings = whole ? whole.#warnings : new Map();
    this.#pacer = whole ? whole.#pacer : new Pacer(signal);
    this.#spent = whole ? whole.#spent : { triangles: 0, nodes: 0, modelBytes: 0, decompressedBytes: 0 };
  }

  /** Opens a file that this one refers to, and returns the reading of that file. */
  async follow(reference: string): Promise<Reading> {
    const file = await this.file.open(reference);
    this.spend('modelBytes', file.bytes.length);
    return new Reading(file, this.signal, this);
  }

  /** Runs a long computation, such as a parser, with pauses in which the signal can stop it. */
  run<Result>(steps: Steps<Result>): Promise<Result> {
    return this.#pacer.run(steps);
  }

  /** Decodes its file as an image. */
  image(): Promise<Pixmap> {
    const onSize = (width: number, height: number) => this.spend('modelBytes', 4 * width * height);
    return decodeImageFile({ ...this.file, signal: this.signal, onSize });
  }

  fault(code: FileErrorCode, reason: string, line?: number): FileError {
    return new FileError(code, this.file.name, reason, line === undefined ? {} : { line });
  }

  corrupt(reason: string, line?: number): FileError {
    return this.fault('corrupt', reason, line);
  }

  truncated(reason: string): FileError {
    return this.fault('truncated', `the file ends too soon: ${reason}`);
  }

  get warnings(): Warning[] {
    return [...this.#warnings.values()];
  }

  warn(code: WarningCode, reason: string, line?: number): void {
    if (this.#warnings.size >= MAX_WARNINGS) return;
    const warning = createWarning(code, this.file.name, reason, line);
    this.#warnings.set(warning.message, warning);
  }

  /** Turns the failure of a file that the model can do without into a warning. Limits and aborts still stop it. */
  tolerate(code: WarningCode, error: unknown, outcome: string): undefined {
    if (!(error instanceof FileError) || error.code === 'limit') throw error;
    this.warn(code, `${error.file === this.file.name ? error.reason : error.message}; ${outcome}`);
    return undefined;
  }

  /** Throws if one amount is over a limit. Parsers call it as they go, before they allocate. */
  checkLimit(name: keyof Limits, amount: number): void {
    if (!(amount <= this.file.limits[name])) checkLimit(this.file.limits, name, amount, this.file.name);
  }

  /** Adds to the model's total, and refuses it once that is over the limit. */
  spend(name: Spent, amount: number): void {
    this.#spent[name] += amount;
    this.checkLimit(name, this.#spent[name]);
  }
}
