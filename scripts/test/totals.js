/** @typedef {{ testResults: { status: string, assertionResults: { status: string }[] }[] }} VitestReport */

/**
 * Counts the tests of a run. Whatever else went wrong counts as one failure each: a check, a file that failed outside
 * its tests, or a run that failed or ran nothing with no test to blame.
 * @param {readonly boolean[]} checks Whether each step before the tests passed.
 * @param {boolean} testsPassed Whether the test command exited with 0.
 * @param {VitestReport | undefined} report
 */
export function totals(checks, testsPassed, report) {
  let [passed, failed, skipped] = [0, 0, 0];
  for (const file of report?.testResults ?? []) {
    const statuses = file.assertionResults.map(({ status }) => status);
    const passes = statuses.filter((status) => status === 'passed').length;
    const failures = statuses.filter((status) => status === 'failed').length;
    passed += passes;
    failed += Math.max(failures, file.status === 'failed' ? 1 : 0);
    skipped += statuses.length - passes - failures;
  }
  if (failed === 0 && (!testsPassed || passed === 0)) failed = 1;
  return { passed, failed: failed + checks.filter((ok) => !ok).length, skipped };
}
