import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { root } from '../../scripts/setup/tools.js';
import { leavesOutLavapipe } from '../browser/system.js';
import { workloadNames } from './catalog.ts';

test('every benchmark runs, and each side draws the same thing', { timeout: 600_000 }, async () => {
  const args = ['--import', 'tsx', 'e2e/bench/main.ts', '--quick', '--json'];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: root });
  const rows = JSON.parse(stdout.trim().split('\n').at(-1));
  expect(rows.map(({ name }) => name)).toEqual(expect.arrayContaining(workloadNames()));
  expect(rows.map(({ name }) => name)).toContain('engines:pixi-sprites');
  if (leavesOutLavapipe()) expect(stdout).toContain('engines: left out lavapipe');
  else expect(rows.map(({ name }) => name)).toContain('engines');
  for (const row of rows) {
    expect(Object.keys(row)).toEqual(['name', 'ms', 'peer', 'peerMs', 'ratio']);
    expect(row.ratio / (row.peerMs / row.ms)).toBeCloseTo(1, 2);
  }
});
