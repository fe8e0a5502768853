import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../command/command.fixture.ts';
import { addressOf, eventually, useBrowser } from './served.fixture.ts';

const visit = useBrowser();

/** Notes how it was called, and writes one pixel whose red is the length of its first argument. */
const PLOT = `
const { writeFileSync } = require('node:fs');
const args = process.argv.slice(2);
writeFileSync('call.json', JSON.stringify({ args, func: process.env.func, top: process.env.top, pid: process.pid }));
if (args[0] === 'fail') throw new Error('<b>no such function</b>');
if (args[0] === 'hang') setInterval(() => {}, 1000);
else if (args[0] !== 'quiet') writeFileSync(process.env.target || args[3] || 1, 'P3 1 1 255 ' + args[0].length + ' 0 9');`;

function wrap(flags, more = [], env = {}) {
  const folder = folderWith({ 'plot.cjs': PLOT });
  const program = [process.execPath, 'plot.cjs', '{{func}}', '{{left}}', '--right={{right}}', ...more];
  const command = folder.launch(['wrap', '--param', 'func:string=sin(x)', ...flags, '--', ...program], {
    ...process.env,
    ...env,
  });
  const file = join(folder.path, 'call.json');
  return { folder, command, call: () => JSON.parse((existsSync(file) && readFileSync(file, 'utf8')) || '{}') };
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test('a program gets parameters as arguments and variables, never through a shell', async () => {
  const { folder, command, call } = wrap([]);
  const view = await visit(command);
  await eventually(view.color).toEqual([6, 0, 9, 255]);
  expect(call()).toMatchObject({ args: ['sin(x)', '-1', '--right=1'], func: 'sin(x)', top: '1' });

  const text = '$(touch a); `touch b` > c "{{left}}" $&';
  await view.enter('func', text);
  await eventually(view.color).toEqual([text.length, 0, 9, 255]);
  expect([call().args[0], call().func, folder.list()]).toEqual([text, text, ['call.json', 'plot.cjs']]);

  await view.page.mouse.move(250, 100);
  await view.page.mouse.wheel(0, 100);
  await eventually(() => Number(call().args?.[1])).toBeCloseTo(-1.1);

  await view.enter('func', 'fail');
  await eventually(view.error).toMatch(/failed with status 1.*<b>no such function<\/b>/s);
  expect(await view.color()).toEqual([text.length, 0, 9, 255]);

  await view.enter('func', 'hang');
  await eventually(() => call().func).toBe('hang');
  const { pid } = call();
  await view.enter('func', 'x');
  await eventually(view.color).toEqual([1, 0, 9, 255]);
  await eventually(view.error).toBe('');
  await eventually(() => isRunning(pid)).toBe(false);

  await view.enter('func', 'hang');
  await eventually(() => call().func).toBe('hang');
  command.child.kill('SIGINT');
  expect((await command.ended).status).toBe(0);
  await eventually(view.error).toMatch(/has stopped/);
});

test.each([
  ['{{output}}', [], ['{{output}}'], {}],
  ['--output', ['--output', 'my plot.ppm'], [], { target: 'my plot.ppm' }],
])('a program may write to %s, and an old file is not taken for a new one', async (_, flags, more, env) => {
  const view = await visit(wrap(flags, more, env).command);
  await eventually(view.color).toEqual([6, 0, 9, 255]);
  await view.enter('func', 'quiet');
  await eventually(view.error).toMatch(/wrote no image to/);
});

test('a run that takes too long is ended', async () => {
  const folder = folderWith();
  const view = await visit(folder.launch(['wrap', '--timeout', '0.2', '--', 'sleep', '600']));
  await eventually(view.error).toBe('sleep: timed out after 0.2 s');
});

test('the server refuses other hosts, other origins, and a request without the token', async () => {
  const { command, call } = wrap([]);
  const { hostname, port, search } = new URL(await addressOf(command));
  const body = JSON.stringify({ values: { func: 'ok', left: '; rm', PATH: '.' }, width: 4, height: 4 });
  const status = async (path, headers = {}, sent = body) => {
    const method = path.startsWith('/draw') ? 'POST' : 'GET';
    const asked = request({ host: hostname, port, path, method, headers }).end(method === 'POST' ? sent : undefined);
    const [response] = await once(asked, 'response');
    await once(response.resume(), 'end');
    return response.statusCode;
  };
  expect([hostname, search.length > 30]).toEqual(['127.0.0.1', true]);
  const refused = [
    ...['/', '/page.js', '/events', '/draw', '/draw?token=wrong'].map((path) => status(path)),
    status(`/draw${search}`, { host: `example.test:${port}` }),
    status(`/draw${search}`, { origin: 'http://example.test' }),
    status(`/draw${search}`, { origin: 'null' }),
    status(`/page.js${search}`, { 'sec-fetch-site': 'same-site' }),
  ];
  expect([await Promise.all(refused), call()]).toEqual([refused.map(() => 403), {}]);
  const wrong = [status(`/draw${search}`, {}, '{'), status(`/draw${search}`, {}, body.replace(':4', ':1e9'))];
  expect(await Promise.all([...wrong, status(`/plot.cjs${search}`)])).toEqual([400, 400, 404]);
  expect(await status(`/draw${search}`, { origin: `http://127.0.0.1:${port}` })).toBe(200);
  expect(call().args).toEqual(['ok', '-1', '--right=1']);
});

test('a save of the script redraws at once, even while a run hangs, and a log that it writes does not', async () => {
  const script = (then) => `require('node:fs').appendFileSync(process.argv[2], 'ran '); ${then}`;
  const drawing = (red) => script(`console.log('P3 1 1 255 ${red} 0', process.env.width)`);
  const folder = folderWith({ 'plot.cjs': drawing(1), 'runs.log': '' });
  const runs = () => String(folder.read('runs.log')).split(' ').length - 1;
  const flags = ['--timeout', '600', '--param', 'width:unsigned=7', '--param', 'code:string:editor'];
  const view = await visit(folder.launch(['wrap', ...flags, '--', process.execPath, 'plot.cjs', 'runs.log']));
  await eventually(view.color).toEqual([1, 0, 7, 255]);
  folder.write('plot.cjs', script(`require('node:fs').writeFileSync('hangs', ''); setInterval(() => {}, 1000);`));
  await eventually(() => folder.list()).toContain('hangs');
  expect([await view.pending(), runs(), await view.page.title()]).toEqual([
    'Drawing',
    2,
    expect.stringMatching(/^plot.cjs/),
  ]);
  folder.write('plot.cjs', drawing(22));
  await eventually(view.color).toEqual([22, 0, 7, 255]);

  folder.write('plot.cjs', `console.log('no such column: y'); process.exit(3);`);
  await eventually(view.error).toMatch(/: failed with status 3\nno such column: y$/);
  folder.write('plot.cjs', `console.log('usage: plot FILE');`);
  await eventually(view.error).toMatch(/not a PNG.*\nusage: plot FILE$/);
  await view.field('code').fill('F'.repeat(2 ** 17));
  await eventually(view.error).toMatch(/: the value of code is 131072 bytes long, more than this system passes/);
});
