import { openFile } from '@tercet/files/internal';
import { Points, Splats } from '@tercet/scene';
import { expect, test } from 'vitest';
import { failure, load, rounded } from '../model/model.fixture.ts';
import { Reading } from '../reading/reading.ts';
import { parsePly } from './parse-ply.ts';
import { PLY_FORMATS, ply } from './ply.fixture.ts';

const SPLAT = {
  ...{ x: 1, y: 2, z: 3, f_dc_0: Math.sqrt(Math.PI), f_dc_1: 0, f_dc_2: -Math.sqrt(Math.PI), opacity: Math.log(3) },
  ...{ scale_0: Math.log(2), scale_1: 0, scale_2: Math.log(0.5), rot_0: 0.5, rot_1: 0.1, rot_2: 0.2, rot_3: 0.3 },
};
const rest = (count) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`f_rest_${i}`, i]));
const fileOf = (splat, format = 'ascii', copies = 1) =>
  ply(
    { vertex: [Object.keys(splat).map((name) => `float ${name}`), ...Array(copies).fill(Object.values(splat))] },
    format,
  );

async function dataOf(bytes) {
  const reading = new Reading(await openFile(bytes, { name: 'a.ply' }));
  const { splats } = await reading.run(parsePly(bytes, reading));
  return Object.fromEntries(Object.entries(splats).map(([name, values]) => [name, values && rounded(values)]));
}

test.each(PLY_FORMATS)('the logarithms, logits and harmonics of a splat are decoded from %s', async (format) => {
  expect(await dataOf(fileOf({ ...SPLAT, ...rest(9) }, format))).toEqual({
    positions: [1, 2, 3],
    scales: [2, 1, 0.5],
    rotations: [0.1, 0.2, 0.3, 0.5],
    colors: [1, 0.5, 0, 0.75],
    harmonics: [0, 3, 6, 1, 4, 7, 2, 5, 8],
  });
});

test('a splat with two scales is flat, and harmonics past the third degree are left out', async () => {
  const { scale_2, ...flat } = SPLAT;
  const { scales, harmonics } = await dataOf(fileOf({ ...flat, ...rest(72) }));
  expect(scales).toEqual([2, 1, 0]);
  expect([harmonics.length, ...harmonics.slice(-3)]).toEqual([45, 14, 38, 62]);
});

test('splats count as points and are framed with their extent', async () => {
  const model = await load('a.ply', fileOf({ ...SPLAT, rot_1: 0, rot_2: 0, rot_3: 0 }, 'ascii', 3));
  expect(model.children).toEqual([expect.any(Splats)]);
  expect(model.counts).toMatchObject({ points: 3, vertices: 3, meshes: 1, triangles: 0 });
  expect(rounded(model.getBounds().max)).toEqual([5, 4, 4]);
});

test('a file with the colours of splats but no shapes is a cloud of points', async () => {
  const { scale_0, ...shapeless } = SPLAT;
  expect((await load('a.ply', fileOf(shapeless))).children[0]).toBeInstanceOf(Points);
});

test('splats are held to the limits, and a position that is not finite gets a warning', async () => {
  const loading = load('a.ply', fileOf(SPLAT, 'ascii', 9), {}, { limits: { modelBytes: 1000 } });
  expect(await failure(loading)).toMatch(/^limit: .*modelBytes/);
  const { warningDetails } = await load('a.ply', fileOf({ ...SPLAT, x: NaN }, 'binary_little_endian'));
  expect(warningDetails).toMatchObject([{ code: 'non-finite-position' }]);
});
