// `pnpm check` holds the rules of the workspace. `pnpm check --write` first updates what is derived from the packages.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { importsOf } from '../build/imports.ts';
import { filesUnder, type Package, readEntries, readPackages, readParts } from '../build/workspace.ts';
import { root, runQuietly } from '../setup/tools.js';
import { type DerivedFile, derivedFiles, staleFields, writeDerived } from './derived-files.ts';
import { circleFaults } from './folder-circles.ts';
import { importFaults } from './import-direction.ts';
import { surfaceFaults } from './public-surface.ts';

const read = (file: string) => readFileSync(join(root, file), 'utf8');

/** Checks the imports of a package's source. Tests and their fixtures may import anything. */
function sourceFaults(owner: Package): string[] {
  const sources = filesUnder(join(root, owner.folder, 'src'))
    .filter((name) => /(?<!\.test|\.fixture)\.ts$/.test(name))
    .map((name) => `${owner.folder}/src/${name}`)
    .map((file) => ({ file, imports: importsOf(file, read(file)) }));
  const ownImports = sources.flatMap(({ file, imports }) =>
    imports
      .filter(({ specifier }) => specifier.startsWith('.'))
      .map(({ specifier, line }) => ({ file, line, target: posix.join(posix.dirname(file), specifier) })),
  );
  return [...sources.flatMap(({ file, imports }) => importFaults(owner, file, imports)), ...circleFaults(ownImports)];
}

const isStale = (derived: DerivedFile) => staleFields(derived).length > 0;
const outdated = process.argv.includes('--write') ? derivedFiles(root).filter(isStale) : [];
for (const derived of outdated) writeDerived(root, derived);
if (outdated.length > 0) runQuietly(['biome', 'format', '--write', ...outdated.map(({ file }) => file)]);

const faults = [
  ...derivedFiles(root).flatMap((derived) =>
    staleFields(derived).map(
      (field) =>
        `${derived.file}: "${field}" does not match the packages: run \`pnpm check --write\`, then install again`,
    ),
  ),
  ...surfaceFaults(readParts(root), readEntries(root), read),
  ...readPackages(root).flatMap(sourceFaults),
];
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
