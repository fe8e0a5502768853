// Runs every check, also after one has failed, and ends with the totals.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { totals } from './check/totals.js';
import { ensureInstalled } from './setup/ensure.js';
import { root, run } from './setup/tools.js';

const REPORT = join(root, 'out', 'test-results.json');

/**
 * @param {string} script A script of package.json.
 * @param {string[]} args
 */
function passes(script, ...args) {
  const start = performance.now();
  const passed = run(['npm', 'run', script, '--', ...args]).status === 0;
  console.log(`${script}: ${passed ? 'ok' : 'FAILED'} in ${Math.round((performance.now() - start) / 1000)} s`);
  return passed;
}

rmSync(REPORT, { force: true });
try {
  ensureInstalled();
} catch (error) {
  console.error(error);
}
const checks = ['lint', 'typecheck', 'check'].map((script) => passes(script));
const testsPassed = passes('test', '--reporter=default', '--reporter=json', `--outputFile.json=${REPORT}`);
const report = existsSync(REPORT) ? JSON.parse(readFileSync(REPORT, 'utf8')) : undefined;
const { passed, failed, skipped } = totals(checks, testsPassed, report);

if (skipped > 0) console.log(`${skipped} tests were skipped.`);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
