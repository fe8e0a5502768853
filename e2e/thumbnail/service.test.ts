import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { loadImage } from 'tercet';
import { expect, test, vi } from 'vitest';
import { root } from '../../scripts/setup/tools.js';
import { folderWith, start } from '../command/command.fixture.ts';
import { freePort } from '../command/redis.fixture.ts';
import { pyramidStl } from '../command/samples.fixture.ts';
import { readPages } from '../manual/pages.ts';

test("the manual's service runs as printed", async () => {
  const { blocks } = readPages().find(({ path }) => path === 'docs/thumbnails.md');
  const { code } = blocks.find((block) => block.code.includes('createServer'));
  const { path } = folderWith({ 'service.mjs': code });
  mkdirSync(join(path, 'node_modules'));
  symlinkSync(root, join(path, 'node_modules/tercet'));
  const port = await freePort();
  start(process.execPath, ['service.mjs'], { cwd: path, env: { ...process.env, PORT: port } });
  const post = (body) => fetch(`http://127.0.0.1:${port}`, { method: 'POST', body });

  const refused = await vi.waitFor(() => post('not a model'), { timeout: 60_000, interval: 50 });
  expect([refused.status, await refused.text()]).toEqual([422, expect.stringMatching(/^upload: /)]);
  const answer = await post(pyramidStl());
  expect([answer.status, answer.headers.get('content-type')]).toEqual([200, 'image/webp']);
  const { width, height, data } = await loadImage(await answer.blob());
  expect([width, height, data[3], data[4 * (300 * 512 + 256) + 3]]).toEqual([512, 512, 0, 255]);
});
