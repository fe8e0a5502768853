import { deflateSync } from 'node:zlib';
import { encodePng } from '@tercet/image';
import { Sprite } from '@tercet/scene';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { imageOf, picture } from '../flat.fixture.ts';
import { loadAtlas } from '../index.ts';
import { bytesOf } from '../model/model.fixture.ts';
import { DOTS, layer, load, RICH, RICH_FILES, tmx, zstdOf } from './tiled.fixture.ts';

/** For a longer hunt, set `TERCET_FUZZ_RUNS`. */
const RUN = { seed: 1, numRuns: Number(process.env.TERCET_FUZZ_RUNS ?? 150) };
const ODD = [
  '',
  '0',
  '-1',
  '0.5',
  '7',
  '65536',
  '4294967295',
  '1e300',
  '-1e300',
  'null',
  '[]',
  '{}',
  '"x"',
  '__proto__',
  '<',
  '"',
  '&#0;',
  'sets/t.tx',
];

const anywhere = fc.noBias(fc.nat());
const edits = fc.array(fc.tuple(anywhere, fc.constantFrom(...ODD)), { minLength: 1, maxLength: 3 });

/** Replaces some of the numbers and words of a text. */
function mutated(text, changes, pattern = /((?<==")[^"]*)/) {
  const parts = text.split(pattern);
  for (const [place, value] of changes) parts[1 + 2 * (place % (parts.length >> 1))] = value;
  return parts.join('');
}

/** Whatever the input, there is something that can be drawn, or one line that says why not. */
async function expectSound(loading, toNode = (map) => map) {
  const loaded = await loading.catch((error) => {
    if (error.name !== 'FileError') throw error;
    expect(error.message).toMatch(/^[^\n]+: [^\n]+$/);
  });
  if (loaded) expect((await picture(toNode(loaded), 8, 8)).width).toBe(8);
}

test('maps, tilesets and templates with odd values', async () => {
  const grids = ['orthogonal', 'isometric', 'hexagonal'].map((kind) =>
    RICH.replace('<map', `<map orientation="${kind}" hexsidelength="1"`),
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...grids),
    fc.constantFrom('map', 'map', ...Object.keys(RICH_FILES)),
    edits,
    (map, name, changes) => {
      const files = { map, ...RICH_FILES };
      files[name] = mutated(files[name], changes);
      return expectSound(load(files.map, files));
    },
  );
  await fc.assert(property, { ...RUN, numRuns: 2 * RUN.numRuns });
});

test('XML with odd markup', async () => {
  await fc.assert(
    fc.asyncProperty(edits, (changes) => expectSound(load(mutated(RICH, changes, /(\w+|[<>/=])/), RICH_FILES))),
    RUN,
  );
});

test('damaged compressed cells', async () => {
  const cells = Buffer.from(Uint32Array.of(1, 2, 3, 4, 5, 6).buffer);
  const property = fc.asyncProperty(
    fc.constantFrom('zlib', 'zstd'),
    anywhere,
    fc.noBias(fc.nat(255)),
    (compression, place, byte) => {
      const data = (compression === 'zlib' ? deflateSync : zstdOf)(cells);
      data[place % Math.min(12, data.length)] = byte;
      return expectSound(
        load(tmx(DOTS + layer(data.toString('base64'), `encoding="base64" compression="${compression}"`))),
      );
    },
  );
  await fc.assert(property, RUN);
});

test('atlases with odd values', async () => {
  const box = { x: 0, y: 0, w: 2, h: 1 };
  const frame = { frame: box, rotated: false, spriteSourceSize: box, sourceSize: box, pivot: box, duration: 5 };
  const meta = {
    scale: 1,
    frameTags: [{ name: 'a', from: 0, to: 1, direction: 'pingpong', repeat: 3 }],
    related_multi_packs: ['a.json'],
  };
  const text = JSON.stringify({ frames: { a: frame, b: frame }, animations: { c: ['a'] }, meta });
  const files = { 'a.png': await encodePng(imageOf('rg by')) };
  const property = fc.asyncProperty(edits, (changes) => {
    const loading = loadAtlas(bytesOf(mutated(text, changes, /((?<=[:[])(?:\w+|"[^"]*"))/)), { name: 'a.json', files });
    return expectSound(loading, (atlas) => new Sprite(atlas.animation().frameAt(1)));
  });
  await fc.assert(property, RUN);
});
