// Assembles the package `tercet` from its parts, which turbo has built. It writes dist/lib, for bundlers and types,
// and dist/node, for Node.
import { chmodSync, cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from '../setup/tools.js';
import { writeCheckedEntries } from './checked-entries.ts';
import { bundleCommandScripts } from './command-scripts.ts';
import { assembleLibrary } from './library.ts';
import { bundleForNode } from './node-bundle.ts';
import { readEntries, readParts } from './workspace.ts';

const parts = readParts(root);
const library = join(root, 'dist', 'lib');
const bundle = join(root, 'dist', 'node');

rmSync(join(root, 'dist'), { recursive: true, force: true });
if (run(['tsc', '--project', 'src']).status !== 0) process.exit(1);
assembleLibrary(root, parts, library);

const names = readEntries(root);
writeCheckedEntries(library, names);

const entries = Object.fromEntries(names.map((name) => [name, join(library, `${name}.checked.js`)]));
await bundleForNode({ ...entries, cli: join(library, 'cli', 'launch.js') }, bundle);
await bundleCommandScripts(join(library, 'cli', 'run-command.js'), join(bundle, 'scripts'));
// Basis Universal's transcoder is looked for beside the module that loads it, and is not a dependency.
cpSync(join(library, 'image', 'ktx2', 'three'), join(bundle, 'three'), { recursive: true });
chmodSync(join(bundle, 'cli.js'), 0o755);
// The command is only ever run from the bundle.
rmSync(join(library, 'cli'), { recursive: true });
