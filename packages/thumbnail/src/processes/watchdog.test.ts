import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';

test('a process whose parent has gone before its watchdog starts ends at once', async () => {
  const program = `setInterval(() => {}, 1000);
    process.once('disconnect', () => import('${new URL('./watchdog.ts', import.meta.url)}').then((loaded) => loaded.startWatchdog()));
    process.disconnect();`;
  const args = ['--conditions=@tercet/source', '--import', 'tsx', '--eval', program];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  expect(await once(child, 'exit')).toEqual([0, null]);
});
