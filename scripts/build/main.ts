// Builds the packages, and from them the all-in-one package: dist/lib for bundlers and types, dist/node for Node.
import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from '../setup/tools.js';
import { assembleLibrary } from './library.ts';
import { bundleForNode } from './node-bundle.ts';
import { readEntries, readParts } from './workspace.ts';

const parts = readParts(root);
const library = join(root, 'dist', 'lib');
const bundle = join(root, 'dist', 'node');

// tsc leaves the output of deleted files behind. Turbo restores from its cache what has not changed.
for (const folder of ['.', ...parts.map((part) => part.folder)]) {
  rmSync(join(root, folder, 'dist'), { recursive: true, force: true });
}
const filters = parts.map(({ manifest }) => `--filter=${manifest.name}`);
if (run(['turbo', 'run', 'build', '--output-logs=errors-only', ...filters]).status !== 0) process.exit(1);
if (run(['tsc', '--project', 'src']).status !== 0) process.exit(1);
assembleLibrary(root, parts, library);

const entries = Object.fromEntries(readEntries(root).map((name) => [name, join(library, `${name}.js`)]));
await bundleForNode({ ...entries, cli: join(library, 'cli', 'main.js') }, bundle);
chmodSync(join(bundle, 'cli.js'), 0o755);
// The command is only ever run from the bundle.
rmSync(join(library, 'cli'), { recursive: true });
