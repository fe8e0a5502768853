// What `tercet` exports is promised for good, so each name is listed in src/ by someone who chose to publish it.
import { posix } from 'node:path';
import { exportsOf } from '../build/exports.ts';
import type { Package } from '../build/workspace.ts';

/** Returns the text of a file, given its path from the root of the workspace. */
type Read = (file: string) => string;

function sourceOf(parts: readonly Package[], specifier: string): string | undefined {
  for (const { folder, manifest } of parts) {
    for (const [subpath, target] of Object.entries(manifest.exports ?? {})) {
      if (posix.join(manifest.name, subpath) !== specifier) continue;
      return posix.join(folder, typeof target === 'string' ? target : target['@tercet/source']);
    }
  }
  return undefined;
}

/** Every name that a module exports, including those that come through `export *`. */
function namesOf(parts: readonly Package[], file: string, read: Read): string[] {
  return exportsOf(file, read(file)).flatMap(({ name, from = '' }) => {
    if (name !== '*') return name;
    const source = from.startsWith('.') ? posix.join(posix.dirname(file), from) : sourceOf(parts, from);
    return source ? namesOf(parts, source, read) : [];
  });
}

/**
 * One line for each star export in the entry points. Also one for each package that an entry point draws on, if it has
 * exports that are not listed: those were either forgotten or meant for sibling packages only.
 */
export function surfaceFaults(parts: readonly Package[], entries: readonly string[], read: Read): string[] {
  const lists = entries.map((entry) => `src/${entry}.ts`).map((file) => ({ file, names: exportsOf(file, read(file)) }));
  const faults = lists.flatMap(({ file, names }) =>
    names.filter(({ name }) => name === '*').map(({ from }) => `${file}: list the exports of ${from} by name`),
  );
  for (const specifier of new Set(lists.flatMap(({ names }) => names.flatMap(({ from }) => from ?? [])))) {
    // Two packages may use one name for different things, so only the entry points that draw on this package count.
    const users = lists.filter(({ names }) => names.some(({ from }) => from === specifier));
    const listed = new Set(users.flatMap(({ names }) => names.map(({ name }) => name)));
    const source = sourceOf(parts, specifier);
    const missing = source ? namesOf(parts, source, read).filter((name) => !listed.has(name)) : [];
    if (missing.length === 0) continue;
    faults.push(
      `${users[0].file}: ${specifier} also exports ${missing.join(', ')}. ` +
        "List each name here under its topic, or move it to the package's internal.ts",
    );
  }
  return faults;
}
