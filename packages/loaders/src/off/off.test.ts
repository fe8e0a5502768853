import { expect, test } from 'vitest';
import { cornersOf, failure, load, meshesOf } from '../model/model.fixture.ts';
import { binaryOff, COLORED_OFF } from './off.fixture.ts';

const BODY = '0 0 0\n2 0 0\n0 1 0\n3 0 1 2\n';
const meshOf = async (content) => meshesOf(await load('a.off', content))[0];

test.each([
  ['plain', `OFF\n3 1 0\n${BODY}`],
  ['comments and blank lines', `# by hand\n\nOFF # keyword\n\n3 1 0 # counts\n# vertices\n${BODY}`],
  ['counts joined to the keyword', `OFF3 1 0\n${BODY}`],
  ['no keyword', `3 1 0\n${BODY}`],
  ['no count of edges', `OFF\n3 1\n${BODY}`],
  ['all on one line', 'OFF 3 1 0 0 0 0 2 0 0 0 1 0 3 0 1 2'],
  ['UTF-16 with CRLF', Buffer.from(`\ufeffoff\n3 1 0\n${BODY}`.replaceAll('\n', '\r\n'), 'utf16le')],
  ['homogeneous', '4OFF\n3 1 0\n0 0 0 1\n4 0 0 2\n0 3 0 3\n3 0 1 2\n'],
  ['two dimensions', 'nOFF\n2\n3 1 0\n0 0\n2 0\n0 1\n3 0 1 2\n'],
  ['five dimensions, homogeneous', '4nOFF 5\n3 1 0\n0 0 0 7 7 1\n4 0 0 7 7 2\n0 1 0 7 7 1\n3 0 1 2\n'],
  ['normals', 'NOFF\n3 1 0\n0 0 0 0 0 1\n2 0 0 0 0 1\n0 1 0 0 0 1\n3 0 1 2\n'],
  ['binary', binaryOff()],
])('reads %s', async (_, content) => {
  expect(cornersOf(await meshOf(content)).join(' ')).toBe('0,0,0 2,0,0 0,1,0');
});

test('reads every attribute of a vertex, and faces of one and two corners', async () => {
  const model = await load('upload', COLORED_OFF);
  const [mesh] = meshesOf(model);
  expect([model.format, model.counts]).toMatchObject(['off', { triangles: 2, lines: 1, points: 1 }]);
  expect(cornersOf(mesh, 'colors').slice(0, 3).join(' ')).toBe('1,0,0,1 0,1,0,1 0,0,1,1');
  expect(cornersOf(mesh, 'uvs').slice(0, 3).join(' ')).toBe('0,1 1,1 1,0');
  expect(cornersOf(mesh, 'normals')[0]).toEqual([0, 0, 1]);
});

test.each([
  ['255 128 0', [1, 0.216, 0, 1]],
  ['1.0 0.5 0 0.5', [1, 0.214, 0, 0.5]],
  ['255 0 0 0', [1, 0, 0, 1]],
])('a face of the colour %s is beside a grey one', async (color, linear) => {
  const colors = cornersOf(await meshOf(`OFF\n3 2 0\n${BODY}3 2 1 0 ${color}\n`), 'colors');
  expect([colors[0], colors[3]]).toEqual([[0.55, 0.55, 0.55, 1], linear]);
});

test('reads the colour of a binary face, and vertices alone as points', async () => {
  expect(cornersOf(await meshOf(binaryOff()), 'colors')[0]).toEqual([1, 0, 0, 1]);
  expect((await load('a.off', 'COFF\n2 0 0\n0 0 0 9 9 9\n1 1 1 9 9 9\n')).counts.points).toBe(2);
});

test.each([
  [`OFF\n3 2 0\n${BODY}`, /^truncated: a.off: /],
  [`OFF\n3000000 1 0\n${BODY}`, /^truncated: .*no room for 3000000 vertices/],
  [`OFF\n3 4000000000 0\n${BODY}`, /^limit: .*limits.triangles/],
  [`OFF\n3 1 0\n${BODY.replace('1 2', '1 3')}`, /^corrupt: a.off:6: there is no vertex 3/],
  [`OFF\n3 1 0\n${BODY.replace('2 0', 'two 0')}`, /^corrupt: a.off:4: "two" is not a number/],
  [binaryOff().subarray(0, 70), /^truncated: /],
])('refuses bad file %#', async (content, message) => {
  expect(await failure(load('a.off', content))).toMatch(message);
});
