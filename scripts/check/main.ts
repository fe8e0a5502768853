// `pnpm check` holds the rules of the workspace. `pnpm check --write` first brings the root package.json up to date.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesUnder, readEntries, readManifest, readPackages, readParts } from '../build/workspace.ts';
import { root } from '../setup/tools.js';
import { importFaults } from './import-direction.ts';
import { derivedFields, staleFields } from './root-manifest.ts';

const derived = derivedFields(readParts(root), readEntries(root));
if (process.argv.includes('--write')) {
  writeFileSync(join(root, 'package.json'), `${JSON.stringify({ ...readManifest(root), ...derived }, null, 2)}\n`);
}

const faults = staleFields(readManifest(root), derived).map(
  (field) => `package.json: "${field}" does not match the packages: run \`pnpm check --write\`, then install again`,
);
for (const owner of readPackages(root)) {
  for (const name of filesUnder(join(root, owner.folder, 'src'))) {
    if (!/(?<!\.test|\.fixture)\.ts$/.test(name)) continue;
    const file = `${owner.folder}/src/${name}`;
    faults.push(...importFaults(owner, file, readFileSync(join(root, file), 'utf8')));
  }
}

for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
