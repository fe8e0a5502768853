// `npm test [-- <arguments for vitest>]`
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { buildOrExit } from './setup/ensure.js';
import { root, run } from './setup/tools.js';

// If it cannot install Chromium, Mesa and Redis it says how to, and the tests that need them fail.
const installing = spawn(process.execPath, ['e2e/browser/install.js'], { cwd: root, stdio: 'inherit' });
buildOrExit();
await once(installing, 'close');
process.exitCode = run(['vitest', 'run', ...process.argv.slice(2)]).status ?? 1;
