import { createImage, encodePng, fillRect } from 'tercet';
import { expect, test } from 'vitest';
import { folderWith } from '../command/command.fixture.ts';
import { eventually, useBrowser } from './served.fixture.ts';
import { tileServer } from './tile-server.fixture.ts';

const visit = useBrowser();

const mapModule = (layer, level) => `import { defineView, WebMap } from 'tercet/view';
  const scene = new WebMap({ layers: [${JSON.stringify(layer)}] });
  export default defineView({ scene, camera: WebMap.camera(1, -1, ${level}) });`;

test('a tile server that fails is named with the cause, and the map recovers by itself', async () => {
  const NEVER = new Promise(() => {});

  let answer = 404;
  const server = await tileServer(() => answer);
  const address = server.template.replace(/\{.\}/g, '0');
  const folder = folderWith({ 'a.js': mapModule({ tiles: `${server.template}?key=secret`, timeout: 1 }, 0) });
  const view = await visit(folder.launch('view a.js'));
  await eventually(view.note).toBe(
    `${address}: the server answered 404\n1 tile could not be loaded, and will be tried again.`,
  );
  const rendered = await folder.tercet('render a.js -o a.png --size 8x8');
  expect(rendered.stderr).toContain(`a.js: 1 tile could not be loaded: ${address}: the server answered 404`);

  // A tile that has left the view is tried as soon as it is back, which saves waiting for each retry.
  const retry = async () => {
    await view.page.evaluate(() => location.assign('#p.top=900&p.bottom=1200'));
    await eventually(view.note).toBe('');
    await view.page.evaluate(() => location.assign('#'));
  };
  for (const [given, cause] of [
    [500, 'the server answered 500'],
    ['<!doctype html><title>Sign in</title>', 'is HTML'],
    [NEVER, 'no answer within 1 s'],
  ]) {
    answer = given;
    await retry();
    await eventually(view.note).toContain(`${address}: ${cause}`);
  }
  server.close();
  await retry();
  await eventually(view.note).toContain(`${address}: cannot be fetched (the connection was refused)`);
  answer = 200;
  server.reopen();
  await eventually(() => view.color(0.4, 0.3)).toEqual([0, 0, 0, 255]);
  await eventually(view.note).toBe('');
});

test("two windows both get their tiles, at the tiles' own size, and say that they wait", async () => {
  const held = [];
  let holds = true;
  const { template, asked } = await tileServer(() => (holds ? new Promise((resolve) => held.push(resolve)) : 200));
  const command = folderWith({ 'a.js': mapModule({ tiles: template, timeout: 600 }, 4) }).launch('view a.js');
  const [first, second] = [await visit(command), await visit(command)];
  await eventually(first.pending).toMatch(/^Loading \d+ tiles$/);
  const bound = async (name) => Number(await first.field(name).inputValue());
  expect(760 / ((await bound('right')) - (await bound('left')))).toBeCloseTo(16, 3);

  await second.page.evaluate(() => location.assign('#p.left=18&p.right=22&p.top=20&p.bottom=21'));
  await eventually(() => second.field('left').inputValue()).toBe('18');
  await eventually(second.pending).toMatch(/^Loading/);
  holds = false;
  for (const release of held) release(200);
  await eventually(async () => (await first.color())?.slice(0, 3)).toEqual([40, 80, 80]);
  await eventually(async () => (await second.color())?.[0]).toBe(80);
  await eventually(async () => (await first.pending()) + (await second.pending())).toBe('');
  expect(asked).toEqual([...new Set(asked)]);
});

test("a Tiled map's pixels stay square when it is enlarged", async () => {
  const image = createImage(2, 2, { fill: [1, 0, 0] });
  fillRect(image, { x: 1, y: 0, width: 1, height: 2 }, [0, 0, 1]);
  const size = { tilewidth: 2, tileheight: 2 };
  const tileset = { ...size, firstgid: 1, image: 'a.png', imagewidth: 2, imageheight: 2, columns: 1, tilecount: 1 };
  const layer = { type: 'tilelayer', width: 1, height: 1, data: [1] };
  const map = { ...size, orientation: 'orthogonal', width: 1, height: 1, tilesets: [tileset], layers: [layer] };
  const view = await visit(
    folderWith({ 'a.tmj': JSON.stringify(map), 'a.png': encodePng(image) }).launch('view a.tmj'),
  );
  await eventually(() => Promise.all([view.color(0.49), view.color(0.51)])).toEqual([
    [255, 0, 0, 255],
    [0, 0, 255, 255],
  ]);
});
