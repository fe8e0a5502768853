// `npm test [-- <arguments for vitest>]`
import { buildOrExit } from './setup/ensure.js';
import { run } from './setup/tools.js';

buildOrExit();
process.exitCode = run(['vitest', 'run', ...process.argv.slice(2)]).status ?? 1;
