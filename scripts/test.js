// `npm test [-- <arguments for vitest>]`
import { buildOrExit } from './setup/ensure.js';
import { run } from './setup/tools.js';

buildOrExit();
// If it cannot install Chromium, Mesa and Redis it says how to, and the tests that need them fail.
run([process.execPath, 'e2e/browser/install.js']);
process.exitCode = run(['vitest', 'run', ...process.argv.slice(2)]).status ?? 1;
