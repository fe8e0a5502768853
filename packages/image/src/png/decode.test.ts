import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { defaultLimits } from '@tercet/files';
import { PNG } from 'pngjs';
import { describe, expect, test, vi } from 'vitest';
import { corpus, expectSame, NEEDS_CORPUS, noiseImage, refusal } from '../image.fixture.ts';
import { decodeImage, loadImage } from '../index.ts';
import { programOfPng } from './decode.ts';
import { chunk, header, png, rows } from './png.fixture.ts';

test.skipIf(!corpus)(`reads all of PngSuite as pngjs does${NEEDS_CORPUS}`, async () => {
  const names = readdirSync(join(corpus, 'png')).filter((name) => name.endsWith('.png'));
  expect(names.length).toBeGreaterThan(150);
  for (const name of names) {
    const bytes = readFileSync(join(corpus, 'png', name));
    const expected = PNG.sync.read(bytes, { skipRescale: bytes[24] === 16 });
    const image = await loadImage(join(corpus, 'png', name));
    // pngjs blackens the colour that tRNS names.
    const keyed = bytes[25] < 3;
    const data = image.data.map((sample, i) => (keyed && image.data[i | 3] === 0 ? 0 : sample));
    expect([name, image.width, image.height]).toEqual([name, expected.width, expected.height]);
    expect(data.join() === expected.data.join(), name).toBe(true);
  }
});

test.each([0, 1, 2, 3, 4])('undoes filter %i in rows that span many pieces of inflated data', async (filterType) => {
  const image = noiseImage(401, 330);
  const file = (colorType) => PNG.sync.write({ ...image, data: Buffer.from(image.data) }, { filterType, colorType });
  expectSame(await decodeImage(file(6)), image);
  for (const colorType of [0, 2, 4]) expectSame(await decodeImage(file(colorType)), PNG.sync.read(file(colorType)));
});

test.each([1, 3, 4])('undoes filter %i in a large image of 16-bit samples', async (filterType) => {
  const image = noiseImage(203, 90, 16);
  const options = { filterType, colorType: 6, bitDepth: 16 };
  expectSame(await decodeImage(PNG.sync.write({ ...image, data: Buffer.from(image.data.buffer) }, options)), image);
});

test('a header that claims far more than its data could hold gets no program', async () => {
  const bytes = png(header(8192, 8192, 8, 2), rows([0, 0, 0, 0]));
  expect(await programOfPng({ name: 'a.png', bytes, limits: defaultLimits })).toBeUndefined();
});

test('reads a large image where WebAssembly is missing', async () => {
  const image = noiseImage(401, 250);
  vi.stubGlobal('WebAssembly', undefined);
  expectSame(await decodeImage(PNG.sync.write({ ...image, data: Buffer.from(image.data) })), image);
});

test('keeps the colour of a keyed pixel, and all 16 bits', async () => {
  const image = await decodeImage(png(header(2, 1, 16), chunk('tRNS', [1, 2]), rows([0, 1, 2, 1, 3])));
  expect(image.data).toEqual(Uint16Array.of(258, 258, 258, 0, 259, 259, 259, 65535));
});

test('skips chunks that it does not need, even damaged ones, and what follows the end', async () => {
  const text = chunk('tEXt', [1, 2, 3]).fill(9, 8);
  const file = Buffer.concat([png(header(1, 1), text, rows([0, 7])), Buffer.from('more')]);
  expect([...(await decodeImage(file)).data]).toEqual([7, 7, 7, 255]);
});

describe('refuses', () => {
  const good = png(header(1, 1), rows([0, 7]));
  const changed = (at) => good.map((byte, i) => (i === at ? byte ^ 16 : byte));
  const text = good.toString('latin1');
  // The first eight are the faults of PngSuite's corrupt files.
  test.each([
    ['a stripped high bit', changed(0), 'corrupt', 'signature'],
    ['line feeds turned into CRLF', Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1'), 'corrupt', 'signature'],
    ['CRLF turned into a line feed', Buffer.from(text.replace('\r\n', '\n'), 'latin1'), 'corrupt', 'signature'],
    ['a wrong checksum in the header', changed(30), 'corrupt', 'IHDR is damaged'],
    ['a wrong checksum in the data', changed(43), 'corrupt', 'IDAT is damaged'],
    ['an unknown colour type', png(header(1, 1, 8, 9), rows([0, 7])), 'corrupt', 'colour type 9'],
    ['a wrong depth', png(header(1, 1, 3, 2), rows([0, 7])), 'corrupt', 'at 3 bits'],
    ['no data', png(header(1, 1)), 'corrupt', 'no image data'],
    ['no palette', png(header(1, 1, 8, 3), rows([0, 7])), 'corrupt', 'no palette'],
    ['no width', png(header(0, 1), rows([0])), 'corrupt', '0×1'],
    ['an unknown filter', png(header(1, 1), rows([5, 7])), 'corrupt', 'filter 5'],
    ['an unknown critical chunk', png(header(1, 1), chunk('ABCD'), rows([0, 7])), 'corrupt', 'ABCD'],
    ['too few rows', png(header(1, 2), rows([0, 7])), 'truncated', 'ends too soon'],
    ['data that is not deflate', png(header(1, 1), chunk('IDAT', [1, 2, 3, 4])), 'corrupt', 'compressed data'],
    ['a bomb', png(header(1, 1), chunk('IDAT', deflateSync(Buffer.alloc(2 ** 24)))), 'corrupt', 'longer than'],
  ])('%s', async (_, bytes, code, cause) => {
    const error = await refusal(() => decodeImage(bytes, { name: 'a.png' }));
    expect(error).toMatchObject({ code, file: 'a.png', reason: expect.stringContaining(cause) });
  });

  test('a file that is cut anywhere', async () => {
    for (let length = 4; length < good.length; length++) {
      expect((await refusal(() => decodeImage(good.subarray(0, length)))).code).toBe('truncated');
    }
  });
});
