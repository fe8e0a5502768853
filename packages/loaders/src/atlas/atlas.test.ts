import { createImage, encodePng } from '@tercet/image';
import { Sprite } from '@tercet/scene';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { artOf, imageOf, picture } from '../flat.fixture.ts';
import { loadAtlas, packAtlas } from '../index.ts';
import { bytesOf, failure } from '../model/model.fixture.ts';

const sheet = await encodePng(imageOf('rgbwr wkykg ...yb'));
const load = (json, files = {}, name = 'a.json') =>
  loadAtlas(bytesOf(typeof json === 'string' ? json : JSON.stringify(json)), {
    name,
    filter: 'nearest',
    files: { 'a.png': sheet, ...files },
  });
const frame = (x, y, w, h, more = {}) => ({ frame: { x, y, w, h }, ...more });
const shown = async (region, width, height, options = {}) =>
  artOf(await picture(new Sprite(region, options), width, height));

const FRAMES = {
  plain: frame(0, 0, 3, 2),
  turned: frame(3, 0, 3, 2, {
    rotated: true,
    spriteSourceSize: { x: 1, y: 1, w: 3, h: 2 },
    sourceSize: { w: 4, h: 4 },
    pivot: { x: 0, y: 0.25 },
  }),
};
const LIST = Object.entries(FRAMES).map(([filename, each]) => ({ filename, ...each }));

test.each([
  ['a hash', { frames: FRAMES, meta: { image: 'a.png' } }],
  ['an array that names no image', { frames: LIST }],
  ['a list of textures', { textures: LIST.map((each) => ({ image: 'a.png', frames: [each] })) }],
])('%s gives upright regions with their borders and anchors', async (_, json) => {
  const atlas = await load(json);
  expect(await shown(atlas.region('plain'), 4, 3)).toBe('rgb. wky. ....');
  expect(await shown(atlas.region('turned'), 4, 3)).toBe('.rgb .wky ....');
});

test('pages that list each other are one atlas, each at its own scale', async () => {
  const meta = (other, scale) => ({ image: 'a.png', related_multi_packs: [other], scale });
  const second = JSON.stringify({ frames: { two: frame(0, 0, 2, 2) }, meta: meta('a.json', '2') });
  const atlas = await load(
    { frames: FRAMES, animations: { both: ['two', 'plain'] }, meta: meta('b.json', '1') },
    { 'b.json': bytesOf(second) },
  );
  expect([atlas.pages.length, ...atlas.regions.keys()]).toEqual([2, 'plain', 'turned', 'two']);
  expect(atlas.animation('both').frames.map(({ width }) => width)).toEqual([1, 3]);
});

test.each([
  [{}, '12312312'],
  [{ direction: 'reverse' }, '32132132'],
  [{ direction: 'pingpong' }, '12321232'],
  [{ direction: 'pingpong_reverse' }, '32123212'],
  [{ repeat: '2' }, '12312333'],
  [{ direction: 'pingpong', repeat: '2' }, '12321111'],
])("Aseprite's tag %j", async (tag, expected) => {
  const frames = [0, 1, 2, 3].map((x) => frame(x, 0, 1, 1, { filename: `${x}`, duration: x ? 250 : 500 }));
  const atlas = await load({ frames, meta: { frameTags: [{ name: 'go', from: 1, to: 3, ...tag }] } });
  expect(Array.from(expected, (_, i) => atlas.animation('go').frameAt(i / 4).frame.x).join('')).toBe(expected);
  expect(atlas.animation().durations).toEqual([0.5, 0.25, 0.25, 0.25]);
});

test('a missing region is magenta, and warns once', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const atlas = await load({ frames: FRAMES });
  expect([await shown(atlas.region('no\n'), 2, 1), await shown(atlas.region('no\n'), 1, 1)]).toEqual(['mm', 'm']);
  expect(warn.mock.calls).toEqual([['Tercet: the atlas has no region "no\\u000a", so that is drawn in magenta.']]);
  warn.mockRestore();
});

test.each([
  ['', 'empty: a.json: the file is empty'],
  ['{"frames": {', 'truncated: a.json: the file ends too soon: the JSON is cut off'],
  [{ layers: [] }, 'unsupported: a.json: is not an atlas of TexturePacker or Aseprite: it has no "frames"'],
  [{ frames: [] }, 'empty: a.json: the atlas has no frames'],
  [{ frames: { a: frame(3, 0, 3, 1) } }, 'corrupt: a.json: frames.a.frame is 3×1 at (3, 0), outside the image of 5×3'],
  [{ frames: FRAMES, meta: { image: 'b.png' } }, 'not-found: a.json: refers to "b.png", which is missing'],
  [
    { frames: FRAMES, animations: { go: ['x'] } },
    'corrupt: a.json: animations.go names the frame "x", which the atlas does not have',
  ],
  [
    { frames: FRAMES, meta: { frameTags: [{ from: 0, to: 2 }] } },
    'corrupt: a.json: meta.frameTags[0] runs from 0 to 2, and there are 2 frames',
  ],
])('a broken atlas is refused: %#', async (json, message) => {
  expect(await failure(load(json))).toBe(message);
});

test('packed images keep every pixel in its place, on pages that none shares a texel of', () => {
  const side = fc.integer({ min: 1, max: 20 });
  const property = fc.property(fc.array(fc.tuple(side, side, fc.nat(6)), { maxLength: 40, size: 'max' }), (sizes) => {
    const images = sizes.map(([width, height, border], number) => {
      const image = createImage(width, height);
      for (let i = border * width; i < width * height; i++)
        if (i % width < width - border) image.data.set([number, i, i >> 8, 255], 4 * i);
      return image;
    });
    const atlas = packAtlas({ ...images }, { pageSize: 48 });
    for (const [number, image] of images.entries()) {
      const { texture, frame, content, width, height } = atlas.region(`${number}`);
      const unpacked = createImage(width, height);
      for (let row = 0; row < frame.height; row++) {
        const from = 4 * ((frame.y + row) * texture.width + frame.x);
        unpacked.data.set(
          texture.image.data.subarray(from, from + 4 * frame.width),
          4 * ((content.y + row) * width + content.x),
        );
      }
      expect(Buffer.compare(unpacked.data, image.data)).toBe(0);
      expect(Math.max(texture.width, texture.height)).toBeLessThanOrEqual(48);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('packing is tight, and an image that cannot fit is named', () => {
  const images = Array.from({ length: 200 }, (_, i) => createImage(5 + ((i * 7) % 23), 5 + ((i * 11) % 19)));
  const [page, ...more] = packAtlas({ ...images }, { trim: false }).pages;
  expect(more).toEqual([]);
  expect(
    images.reduce((sum, { width, height }) => sum + width * height, 0) / (page.width * page.height),
  ).toBeGreaterThan(0.85);
  expect(() => packAtlas({ big: imageOf('rrr') }, { pageSize: 2 })).toThrow('"big" is 3×1');
});

test('a polygon frame shows only its own triangles, though its rectangle holds a neighbour', async () => {
  const frame = (x, verticesUV, triangles = [[0, 1, 2]]) => ({ frame: { x, y: 0, w: 3, h: 3 }, verticesUV, triangles });
  const red = frame(0, [
    [0, 0],
    [3, 0],
    [0, 3],
  ]);
  const files = { 'a.png': await encodePng(imageOf('rrrb rrbb rbbb')) };
  const atlas = await load(
    {
      frames: {
        red,
        blue: frame(1, [
          [4, 0],
          [4, 3],
          [1, 3],
        ]),
      },
    },
    files,
  );
  const shown = async (name) => artOf(await picture(new Sprite(atlas.region(name)), 3, 3));
  expect([await shown('red'), await shown('blue')]).toEqual(['rrr rr. r..', '..b .bb bbb']);
  expect(atlas.pages).toContain(atlas.region('blue').texture);
  await expect(load({ frames: { red: { ...red, triangles: [[0, 1, 3]] } } }, files)).rejects.toThrow(
    'triangles must name points from 0 to 2',
  );
});
