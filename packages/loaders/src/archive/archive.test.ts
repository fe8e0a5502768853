import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { loadModel } from '../load-model.ts';
import { bytesOf, failure, load, png, texelOf } from '../model/model.fixture.ts';
import { asciiStl } from '../stl/stl.fixture.ts';
import { packed, tar, zip } from './zip.fixture.ts';

const OBJ = 'mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1\n';
const mtl = (texture) => Buffer.concat([Buffer.from('newmtl m\nmap_Kd '), Buffer.from(texture)]);
const [RED, GREEN] = [await png([1, 0, 0]), await png([0, 1, 0])];
const PLAIN = { 'm.obj': OBJ, 'm.mtl': mtl('t.png'), 't.png': RED };

async function expectRed(archive) {
  const model = await loadModel(archive);
  expect([model.format, model.warnings, texelOf(model.materials[0].map)]).toEqual(['obj', [], [255, 0, 0, 255]]);
}

const withTexture = (reference, ...entries) => zip([['a/m.obj', OBJ], ['a/m.mtl', mtl(reference)], ...entries]);
const unicodePath = Buffer.concat([packed([2, 0x7075], [2, 11], [1, 1], [4, 0]), Buffer.from('é.png')]);
const bytes = (text) => Buffer.from(text, 'latin1');

test.each([
  ['another program', zipSync(Object.fromEntries(Object.entries(PLAIN).map(([name, each]) => [name, bytesOf(each)])))],
  ['stored entries and a comment', zip(PLAIN, { stored: true, comment: 'hello' })],
  ['ZIP64', zip(PLAIN, { zip64: true })],
  [
    'what macOS adds',
    zip({ '__MACOSX/._m.glb': 'glTF', 'a/._m.gltf': '{', '.DS_Store': 'v 1 1 1', 'a/': '', ...PLAIN }),
  ],
  ['backslashes and capitals', zip({ 'A\\M.OBJ': OBJ, 'A\\M.MTL': mtl('maps\\t.png'), 'A\\Maps\\T.PNG': RED })],
  ['a texture above the model', withTexture('../t.png', ['a/t.png', GREEN], ['t.png', RED])],
  ['names that differ in case alone', withTexture('T.png', ['a/t.png', GREEN], ['a/T.png', RED])],
  ['a texture that was moved', withTexture('C:\\art\\wood\\t.png', ['iron/t.png', GREEN], ['x/wood/t.png', RED])],
  ['two folders of textures', withTexture('t.png', ['b/maps/t.png', GREEN], ['a/maps/t.png', RED])],
  ['decomposed accents', withTexture('é.png', ['a/e\u0301.png', RED])],
  ['code page 437', withTexture('Tür.png', [bytes('a/T\x81r.png'), RED], [bytes('a/T\x94r.png'), GREEN])],
  ['Shift JIS', withTexture('表.png', [bytes('a/\x95\x5c.png'), RED], [bytes('a/\x96\xd8.png'), GREEN])],
  [
    'GBK in the MTL too',
    withTexture(bytes('\xb2\xc4.png'), [bytes('a/\xb2\xc4.png'), RED], [bytes('\xb2\xc5.png'), GREEN]),
  ],
  ['two Russian code pages', withTexture(bytes('\xe4\xf3\xe1.png'), [bytes('a/\xa4\xe3\xa1.png'), RED])],
  ['a Unicode path field', withTexture('é.png', ['_.png', RED, { extra: unicodePath }])],
  [
    'an archive in an archive',
    zip({ 'source/m.zip': zip({ 'm.obj': OBJ, 'm.mtl': mtl('t.png') }), 'textures/t.png': RED }),
  ],
  [
    'an archive of pictures beside it',
    zip({ 'a.zip': zip({ 'x.png': Buffer.alloc(9000) }, { stored: true }), 'b.zip': zip(PLAIN) }),
  ],
  ['a model with no extension', zip({ model: OBJ, LICENSE: 'free '.repeat(99), 'm.mtl': mtl('t.png'), 't.png': RED })],
  [
    'tar and gzip',
    gzipSync(tar([['././@LongLink', 'long/m.obj', 'L'], ['lon', OBJ], ...Object.entries(PLAIN).slice(1)])),
  ],
  ['GNU tar', tar(Object.entries(PLAIN), 'ustar  ')],
])('finds the model and its texture: %s', (_, archive) => expectRed(archive));

test('draws the best format and then the largest file, and names the others', async () => {
  const model = await load(
    'a.zip',
    zip({ 'a.stl': asciiStl(), 'b.stl': asciiStl() + asciiStl(), 'c.step': 'x'.repeat(999) }),
  );
  expect(model.counts.meshes).toBe(2);
  expect(model.pitch).toBeCloseTo(-Math.PI / 2);
  expect(model.warnings).toEqual(['a.zip: "b.stl" is drawn, and not "a.stl", "c.step"']);
});

test('a model in an archive cannot reach the files beside it, and a gzipped one can', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'tercet-archive-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const write = (name, content) => writeFileSync(join(folder, name), content) ?? join(folder, name);
  const texture = write('t.png', RED);
  const viaData = OBJ.replace('m.mtl', `data:;base64,${mtl('t.png').toString('base64')}`);
  const link = ['a/t.png', texture, { mode: 0o120777 }];
  const references = ['t.png', '../../t.png', texture, `file://${texture}`];
  for (const archive of [...references.map((path) => withTexture(path, link)), zip({ 'm.obj': viaData })]) {
    const { warnings } = await loadModel(write('a.zip', archive));
    expect(warnings).toEqual([expect.stringContaining('which is not in the archive')]);
  }
  write('m.mtl', mtl('t.png'));
  await expectRed(write('m.obj.gz', gzipSync(OBJ)));
});

const one = (changes, options?) => zip([['m.obj', OBJ, changes]], options);
const nested = (depth) => (depth ? zip({ 'a.zip': nested(depth - 1) }) : OBJ);

test.each([
  [zip({}), {}, 'empty: a.zip: the archive is empty'],
  [zip({ 'a.blend': 'BLENDER-v300' }), {}, /^unsupported: a.zip: holds no glTF, .* model, only "a.blend"$/],
  [zip({ 'a.usdc': 'PXR-USDC' }), {}, 'unsupported: a.zip: is a USDZ scene'],
  [zip(PLAIN).subarray(0, 200), {}, 'truncated: a.zip: the file ends too soon'],
  [gzipSync(OBJ).subarray(0, 40), {}, 'truncated: a.zip: the compressed data ends too soon'],
  [tar([['m.obj', OBJ]]).subarray(0, 520), {}, 'truncated: a.zip: the file ends too soon'],
  [zip({ 'a/m.obj': 'v 0 0 0\nf 1 2 3\n' }), {}, 'corrupt: a.zip/a/m.obj:2:'],
  [one({ flags: 1 }), {}, 'unsupported: a.zip/m.obj: is protected by a password'],
  [one({ method: 14 }), {}, 'unsupported: a.zip/m.obj: is compressed with LZMA'],
  [one({ checksum: 1 }), {}, 'corrupt: a.zip/m.obj: is damaged'],
  [one({ size: 9 }), {}, 'corrupt: a.zip/m.obj: the data is longer than its 9 bytes'],
  [one({ size: 9 }, { stored: true }), {}, 'corrupt: a.zip/m.obj: is damaged'],
  [one({ size: 2 ** 29 }), {}, 'truncated: a.zip/m.obj'],
  [one({ size: 2 ** 40 }, { zip64: true }), {}, /^limit: a.zip\/m.obj: 1099511627776 bytes .*fileBytes/],
  [zip(PLAIN), { decompressedBytes: OBJ.length + 5 }, /^limit: .*decompressedBytes/],
  [gzipSync(Buffer.alloc(2 ** 20)), { fileBytes: 5000 }, /^limit: .*fileBytes/],
  [Buffer.concat([gzipSync(Buffer.alloc(2 ** 20)), gzipSync('')]), { fileBytes: 5000 }, /^limit: .*fileBytes/],
  [nested(3), { nestingDepth: 2 }, /^limit: .*nestingDepth/],
  [nested(9), {}, /^limit: .*nested more than 8 deep/],
])('refuses bad archive %#', async (archive, limits, message) => {
  expect(await failure(load('a.zip', archive, {}, { limits }))).toMatch(message);
});
