// `npm test [-- <arguments for vitest>]` runs every test in one Vitest, and never takes a result from a cache.
import { buildOrExit } from './setup/ensure.js';
import { installSystemPackages } from './setup/system-packages.js';
import { run } from './setup/tools.js';

await Promise.all([installSystemPackages(), buildOrExit()]);
process.env.TERCET_BUILT = '1';
process.exitCode = run(['vitest', 'run', ...process.argv.slice(2)]).status ?? 1;
