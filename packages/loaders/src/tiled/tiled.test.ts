import { deflateSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { failure } from '../model/model.fixture.ts';
import { art, DOTS, layer, load, RICH, RICH_FILES, tmx, zstdOf } from './tiled.fixture.ts';

const CELLS = [1, 2, 0, 4, 0x80000005, 6];
const bytes = Buffer.from(Uint32Array.from(CELLS).buffer);
const PACKED = { '': bytes, zlib: deflateSync(bytes), gzip: gzipSync(bytes), zstd: zstdOf(bytes) };
const base64 = (data, compression) => layer(data.toString('base64'), `encoding="base64" compression="${compression}"`);
const tmj = (fields) => ({
  ...{ width: 3, height: 2, tilewidth: 1, tileheight: 1 },
  tilesets: [{ firstgid: 1, image: 'dots.png', tilewidth: 1, tileheight: 1 }],
  layers: [{ type: 'tilelayer', width: 3, height: 2, ...fields }],
});

test.each([
  ['CSV', tmx(DOTS + layer(CELLS.join(',\n')))],
  ['elements', tmx(DOTS + layer(CELLS.map((gid) => (gid ? `<tile gid="${gid}"/>` : '<tile/>')).join(''), ''))],
  ['a JSON list', tmj({ data: CELLS })],
  ...Object.entries(PACKED).flatMap(([compression, data]) => [
    [`base64 ${compression}`, tmx(DOTS + base64(data, compression))],
    [`JSON base64 ${compression}`, tmj({ encoding: 'base64', compression, data: data.toString('base64') })],
  ]),
])('cells as %s', async (_, content) => {
  const map = await load(content);
  expect([await art(map), map.layers[0].getFlips(1, 1).flipX]).toEqual(['rg. ywk', true]);
});

test('an infinite map is as large as its chunks, on both sides of the origin', async () => {
  const chunk = (x, y, id) => `<chunk x="${x}" y="${y}" width="2" height="1">0,${id}</chunk>`;
  const map = await load(
    tmx(DOTS + layer(chunk(-2, 0, 1) + chunk(0, 16, 2)) + layer(''), 'width="1" height="1" infinite="1"'),
  );
  expect([map.bounds, map.layers[0].get(-1, 0), map.layers[0].get(1, 16)]).toEqual([
    { x: -16, y: 0, width: 32, height: 32 },
    1,
    2,
  ]);
});

test('groups, tile objects, templates, collections and repeating images are drawn', async () => {
  const map = await load(RICH, RICH_FILES);
  expect(await art(map)).toBe('.y.... .kgrk. ..ybyy r.br.b ywkywk');
  expect(await art(map, 0.5)).toBe('.y.... .kyyk. ..yyyy r.br.b ywkywk');
});

test('what the file says of the map, its layers, tiles and objects is kept', async () => {
  const map = await load(RICH, RICH_FILES);
  expect(map).toMatchObject({
    properties: { a: 7, b: 'x & y', c: { d: true } },
    backgroundColor: [1, 0, 0, 128 / 255],
    duration: 1,
    warnings: [],
  });
  expect(map.tileInfo.get(7)).toMatchObject({ class: 'card', shapes: [{ shape: 'ellipse', y: 1, width: 2 }] });
  expect(map.objects).toMatchObject([
    { name: 'front', class: 'card', shape: 'tile' },
    { id: 2 },
    { name: 'pin', rotation: Math.PI / 2, properties: { e: 'own', f: 'kept' } },
    {
      class: 'wall',
      shape: 'polygon',
      points: [
        [0, 0],
        [2, -1.5],
        [3, 4],
      ],
      sprite: undefined,
    },
  ]);
  expect(map.objects[0].sprite).toBe(map.find('front'));
  for (const x of [30, 10]) map.applyParallax({ x, y: 8 });
  expect(map.find('a').localToWorld(0, 0)).toEqual([6, 0]);
});

test.each([
  ['a BOM and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  [
    'tabs and a document type',
    (text) => text.replaceAll('" ', '"\t').replace('?>', '?><!DOCTYPE map SYSTEM "map.dtd">'),
  ],
])('files with %s read the same', async (_, save) => {
  const files = Object.fromEntries(Object.entries(RICH_FILES).map(([name, text]) => [name.toUpperCase(), save(text)]));
  expect(await art(load(save(RICH), files))).toBe(await art(load(RICH, RICH_FILES)));
});

test('a tile that no tileset has is magenta, with one warning', async () => {
  const map = await load(tmx(DOTS + layer('1,9,9,0,0,0')));
  expect([await art(map), map.warnings]).toEqual(['rmm ...', ['a.tmx: no tileset has tile 9; it is drawn in magenta']]);
});

test.each([
  [' ', /^empty: a.tmx: the file is empty/],
  ['PK', /^unsupported: a.tmx: is not a Tiled map: it is neither XML nor JSON/],
  [DOTS, /^unsupported: a.tmx: is not a Tiled map: it says it is "tileset"/],
  [{ frames: [] }, /^unsupported: a.tmx: is not a Tiled map: it has no "layers"/],
  [RICH.slice(0, 300), /^truncated: a.tmx: the file ends too soon/],
  [tmx('<layer></group>'), /^corrupt: a.tmx:3: the XML is malformed/],
  [tmx('', 'width="x" height="2"'), /^corrupt: a.tmx: width must be a whole number/],
  [tmx('', 'orientation="round"'), /^corrupt: a.tmx: orientation must be one of orthogonal/],
  [tmx(DOTS + layer('1,2,3')), /^corrupt: a.tmx: layers\[0\].data has 3 tiles, and needs 3×2/],
  [tmx(DOTS + layer('1,2,3,x,5,6')), /^corrupt: a.tmx: layers\[0\].data has "x" at place 3/],
  [tmx(base64('***', '')), /^corrupt: a.tmx: layers\[0\].data is not base64/],
  [tmx(base64(bytes, 'lzma')), /^corrupt: a.tmx: layers\[0\].compression must be one of/],
  [tmx(base64(bytes, 'zlib')), /^corrupt: a.tmx: layer "a": the compressed data is damaged/],
  [
    tmx(base64(deflateSync(Buffer.alloc(1e6)), 'zlib')),
    /^corrupt: a.tmx: layer "a": the data is longer than its 24 bytes/,
  ],
  [tmx(base64(PACKED.zstd.subarray(0, 20), 'zstd')), /^truncated: a.tmx: layer "a": the compressed data ends too soon/],
  [tmx(base64(Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 160, 1, 0, 0]), 'zstd')), /window is far larger/],
  [tmx('<layer width="99999" height="99999"/>'), /^limit: a.tmx: .*limits.triangles/],
  [tmx('<group>'.repeat(2000) + '</group>'.repeat(2000)), /^limit: a.tmx: .*limits.nestingDepth/],
  [tmx('<tileset firstgid="1" source="no.tsx"/>'), /^not-found: a.tmx: refers to "no.tsx"/],
  [tmx(DOTS.replace('dots', 'no')), /^not-found: a.tmx: refers to "no.png"/],
  [tmx('<tileset firstgid="1" source="bad.tsx"/>'), /^corrupt: bad.tsx: tilewidth must be over 0/],
])('a broken map is refused: %#', async (content, message) => {
  expect(await failure(load(content, { 'bad.tsx': DOTS.replace('tilewidth="1"', 'tilewidth="0"') }))).toMatch(message);
});

test.each([
  ['skewx="1"', { x: 0, y: 0, width: 5, height: 2 }, '.rgb. ..ywk'],
  ['skewx="-1"', { x: -2, y: 0, width: 5, height: 2 }, '.rgb. ywk..'],
  ['skewy="1"', { x: 0, y: 0, width: 3, height: 5 }, 'r.. yg. .wb ..k ...'],
  ['', { x: 0, y: 0, width: 3, height: 2 }, 'rgb ywk'],
])('an oblique map with %j stands each tile on the bottom left corner of its cell', async (skew, bounds, expected) => {
  const map = await load(tmx(DOTS + layer('1,2,3,4,5,6'), `width="3" height="2" orientation="oblique" ${skew}`));
  expect([map.bounds, await art(map)]).toEqual([bounds, expected]);
});

test('an oblique map skews the places of its objects, and finds its cells', async () => {
  const objects = '<objectgroup><object id="1" gid="1" x="2" y="1"/></objectgroup>';
  const oblique = (skew) => load(tmx(DOTS + objects, `width="3" height="2" orientation="oblique" ${skew}`));
  const map = await oblique('skewx="2" skewy="-1"');
  expect(map.objects[0]).toMatchObject({ x: 2, y: 1, sprite: { x: 4, y: -1 } });
  // The middle of column 2 and row 1.
  expect(map.grid.cellAt(2.5 + 2 * 1.5, 1.5 - 2.5)).toEqual([2, 1]);
  await expect(oblique('skewx="1" skewy="1"')).rejects.toMatchObject({ code: 'corrupt' });
});

test('a list property is the same plain array from XML and from JSON', async () => {
  const xml = `<properties><property name="loot" type="list"><item value="key"/><item type="int" value="3"/>
<item type="list"><item type="bool" value="true"/></item><item type="class" propertytype="Gem"><properties>
<property name="type" value="ruby"/><property name="value" type="list"><item type="float" value="0.5"/></property>
</properties></item></property><property name="none" type="list"/></properties>`;
  const items = [
    { type: 'string', value: 'key' },
    { type: 'int', value: 3 },
    { type: 'list', value: [{ type: 'bool', value: true }] },
    { type: 'class', propertytype: 'Gem', value: { type: 'ruby', value: [{ type: 'float', value: 0.5 }] } },
  ];
  const properties = [
    { name: 'loot', type: 'list', value: items },
    { name: 'none', type: 'list', value: [] },
  ];
  const json = { width: 3, height: 2, tilewidth: 1, tileheight: 1, layers: [], properties };
  const expected = { loot: ['key', 3, [true], { type: 'ruby', value: [0.5] }], none: [] };
  expect([(await load(tmx(xml))).properties, (await load(json)).properties]).toEqual([expected, expected]);
});
