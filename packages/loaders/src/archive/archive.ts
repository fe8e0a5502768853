import { FileError } from '@tercet/files';
import { checkLimit, folded, type OpenFile, partsOf, spellings } from '@tercet/files/internal';
import type { Reading } from '../reading/reading.ts';
import type { Entry } from './entry.ts';

/** A file of an archive, under a path with forward slashes and without `.` or `..`. */
export interface Member {
  readonly path: string;
  readonly entry: Entry;
}

/** What macOS adds to an archive, and folders. */
const NOT_A_FILE = /(^|[\\/])(__MACOSX[\\/]|\._[^\\/]*$|\.DS_Store$|$)/i;
const URL_SCHEME = /^\s*(data:|(?!file:)[a-z][a-z\d+.-]+:\/\/)/i;

/** What is left of a name whatever code page it was read in. */
const asciiOf = (name: string) => name.replace(/[^ -~]+/g, '?');

/** How many parts two paths share from their starts. */
function sharedParts(a: readonly string[], b: readonly string[]): number {
  const differs = a.findIndex((part, i) => folded(part) !== folded(b[i] ?? ''));
  return differs < 0 ? a.length : differs;
}

interface Spelled {
  readonly member: Member;
  readonly parts: readonly string[];
}

/** The files of an archive. Those that they refer to are looked for in it, and never on the disk. */
export class Archive {
  readonly reading: Reading;
  readonly members: Member[] = [];
  /** By the last part of the path, in lower case. */
  readonly #byName = new Map<string, Spelled[]>();
  /** Those whose encoding is unknown, by the ASCII in that name. */
  readonly #byAscii = new Map<string, Spelled[]>();
  readonly #outer: Archive | undefined;

  /** `outer` is the archive that this one is in. Model sites put textures there, beside the author's own archive. */
  constructor(entries: readonly Entry[], reading: Reading, outer?: Archive) {
    this.reading = reading;
    this.#outer = outer;
    const add = (index: Map<string, Spelled[]>, key: string, spelled: Spelled) =>
      index.get(key)?.push(spelled) ?? index.set(key, [spelled]);
    for (const entry of entries) {
      if (NOT_A_FILE.test(entry.spellings[0] ?? '')) continue;
      const member = { path: partsOf(entry.spellings[0]).join('/'), entry };
      this.members.push(member);
      entry.spellings.map(partsOf).forEach((parts, i) => {
        const name = folded(parts.at(-1) ?? '');
        add(this.#byName, name, { member, parts });
        if (i === 1) add(this.#byAscii, asciiOf(name), { member, parts });
      });
    }
  }

  /** The member with this path from the top, in any letter case and with or without percent-escapes. */
  at(path: string): Member | undefined {
    for (const wanted of spellings(path).map(partsOf)) {
      const found = this.#named(wanted).find(({ parts }) => folded(parts.join('/')) === folded(wanted.join('/')));
      if (found) return found.member;
    }
    return undefined;
  }

  /** Unpacks a member, unless the size that it declares is over a limit. */
  async open({ path, entry }: Member): Promise<OpenFile> {
    const { limits, name: archiveName } = this.reading.file;
    const name = `${archiveName}/${path}`;
    this.reading.signal?.throwIfAborted();
    checkLimit(limits, 'fileBytes', entry.size, name);
    this.reading.spend('decompressedBytes', entry.size);
    return { name, bytes: await entry.read(name), limits, open: (reference) => this.#follow(path, name, reference) };
  }

  async #follow(from: string, name: string, reference: string): Promise<OpenFile> {
    if (URL_SCHEME.test(reference)) {
      // The archive's own file knows the rules for URLs. What the result refers to is again looked for in here.
      const file = await this.reading.file.open(reference.trim());
      return { ...file, open: (next) => this.#follow(from, name, next) };
    }
    const paths = spellings(reference).map((path) => partsOf(/^[\\/]/.test(path) ? path : `${from}/../${path}`));
    for (let archive: Archive | undefined = this; archive; archive = archive.#outer) {
      const member = archive.#closest(paths);
      if (member) return archive.open(member);
    }
    throw new FileError('not-found', name, `refers to "${reference}", which is not in the archive`);
  }

  #named(path: readonly string[]): Spelled[] {
    return this.#byName.get(folded(path.at(-1) ?? '')) ?? [];
  }

  /**
   * People rearrange folders before they pack them, so any file of the right name will do. The best is the one at the
   * very path, then the one whose path ends most like it, then the one nearest to it.
   */
  #closest(paths: readonly string[][]): Member | undefined {
    const wanted = paths.find((path) => this.#named(path).length > 0);
    if (!wanted) {
      const alike = this.#byAscii.get(asciiOf(folded(paths[0].at(-1) ?? '')));
      return alike?.length === 1 ? alike[0].member : undefined;
    }
    const ranked = this.#named(wanted).map(({ member, parts }) => ({
      member,
      exact: Number(parts.join('/') === wanted.join('/')),
      end: sharedParts(parts.toReversed(), wanted.toReversed()),
      start: sharedParts(parts, wanted),
    }));
    return ranked.sort((a, b) => b.exact - a.exact || b.end - a.end || b.start - a.start)[0].member;
  }
}
