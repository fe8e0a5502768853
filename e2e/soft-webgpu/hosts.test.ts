import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/setup/tools.js';
import { useTab } from '../browser/use-tab.ts';

const PAGE = new URL('./program.page.ts', import.meta.url);
const expected = { rows: ['1000', '1200', '1230', '1234'], detached: true, reported: true, leaked: false };

test('a WebGPU program runs in Node, which then exits although the device is alive', async () => {
  const program = `${readFileSync(PAGE, 'utf8')}\nconsole.log(JSON.stringify(await run()));`;
  const options = { cwd: root, timeout: 29_000 };
  const { stdout, stderr } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '-e', program],
    options,
  );
  expect([JSON.parse(stdout), stderr]).toEqual([expected, '']);
});

describe.each([true, false])('in a page with no GPU, isolated: %s', (isolated) => {
  const tab = useTab('none', PAGE, { isolated });
  test('a WebGPU program runs', async () => expect(await tab.call('run')).toEqual(expected));
});
