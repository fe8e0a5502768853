// `pnpm check` holds the rules of the workspace. `pnpm check --write` first brings the root package.json up to date.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { importsOf } from '../build/imports.ts';
import { filesUnder, type Package, readEntries, readManifest, readPackages, readParts } from '../build/workspace.ts';
import { root } from '../setup/tools.js';
import { circleFaults } from './folder-circles.ts';
import { importFaults } from './import-direction.ts';
import { surfaceFaults } from './public-surface.ts';
import { derivedFields, staleFields } from './root-manifest.ts';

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

const [parts, entries] = [readParts(root), readEntries(root)];
const derived = derivedFields(parts, entries);
if (process.argv.includes('--write')) {
  writeFileSync(join(root, 'package.json'), `${JSON.stringify({ ...readManifest(root), ...derived }, null, 2)}\n`);
}

const faults = [
  ...staleFields(readManifest(root), derived).map(
    (field) => `package.json: "${field}" does not match the packages: run \`pnpm check --write\`, then install again`,
  ),
  ...surfaceFaults(parts, entries, read),
  ...readPackages(root).flatMap(sourceFaults),
];
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
