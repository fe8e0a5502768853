// Runs every check, also after one has failed, and ends with the totals.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ensureInstalled } from './setup/ensure.js';
import { installSystemPackages } from './setup/system-packages.js';
import { ensurePnpm, root, run } from './setup/tools.js';
import { totals } from './test/totals.js';

const REPORT = join(root, 'out', 'test-results.json');

/**
 * Runs one step, and prints its result and how long it took.
 * @param {string} name
 * @param {readonly string[]} command
 */
function passes(name, command) {
  const start = performance.now();
  const passed = run(command).status === 0;
  console.log(`${name}: ${passed ? 'ok' : 'FAILED'} in ${Math.round((performance.now() - start) / 1000)} s`);
  return passed;
}

rmSync(REPORT, { force: true });
// This mostly waits for downloads and the disk, so it goes on during the checks.
const installing = installSystemPackages();
try {
  ensureInstalled();
  ensurePnpm();
} catch (error) {
  console.error(error);
}
// With --force, turbo runs every task again, so nothing passes on the strength of an earlier run.
const turbo = ['turbo', 'run', '--force', '--continue', '--output-logs=errors-only'];
const checks = [
  passes('lint', ['npm', 'run', 'lint']),
  passes('check', ['npm', 'run', 'check']),
  passes('build and typecheck', [...turbo, 'assemble', 'typecheck']),
];
await installing;
const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${REPORT}`];
const testsPassed = passes('test', ['npm', 'test', '--', ...reporters]);
const report = existsSync(REPORT) ? JSON.parse(readFileSync(REPORT, 'utf8')) : undefined;
const { passed, failed, skipped } = totals(checks, testsPassed, report);

if (skipped > 0) console.log(`${skipped} tests were skipped.`);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
