import { expect, test } from 'vitest';
import { picture } from '../flat.fixture.ts';
import { load, tmx } from './tiled.fixture.ts';

const mapWith = (objects, layer = '') =>
  tmx(`<objectgroup ${layer}>${objects}</objectgroup>`, 'width="100" height="60"');

/** The box around the pixels with ink, the colour of the strongest, and the sum of alpha in pixels. */
async function inkOf(map) {
  const { data } = await picture(map, 100, 60);
  const inked = Array.from({ length: 6000 }, (_, i) => i).filter((i) => data[4 * i + 3] > 30);
  const [xs, ys] = [inked.map((i) => i % 100), inked.map((i) => Math.floor(i / 100))];
  const strongest = inked.reduce((best, i) => (data[4 * i + 3] > data[4 * best + 3] ? i : best), 0);
  const box = [Math.min(...xs), Math.min(...ys), Math.max(...xs) + 1, Math.max(...ys) + 1];
  return { box, color: [...data.subarray(4 * strongest, 4 * strongest + 4)], area: inked.length };
}

test('a text object is drawn in its colour, aligned in its box, alike from XML and JSON', async () => {
  const xml =
    '<object x="10" y="5" width="80" height="50"><text pixelsize="20" color="#ff0000" halign="right" valign="bottom" bold="1" underline="1">HH</text></object>';
  const text = {
    text: 'HH',
    pixelsize: 20,
    color: '#ff0000',
    halign: 'right',
    valign: 'bottom',
    bold: true,
    underline: true,
  };
  const layers = [{ type: 'objectgroup', objects: [{ x: 10, y: 5, width: 80, height: 50, text }] }];
  const ink = await inkOf(await load(mapWith(xml)));
  expect(ink).toEqual(
    await inkOf(await load({ tilewidth: 1, tileheight: 1, width: 100, height: 60, layers }, {}, { name: 'a.tmj' })),
  );
  expect(ink.color).toEqual([255, 0, 0, 255]);
  // The underline ends at the box's right edge, and the line of text stands on its bottom edge.
  expect([ink.box[2], ink.box[1] > 30, ink.box[3] <= 55]).toEqual([90, true, true]);
});

test('a text object wraps only if it says so', async () => {
  const right = async (wrap) =>
    (
      await inkOf(
        await load(mapWith(`<object width="40" height="60"><text wrap="${wrap}">one two six</text></object>`)),
      )
    ).box[2];
  expect([(await right(1)) <= 40, (await right(0)) > 70]).toEqual([true, true]);
});

test.each([
  ['', 40 * 20],
  ['<ellipse/>', Math.PI * 20 * 10],
  ['<capsule/>', 20 * 20 + Math.PI * 10 * 10],
  ['<polygon points="0,0 40,0 0,20"/>', 400],
])('the shape %j is drawn only on request, in the colour of its layer', async (shape, area) => {
  const file = mapWith(`<object x="30" y="20" width="40" height="20">${shape}</object>`, 'color="#0000ff"');
  expect((await inkOf(await load(file))).area).toBe(0);
  const ink = await inkOf(await load(file, {}, { shapes: true }));
  expect(ink.box).toEqual([29, 19, 71, 41]);
  expect(ink.color.slice(0, 3)).toEqual([0, 0, ink.color[3]]);
  // The outline adds about a pixel all round.
  expect(ink.area - area).toBeGreaterThan(60);
  expect(ink.area - area).toBeLessThan(150);
});
