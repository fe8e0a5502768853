import { afterEach, describe, expect, test, vi } from 'vitest';
import { mesh, modelXml, package3mf } from '../3mf/3mf.fixture.ts';
import { GltfWriter } from '../gltf/gltf.fixture.ts';
import { load, meshesOf } from '../model/model.fixture.ts';
import { ply } from '../ply/ply.fixture.ts';
import { asciiStl, binaryStl } from '../stl/stl.fixture.ts';

/** Makes each look at the clock take a millisecond, so that pauses depend on the number of steps and not on time. */
function tickClock() {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now++);
}

afterEach(() => vi.restoreAllMocks());

const COUNT = 20_000;
const numbers = Array.from({ length: COUNT }, (_, i) => i);
const points = numbers.map((i) => [i >> 1, i & 1, Math.sin(i)]);
const faces = numbers.slice(2).map((i) => (i & 1 ? [i, i - 1, i - 2] : [i - 2, i - 1, i]));
const elements = {
  vertex: [['float x', 'float y', 'float z'], ...points],
  face: [['list uchar int vertex_indices'], ...faces.map((face) => [face])],
};

const gltf = new GltfWriter().attribute(
  'POSITION',
  faces.flatMap((face) => face.flatMap((i) => points[i])),
  3,
);

test('a glTF file of many meshes can be stopped while its cost is worked out', async () => {
  const writer = new GltfWriter();
  writer.with({ nodes: numbers.map(() => ({ mesh: 0 })), scenes: [{ nodes: numbers }] });
  // Were the count finished, the load would end with this limit and not with the signal's reason.
  const limits = { triangles: COUNT - 1 };
  await expect(writer.load({}, { limits })).rejects.toThrow('limits.triangles');
  const { signal } = new AbortController();
  // The steps before the count are fewer than 25.
  vi.spyOn(signal, 'throwIfAborted').mockImplementation(() => {
    if (signal.throwIfAborted.mock.calls.length > 40) throw new Error('enough');
  });
  await expect(writer.load({}, { limits, signal })).rejects.toThrow('enough');
});

describe.each([
  ['GLB', 'a.glb', gltf.glb()],
  ['glTF', 'a.gltf', gltf.text()],
  [
    'OBJ',
    'a.obj',
    [...points.map((p) => `v ${p.join(' ')}\n`), ...faces.map((f) => `f ${f.map((i) => i + 1).join(' ')}\n`)].join(''),
  ],
  ['PLY', 'a.ply', ply(elements)],
  [
    'OFF',
    'a.off',
    [`OFF ${COUNT} ${faces.length} 0`, ...[...points, ...faces.map((f) => [3, ...f])].map((row) => row.join(' '))].join(
      '\n',
    ),
  ],
  ['3MF', 'a.3mf', package3mf(modelXml(`<object id="1">${mesh(...Array(COUNT).fill(''))}</object>`))],
  ['ASCII STL', 'a.stl', asciiStl().replace(/facet.*endfacet/s, (facet) => `${facet}\n`.repeat(COUNT))],
  ['binary STL', 'a.stl', binaryStl(faces.map((face) => face.flatMap((i) => points[i])))],
])('a long %s file', (_, name, content) => {
  const arraysOf = (model) =>
    meshesOf(model).flatMap(({ geometry: { positions, normals, indices } }) =>
      [positions, normals, indices].map((values) => values && Buffer.from(values.buffer).toString('base64')),
    );

  test('lets the event loop turn while it is read, and comes out the same', async () => {
    const whole = await load(name, content);
    tickClock();
    const { signal } = new AbortController();
    expect(arraysOf(await load(name, content, {}, { signal }))).toEqual(arraysOf(whole));

    const controller = new AbortController();
    setImmediate(() => controller.abort(new Error('enough')));
    await expect(load(name, content, {}, { signal: controller.signal })).rejects.toThrow('enough');
  });
});
