import { loadImage } from 'tercet';
import { expect, test } from 'vitest';
import { decodePng, encodePng, goldenNames, goldenPath, readGolden } from './goldens.ts';

test.each([Uint8Array, Uint16Array])('a golden keeps every sample of a %o, also under zero alpha', (Samples) => {
  const data = Samples.from([1, 2, 3, 0, 40_000, 258, 7, 128]);
  expect(decodePng(encodePng({ width: 2, height: 1, data }))).toEqual({ width: 2, height: 1, data });
});

test('Tercet and pngjs read the same samples from every golden', async () => {
  const bytesOf = ({ data }) => Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  for (const name of goldenNames())
    expect(bytesOf(await readGolden(name)).equals(bytesOf(await loadImage(goldenPath(name)))), name).toBe(true);
});
