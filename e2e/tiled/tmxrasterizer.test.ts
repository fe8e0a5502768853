// Compares Tercet's pictures of maps with those of Tiled's own rasteriser.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import {
  Camera2D,
  compareImages,
  createImage,
  createRenderer,
  encodePng,
  loadAtlas,
  loadImage,
  loadTiledMap,
  premultiply,
  Scene2D,
} from 'tercet';
import { cpu } from 'tercet/cpu';
import { afterAll, describe, expect, test } from 'vitest';
import { findOnPath } from '../browser/system.js';
import { folderWith, SUCCESS } from '../command/command.fixture.ts';
import { hasCorpus, inCorpus, NEEDS_CORPUS } from '../models/corpus.ts';

const renderer = await createRenderer({ backend: cpu(), width: 1, height: 1, samples: 1 });
afterAll(() => renderer.dispose());

async function reference(file, hidden = []) {
  const { path } = folderWith();
  const args = ['--no-smoothing', ...hidden.flatMap((name) => ['--hide-layer', name]), file, join(path, 'tiled.png')];
  execFileSync('tmxrasterizer', args, {
    env: { ...process.env, QT_QPA_PLATFORM: 'offscreen', XDG_RUNTIME_DIR: path },
    stdio: 'pipe',
  });
  return premultiply(await loadImage(join(path, 'tiled.png')));
}

function draw(map) {
  renderer.resize(map.bounds.width, map.bounds.height);
  renderer.render(new Scene2D().add(map), new Camera2D().frame(map.bounds, renderer));
  return renderer.readPixels({ premultiplied: true });
}

const corpusFiles = (folder, pattern) =>
  hasCorpus
    ? readdirSync(inCorpus(folder), { recursive: true })
        .filter((path) => pattern.test(path))
        .map((path) => join(folder, path))
        .sort()
    : [];

describe.skipIf(!hasCorpus)(`the corpus${NEEDS_CORPUS}`, () => {
  // The forest's tiles are parts of one image, which Tiled draws rightly only from 1.9 on.
  test.each(corpusFiles('tiled', /(?<!tilemap|forest)\.(tmx|tmj|json)$/))(
    'the tile and image layers of %s',
    async (path) => {
      const map = await loadTiledMap(inCorpus(path));
      expect(map.warnings).toEqual([]);
      // Tiled also draws the outlines of objects, as its editor does.
      const hidden = [...new Set(map.objects.map(({ layer }) => layer))];
      for (const layer of hidden) layer.visible = false;
      const expected = await reference(
        inCorpus(path),
        hidden.map(({ name }) => name),
      );
      expect(compareImages(await draw(map), expected).maxDifference).toBeLessThanOrEqual(2);
    },
  );

  test.each(corpusFiles('atlas', /\.json$/))('%s has regions, and animations of them', async (path) => {
    const { regions, animations } = await loadAtlas(inCorpus(path));
    expect(regions.size).toBeGreaterThan(1);
    for (const { frames } of animations.values()) expect([...regions.values()]).toEqual(expect.arrayContaining(frames));
  });
});

/** Four tiles of 20×24 with a margin and spacing. Each is four flat quarters, so that its every flip differs. */
function sheet() {
  const image = createImage(44, 52);
  for (let i = 0; i < 44 * 52; i++) {
    const [x, y] = [Math.floor((i % 44) / 11), Math.floor(i / 44 / 13)];
    image.data.set([70 * x + 20, 70 * y + 20, 255 - 60 * ((x + 2 * y) % 4), 255], 4 * i);
  }
  return encodePng(image);
}

function madeMap(attributes, { flags = 8, chunk = '', objects = '' } = {}) {
  const cells = Array.from({ length: 256 }, (_, i) =>
    i % 7 === 3 ? 0 : 1 + ((i * 3) % 4) + (((i * 5) >> 2) % flags) * (2 ** 32 / flags),
  );
  const data = chunk ? `<chunk ${chunk} width="16" height="16">${cells}</chunk>` : cells;
  return `<map ${attributes} width="16" height="16" tilewidth="16" tileheight="12" infinite="${chunk ? 1 : 0}">
    <tileset firstgid="1" name="a" tilewidth="20" tileheight="24" margin="1" spacing="2"><tileoffset x="-3" y="2"/><image source="a.png"/></tileset>
    <group offsetx="5" offsety="-3"><layer width="16" height="16" opacity="${objects ? 0 : 1}"><data encoding="csv">${data}</data></layer></group>
    <imagelayer offsetx="9" offsety="4" opacity="0.5"><image source="a.png"/></imagelayer><objectgroup>${objects}</objectgroup></map>`;
}

const STAGGERS = ['x', 'y'].flatMap((axis) =>
  ['odd', 'even'].map((index) => `staggeraxis="${axis}" staggerindex="${index}"`),
);
const OBJECTS = [0, 1, 2, 3]
  .map(
    (flips) =>
      `<object gid="${flips * 2 ** 30 + 2}" x="${36 + 12 * flips}" y="${120 - 24 * flips}" width="40" height="24" rotation="${90 * flips}"/>`,
  )
  .join('');

describe.skipIf(!hasCorpus && !findOnPath('tmxrasterizer'))('made maps (skipped without tmxrasterizer)', () => {
  test.each([
    ...['right-down', 'right-up', 'left-down', 'left-up'].map((order) => [
      `orientation="orthogonal" renderorder="${order}"`,
      {},
    ]),
    ['orientation="isometric"', {}],
    ...STAGGERS.map((stagger) => [`orientation="staggered" ${stagger}`, {}]),
    ...STAGGERS.map((stagger) => [`orientation="hexagonal" hexsidelength="6" ${stagger}`, { flags: 4 }]),
    ...['orthogonal', 'staggered'].map((kind) => [`orientation="${kind}"`, { chunk: 'x="-16" y="-32"' }]),
    // Tiled 1.8 looks for other isometric chunks in the wrong place.
    ['orientation="isometric"', { chunk: 'x="16" y="0"' }],
    ...['orthogonal', 'isometric'].map((kind) => [`orientation="${kind}"`, { objects: OBJECTS }]),
    // Turns by sixths put pixels on either side of an edge.
    [`orientation="hexagonal" hexsidelength="6" ${STAGGERS[0]}`, { flags: 16, share: 0.97 }],
  ])('%s %#', async (attributes, options) => {
    const file = join(folderWith({ 'a.tmx': madeMap(attributes, options), 'a.png': await sheet() }).path, 'a.tmx');
    const picture = await draw(await loadTiledMap(file, { filter: 'nearest' }));
    expect(compareImages(picture, await reference(file), { tolerance: 2 }).share).toBeGreaterThanOrEqual(
      options.share ?? 1,
    );
  });
});

test('the command draws a map at its own size, and refuses a broken one', async () => {
  const text = madeMap('orientation="isometric"');
  const folder = folderWith({ 'A.TMX': text, 'a.png': await sheet(), 'cut.tmx': text.slice(0, 400) });
  expect(await folder.tercet('render A.TMX -o out.png')).toEqual(SUCCESS);
  const expected = await draw(await loadTiledMap(join(folder.path, 'A.TMX')));
  expect(compareImages(premultiply(await folder.image('out.png')), expected).maxDifference).toBeLessThanOrEqual(1);
  expect(await folder.tercet('render cut.tmx -o cut.png')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('cut.tmx: the file ends too soon'),
  });
});
