import { folded } from './place.ts';

interface Listing {
  readonly names: ReadonlySet<string>;
  /** For each folded name, the first entry in sorted order that has it. */
  readonly byFoldedName: ReadonlyMap<string, string>;
}

async function list(folder: string): Promise<Listing> {
  const { readdir } = process.getBuiltinModule('node:fs/promises');
  const names = await readdir(folder).catch((): string[] => []);
  const lastToFirst = names.sort().reverse();
  return { names: new Set(names), byFoldedName: new Map(lastToFirst.map((name) => [folded(name), name])) };
}

/** Finds files whose names are written in another letter case. It lists each folder once, however many are sought. */
export class CaseMatcher {
  readonly #listings = new Map<string, Promise<Listing>>();

  /** The path under `root` that differs from `path` in letter case at most, if there is one. */
  async match(root: string, path: string): Promise<string | undefined> {
    // Once one name has needed the listings, they answer sooner than a call to the system that fails.
    const listed = this.#listings.size > 0 ? await this.#lookUp(root, path) : undefined;
    if (listed) return listed;
    const { stat } = process.getBuiltinModule('node:fs/promises');
    return (await stat(path).catch(() => undefined)) ? path : this.#lookUp(root, path);
  }

  async #lookUp(root: string, path: string): Promise<string | undefined> {
    const { join, relative, sep } = process.getBuiltinModule('node:path');
    let found = root;
    for (const part of relative(root, path).split(sep)) {
      const listing = this.#listings.get(found) ?? list(found);
      this.#listings.set(found, listing);
      const { names, byFoldedName } = await listing;
      const entry = names.has(part) ? part : byFoldedName.get(folded(part));
      if (entry === undefined) return undefined;
      found = join(found, entry);
    }
    return found;
  }
}
