import { expect, test } from 'vitest';
import { recordingRenderer } from '../../../../renderer/src/renderer/recorder.fixture.ts';
import { computeNormals, Geometry, Mesh, OrthographicCamera, Scene, UnlitMaterial } from '../../index.ts';

const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0];

test.each([
  [{}, 'needs positions'],
  [{ positions: [0, 0] }, 'needs positions'],
  [{ positions: [0, 0, 0] }, '1 vertices and no indices'],
  [{ positions, uvs: [0, 0] }, '2 numbers in uvs'],
  [{ positions, indices: [0, 1, 3] }, 'the index 3'],
  [{ positions, indices: [0, 1, -1] }, 'the index -1'],
  [{ positions, joints: new Uint16Array(12) }, 'both joints and weights'],
  [{ positions, groups: [{ start: 3, count: 3, material: 0 }] }, 'a group of 3 from 3'],
  [{ positions, morphTargets: [{ normals: [1] }] }, 'morph target 0'],
  [{ positions, attributes: { uv: [1, 2, 3] } }, "attribute 'uv'"],
])('bad data is refused: %j', (data, message) => {
  expect(() => new Geometry(data)).toThrow(message);
});

test('a refused update changes nothing', () => {
  const geometry = new Geometry({ positions: [...positions, 5, 5, 5], indices: [0, 1, 3] });
  expect(() => geometry.update({ positions })).toThrow('the index 3');
  expect(geometry.bounds.max).toEqual([5, 5, 5]);
});

test('the reserved 16-bit index is widened', () => {
  const { indices } = new Geometry({ positions: new Float32Array(3 * 65536), indices: Uint16Array.of(0, 1, 65535) });
  expect(indices).toEqual(Uint32Array.of(0, 1, 65535));
});

test('an update uploads only what it names, and may add parts and vertices', async () => {
  const { renderer, log, draws } = await recordingRenderer();
  const geometry = new Geometry({ positions, indices: [0, 1, 2] });
  const scene = new Scene().add(new Mesh(geometry, new UnlitMaterial()));
  const uploadsAfter = (changes) => {
    if (changes) geometry.update(changes);
    log.bufferWrites.length = 0;
    renderer.render(scene, new OrthographicCamera({ near: -1 }));
    // The last is the mesh's matrix.
    return log.bufferWrites
      .slice(0, -1)
      .map(({ bytes }) => bytes)
      .filter((bytes) => bytes < 1000);
  };
  uploadsAfter();
  expect(uploadsAfter()).toEqual([]);
  expect(uploadsAfter({ positions: geometry.positions })).toEqual([36]);
  expect(uploadsAfter({ colors: new Float32Array(12) })).toEqual([48]);
  uploadsAfter({ positions: [...positions, ...positions], colors: undefined, indices: undefined });
  expect(draws()[0]).toMatchObject({ count: 6, indices: undefined });
  expect(renderer.resources.buffers).toBe(2);
});

test('normals are weighted by area', () => {
  const normals = computeNormals([0, 0, 0, 1, 0, 0, 0, 3, 0, 0, 0, 4], [0, 1, 2, 0, 3, 1]);
  expect(normals).toEqual(Float32Array.of(0, 0.8, 0.6, 0, 0.8, 0.6, 0, 0, 1, 0, 1, 0));
});
