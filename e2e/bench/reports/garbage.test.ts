import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { root } from '../../../scripts/setup/tools.js';

test('a warm frame allocates nothing for a batched node, with V8 as users have it', { timeout: 120_000 }, async () => {
  const script = `import('./e2e/bench/reports/garbage.ts').then(async (it) => console.log(JSON.stringify(await it.bytesPerNode())))`;
  const args = ['--import', 'tsx', '--eval', script];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: root });
  const figures = Object.entries(JSON.parse(stdout));
  expect(figures).toHaveLength(11);
  // One boxed number would take 16 bytes.
  for (const [kind, bytes] of figures) expect(Math.abs(bytes), kind).toBeLessThan(4);
});
