import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { root } from '../../../scripts/setup/tools.js';

// V8 boxes a fraction that passes through a call which it has not inlined. With these it inlines nearly all, and at a
// fixed moment.
const INLINE_ALL = [
  '--no-concurrent-recompilation',
  '--no-concurrent-osr',
  '--max-inlined-bytecode-size=5000',
  '--max-inlined-bytecode-size-cumulative=20000',
  '--max-inlined-bytecode-size-absolute=20000',
];

test('a warm frame makes no object or array for a batched node', { timeout: 120_000 }, async () => {
  const script = `import('./e2e/bench/reports/garbage.ts').then(async (it) => console.log(JSON.stringify(await it.bytesPerNode())))`;
  const args = [...INLINE_ALL, '--import', 'tsx', '--eval', script];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: root });
  const figures = Object.entries(JSON.parse(stdout));
  expect(figures).toHaveLength(10);
  // An object takes at least 24 bytes. One boxed number, of 16, may be left.
  for (const [kind, bytes] of figures) expect(bytes, kind).toBeLessThan(20);
});
