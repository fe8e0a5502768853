import { expect, test } from 'vitest';
import { totals } from './totals.js';

const file = (status, ...tests) => ({ status, assertionResults: tests.map((status) => ({ status })) });
const good = file('passed', 'passed', 'passed', 'skipped');

test.each([
  ['all is well', [true], true, [good, good], [4, 0, 2]],
  ['two tests fail', [true], false, [good, file('failed', 'failed', 'passed', 'failed')], [3, 2, 1]],
  ['a file does not load', [true], false, [good, file('failed')], [2, 1, 1]],
  ['a hook fails', [true], false, [good, file('failed', 'skipped')], [2, 1, 2]],
  ['the run fails outside any file', [true], false, [good], [2, 1, 1]],
  ['no test ran', [true], true, [], [0, 1, 0]],
  ['there is no report', [true], false, undefined, [0, 1, 0]],
  ['two checks fail', [false, true, false], true, [good], [2, 2, 1]],
])('the totals when %s', (_, checks, testsPassed, testResults, [passed, failed, skipped]) => {
  expect(totals(checks, testsPassed, testResults && { testResults })).toEqual({ passed, failed, skipped });
});
