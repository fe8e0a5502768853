import type { Command } from 'commander';
import { addReadFlags, type ReadFlags } from '../flags.ts';
import { type WorkFlags, workOptions } from '../settings.ts';

const DEFAULT_TIMEOUT_SECONDS = 600;

const AFTERWORD = `
It needs the bullmq and ioredis packages. Ctrl+C or SIGTERM lets it finish its job; a second one ends it at once.

Example:
  tercet worker --queue redis://render-host:6379 --root /mnt/shared`;

async function worker({ queue, root, ...flags }: ReadFlags & WorkFlags & { queue: string }): Promise<void> {
  if (root === undefined) throw new Error('say which folder the worker may read and write: --root <folder>');
  const { serveQueue } = await import('../queue/worker.ts');
  await serveQueue(queue, { timeout: DEFAULT_TIMEOUT_SECONDS, ...flags, root });
}

export function workerCommand(program: Command): void {
  const command = program
    .command('worker')
    .description('render what `tercet render --queue` asks for')
    .requiredOption('--queue <url>', 'Redis, as redis://host:port');
  for (const option of workOptions(DEFAULT_TIMEOUT_SECONDS)) command.addOption(option);
  addReadFlags(command, 'the shared folder; nothing outside it is read or written (required)')
    .addHelpText('after', AFTERWORD)
    .action(worker);
}
