import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { vi } from 'vitest';
import { folderWith, start } from './command.fixture.ts';

export const until = (condition) => vi.waitUntil(condition, { timeout: 120_000, interval: 20 });

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return String(port);
}

/** A server of this test's own, on loopback. It keeps nothing on disk. `ask` runs one of its commands. */
export async function startRedis({ port = undefined, settings = [] } = {}) {
  port ??= await freePort();
  const place = ['--bind', '127.0.0.1', '--port', port, '--save', '', '--dir', folderWith().path];
  const server = start('redis-server', [...place, ...settings]);
  await Promise.race([until(() => server.output.stdout.includes('Ready to accept')), server.ended]);
  const ask = (command) => String(execFileSync('redis-cli', ['-p', port, ...command.split(' ')])).trim();
  return { ...server, port, ask, url: `redis://127.0.0.1:${port}` };
}
