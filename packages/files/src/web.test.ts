import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith, outcome } from './folder.fixture.ts';
import { openFile } from './internal.ts';

/** A server on loopback that answers with the path, and remembers what it was asked. */
async function serve() {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    if (url.includes('none')) response.writeHead(404).end();
    else if (url.includes('moved')) response.writeHead(302, { location: '/elsewhere' }).end();
    else if (url.includes('endless')) response.write(Buffer.alloc(1000));
    else response.end(url);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, asked };
}

test('a model on the web reads under its own folder, and nothing else is requested', async () => {
  const [{ origin, asked }, other] = [await serve(), await serve()];
  const model = await openFile(`${origin}/m/a.gltf`);
  expect(await outcome(model.open('maps\\a #1.png'))).toBe('/m/maps/a%20%231.png');
  expect(await outcome(model.open('C:\\art\\b.png'))).toBe('/m/b.png');
  expect(await outcome(model.open(`${other.origin.slice(5)}/c.png`))).toBe('/m/c.png');
  for (const reference of [
    '../a',
    '%2e%2e/a',
    '..%2fa',
    '..%5ca',
    `${other.origin}/m/a`,
    ` ${other.origin}/m/a`,
    'moved',
  ]) {
    expect(await outcome(model.open(reference)), reference).toBe('forbidden');
  }
  expect(asked.filter((path) => !path.startsWith('/m/') || path.includes('..'))).toEqual([]);
  expect(other.asked).toEqual([]);
});

test('a model on disk fetches a URL only if that is allowed', async () => {
  const [{ origin, asked }, path] = [await serve(), folderWith('a.gltf')('a.gltf')];
  await expect((await openFile(path)).open(`${origin}/a.png`)).rejects.toThrow('set "allowUrls"');
  expect(asked).toEqual([]);
  expect(await outcome((await openFile(path, { allowUrls: true })).open(`${origin}/moved`))).toBe('/elsewhere');
});

test('an error leaves out the query, and a download ends at the limit or the signal', async () => {
  const { origin } = await serve();
  const message = `${origin}/none: the server answered 404`;
  await expect(openFile(`${origin}/none?token=1`)).rejects.toMatchObject({ code: 'not-found', message });
  expect(await outcome(openFile(`${origin}/endless`, { limits: { fileBytes: 999 } }))).toBe('limit');
  await expect(openFile(`${origin}/endless`, { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
});
