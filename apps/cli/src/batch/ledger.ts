import { appendFileSync, readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { writeWhole } from '@tercet/files/internal';
import { stampOf, statOf } from '../paths.ts';
import { folded, type Owner } from './output-names.ts';

/** The stamps of some files, by path. */
type Stamps = Readonly<Record<string, string>>;

/** The record of one output. Paths are relative to the output folder, so that a tree can be moved whole. */
interface Entry {
  readonly name: string;
  readonly input: string;
  /** The version and the flags that it was drawn with. */
  readonly recipe: string;
  readonly sources: Stamps;
  readonly outputs: Stamps;
}

function readEntries(file: string): Entry[] {
  const lines = statOf(file)?.isFile() ? readFileSync(file, 'utf8').split('\n') : [];
  return lines.flatMap((line) => {
    try {
      const entry = JSON.parse(line);
      return typeof entry.name === 'string' && typeof entry.input === 'string' && entry.outputs ? [entry] : [];
    } catch {
      return [];
    }
  });
}

/**
 * Records what batches wrote to a folder, and from which files. A line is added after each output, so that an
 * interrupted batch goes on where it stopped. It is only a cache: an output with no line is drawn again.
 */
export class Ledger {
  readonly #folder: string;
  readonly #file: string;
  readonly #entries: Map<string, Entry>;

  constructor(folder: string) {
    this.#folder = folder;
    this.#file = join(folder, '.tercet-batch');
    this.#entries = new Map(readEntries(this.#file).map((entry) => [folded(entry.name), entry]));
  }

  /** Says whether an output belongs to this input, to another input that still exists, or to none. */
  ownerOf(name: string, input: string): Owner {
    const owner = this.#entries.get(folded(name))?.input;
    if (owner === relative(this.#folder, input)) return 'this';
    return owner !== undefined && statOf(resolve(this.#folder, owner)) ? 'another' : 'none';
  }

  /** The files that were written under this name, if they and all that they were made from are unchanged. */
  upToDate(name: string, input: string, recipe: string): string[] | undefined {
    const entry = this.#entries.get(folded(name));
    if (entry?.recipe !== recipe || this.ownerOf(name, input) !== 'this') return undefined;
    const stamps = Object.entries({ ...entry.sources, ...entry.outputs });
    if (stamps.some(([path, stamp]) => stampOf(resolve(this.#folder, path)) !== stamp)) return undefined;
    return Object.keys(entry.outputs).map((path) => join(this.#folder, path));
  }

  record(name: string, input: string, recipe: string, outputs: readonly string[], sources: Stamps): void {
    const fromFolder = (files: string[][]) =>
      Object.fromEntries(files.map(([path, stamp]) => [relative(this.#folder, path), stamp]));
    const entry = {
      name,
      input: relative(this.#folder, input),
      recipe,
      sources: fromFolder(Object.entries(sources)),
      outputs: fromFolder(outputs.map((path) => [path, stampOf(path)])),
    };
    this.#entries.set(folded(name), entry);
    appendFileSync(this.#file, `\n${JSON.stringify(entry)}`);
  }

  /** Drops the lines that later ones have replaced. */
  async compact(): Promise<void> {
    if (this.#entries.size === 0) return;
    await writeWhole(this.#file, [...this.#entries.values()].map((entry) => JSON.stringify(entry)).join('\n'));
  }
}
