import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createImage, encodePng } from '@tercet/image';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { install } from '../index.ts';

const folder = mkdtempSync(join(tmpdir(), 'tercet-install-'));
const root = join(folder, 'assets');
const inRoot = (name) => `${root}/${name}`;

beforeAll(async () => {
  const files = {
    'secret.txt': 'secret',
    'assets-private/secret.txt': 'secret',
    'assets/.env': 'secret',
    'assets/.git/config': 'secret',
    'assets/a b.txt': 'spaced',
    'assets/100% #1.txt': 'odd',
    'assets/picture.png': await encodePng(createImage(3, 2)),
    'assets/double.js': 'self.onmessage = ({ data }) => setTimeout(() => postMessage(data.map((x) => x * 2)));',
  };
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  symlinkSync(join(folder, 'secret.txt'), inRoot('link.txt'));
  symlinkSync(inRoot('.env'), inRoot('shown.txt'));
  return install({ root }).uninstall;
});
afterAll(() => rmSync(folder, { recursive: true }));

const answers = (address) =>
  Promise.all(
    [address, new Request(address)].map((input) => fetch(input).then((it) => (it.ok ? it.text() : it.status))),
  );

describe('fetch', () => {
  test.each([
    ['an absolute path', inRoot('a b.txt'), 'spaced'],
    ['a relative path', relative('.', inRoot('a b.txt')), 'spaced'],
    ['a path joined to a URI', inRoot('a%20b.txt?v=2'), 'spaced'],
    ['a path with signs that URLs reserve', inRoot('100% #1.txt'), 'odd'],
    ['a file: URL', pathToFileURL(inRoot('100% #1.txt')), 'odd'],
    ['a data: URL', 'data:,inline', 'inline'],
    ['a missing file', inRoot('none.txt'), 404],
    ['a folder', root, 404],
  ])('answers %s', async (_, address, expected) => {
    expect(await answers(address)).toEqual([expected, expected]);
  });

  test.each(
    [
      inRoot('../secret.txt'),
      inRoot('%2e%2e%2fsecret.txt'),
      inRoot('../missing.txt'),
      `${root}-private/secret.txt`,
      `${pathToFileURL(root)}/../secret.txt`,
      inRoot('link.txt'),
      inRoot('.env'),
      inRoot('%2Eenv'),
      inRoot('.git/config'),
      inRoot('shown.txt'),
    ].map((address) => [address.replace(folder, ''), address]),
  )('refuses %s', async (_, address) => {
    expect(await answers(address)).toEqual([403, 403]);
  });

  test('keeps the root of an earlier installation, and writes nothing', async () => {
    const { uninstall } = install();
    expect(await answers('package.json').finally(uninstall)).toEqual([403, 403]);
    expect((await fetch(inRoot('a b.txt'), { method: 'PUT', body: 'x' })).status).toBe(405);
  });

  test('leaves the web to the host', async () => {
    const server = createServer((request, response) => response.end(request.url)).listen(0, '127.0.0.1');
    await once(server, 'listening');
    expect(await answers(`http://127.0.0.1:${server.address().port}/a`)).toEqual(['/a', '/a']);
    server.close().closeAllConnections();
  });
});

test('an image loads, or says why not', async () => {
  const load = (src) => new Promise((done) => Object.assign(new Image(), { onload: done, onerror: done, src }));
  expect((await load(inRoot('picture.png'))).target).toMatchObject({ width: 3, height: 2, complete: true });
  expect((await load(inRoot('a b.txt'))).message).toMatch(/a b\.txt: is not a PNG/);
  expect((await load(inRoot('link.txt'))).message).toMatch(/link\.txt: 403 .* set 'root'/);
});

test('an XMLHttpRequest reads under the same rules', async () => {
  const get = async (url, responseType) => {
    const request = Object.assign(new XMLHttpRequest(), { responseType });
    request.open('GET', url);
    request.send();
    await once(request, 'loadend');
    return request;
  };
  expect(await get(inRoot('a b.txt'), '')).toMatchObject({ readyState: 4, status: 200, responseText: 'spaced' });
  expect((await get(inRoot('a b.txt'), 'arraybuffer')).response.byteLength).toBe(6);
  expect(await get(inRoot('link.txt'), '')).toMatchObject({ status: 403, responseText: '' });
});

test('a worker gets each message as it was when it was posted, and its failure is told', async () => {
  const worker = new Worker(inRoot('double.js'));
  const message = [1, 2];
  worker.postMessage(message);
  message[0] = 7;
  expect((await once(worker, 'message'))[0].data).toEqual([2, 4]);
  worker.terminate();
  const error = vi.spyOn(console, 'error').mockImplementation(() => {});
  expect((await once(new Worker(inRoot('none.js')), 'error'))[0].message).toMatch(/none\.js: 404/);
  error.mockRestore();
});

test('DOMParser reads XML', () => {
  const font = new DOMParser().parseFromString('<font><chars><char id="&lt;"/><char/></chars></font>', 'text/xml');
  expect(font.getElementsByTagName('char').map((each) => each.getAttribute('id'))).toEqual(['<', null]);
});

test('FileReader makes a data URL', async () => {
  const reader = new FileReader();
  reader.readAsDataURL(new Blob(['abc'], { type: 'text/plain' }));
  await once(reader, 'loadend');
  expect(reader.result).toBe('data:text/plain;base64,YWJj');
});
