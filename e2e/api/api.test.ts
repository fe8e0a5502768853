import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { currentReports, REPORTS } from './reports.ts';

test('the exports and flags are those of the stored reports', () => {
  const current = currentReports();
  expect(Object.keys(current).sort()).toEqual(readdirSync(REPORTS).sort());
  for (const [name, text] of Object.entries(current)) {
    const advice = `${name} differs. If no program would break, run \`pnpm api\``;
    expect.soft(text, advice).toBe(readFileSync(join(REPORTS, name), 'utf8'));
  }
});
