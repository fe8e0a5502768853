// What the queue does when connections drop, Redis restarts, or a service manager stops a worker.
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from './command.fixture.ts';
import { startRedis, until } from './redis.fixture.ts';
import { RAMP, SLOW } from './samples.fixture.ts';

const hasJob = (redis) => redis.ask('llen bull:tercet:wait') === '1';

test('a job outlasts an idle timeout, a dropped events connection and a restart of Redis', async () => {
  const first = await startRedis({ settings: ['--timeout', '1'] });
  const { launch, list } = folderWith({ 'a.wgsl': RAMP });
  const command = launch(`render a.wgsl -o a.png --size 4x4 --queue ${first.url}/2`);
  await until(() => command.output.stderr.includes(`start \`tercet worker --queue ${first.url}/2 --root`));
  const [, events] = /^id=(\d+) .*cmd=xread/m.exec(first.ask('client list'));
  expect(first.ask(`client kill id ${events}`)).toBe('1');
  await until(() => first.ask('client list').includes('cmd=xread'));

  first.child.kill('SIGKILL');
  await first.ended;
  const second = await startRedis({ port: first.port });
  launch(`worker --queue ${second.url}/2 --root . --threads 1`);
  expect((await command.ended).status).toBe(0);
  expect(list()).toEqual(['a.png', 'a.wgsl']);
  expect(second.ask('-n 2 zcard bull:tercet:completed')).toBe('0');
});

test('an answer arrives though its event was trimmed from the stream', async () => {
  const redis = await startRedis();
  const { launch } = folderWith({ 'a.wgsl': RAMP });
  const command = launch(`render a.wgsl -o a.png --size 4x4 --queue ${redis.url}`);
  await until(() => hasJob(redis));
  command.child.kill('SIGSTOP');
  redis.ask('client kill type normal');
  launch(`worker --queue ${redis.url} --root . --threads 1`);
  await until(() => redis.ask('zcard bull:tercet:completed') === '1');
  redis.ask('xtrim bull:tercet:events maxlen 0');
  command.child.kill('SIGCONT');
  expect((await command.ended).status).toBe(0);
});

test('SIGTERM to the process group of a worker lets it finish its job', async () => {
  const { url } = await startRedis();
  const { launch, list } = folderWith({ 'a.wgsl': SLOW });
  const worker = launch(`worker --queue ${url} --root . --threads 1`, process.env, { detached: true });
  const command = launch(`render a.wgsl -o a.png --size 16x16 --queue ${url}`);
  await until(() => worker.output.stderr.includes('rendering'));
  process.kill(-worker.child.pid, 'SIGTERM');
  expect([(await command.ended).status, (await worker.ended).status]).toEqual([0, 0]);
  expect(list()).toContain('a.png');
});

test('when Redis is lost, the command fails and leaves no tiles, even of a worker that finishes later', async () => {
  const redis = await startRedis();
  const { launch, tercet, path } = folderWith({ 'a.wgsl': RAMP });
  const worker = launch(`worker --queue ${redis.url} --root . --threads 1`, process.env, { detached: true });
  const command = launch(`render a.wgsl -o a.png --size 4200x8 --queue ${redis.url}`);
  await until(() => worker.output.stderr.includes('rendering'));
  process.kill(-worker.child.pid, 'SIGSTOP');
  redis.child.kill('SIGKILL');
  const ending = await command.ended;
  process.kill(-worker.child.pid, 'SIGCONT');
  expect(ending).toMatchObject({ status: 1, stderr: expect.stringContaining('lost the connection') });
  await until(() => worker.output.stderr.includes('its folder is missing'));
  expect(readdirSync(path)).toEqual(['a.wgsl']);

  const { status, stderr } = await tercet(`render a.wgsl -o a.png --queue ${redis.url.replace('//', '//me:secret@')}`);
  expect([status, stderr]).toEqual([1, `tercet: cannot reach Redis at ${redis.url}: ECONNREFUSED\n`]);
});
