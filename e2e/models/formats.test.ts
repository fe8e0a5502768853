import { readFileSync } from 'node:fs';
import { box, colorToLinear, loadModel, Mesh } from 'tercet';
import { describe, expect, test } from 'vitest';
import { hasUploads, inUploads, NEEDS_UPLOADS } from './uploads.ts';

const bytesOf = (path: string) => new Uint8Array(readFileSync(inUploads(path)));

function meshesOf(model) {
  const meshes: Mesh[] = [];
  model.traverse((node) => node instanceof Mesh && meshes.push(node));
  return meshes;
}

describe.skipIf(!hasUploads)(`uploads in other formats${NEEDS_UPLOADS}`, () => {
  test.each([
    ['3mf/multiple_cylinders.3mf', '3mf', { meshes: 6, triangles: 528 }],
    ['3mf/multiprop-opaque.3mf', '3mf', { triangles: 12, textures: 1 }],
    ['3mf/production_components.3mf', '3mf', { meshes: 2, triangles: 8 }],
    ['3mf/pyramid_vertexcolor.3mf', '3mf', { triangles: 4 }],
    ['3mf/sphere_logo.3mf', '3mf', { triangles: 3032, textures: 1 }],
    ['converted/Cinema4D.dae', 'collada', { meshes: 3 }],
    ['converted/cubes_with_mirroring_and_pivot.fbx', 'fbx', { meshes: 4 }],
    ['zip/ascii.stl.zip', 'stl', { triangles: 344 }],
    ['zip/fuze.zip', 'obj', { triangles: 1000, textures: 1 }],
  ])('%s is read from its bytes alone', async (path, format, counts) => {
    expect(await loadModel(bytesOf(path))).toMatchObject({ format, counts, warnings: [] });
  });

  test.each(['3mf/featuretype.3MF', 'converted/featuretype.STEP'])(
    '%s has the size and colour of its twins',
    async (path) => {
      const [model, inInches] = await Promise.all([
        loadModel(inUploads(path)),
        loadModel(inUploads('stl/featuretype.STL')),
      ]);
      const expected = box.size(inInches.getBounds()).map((inches) => expect.closeTo(inches * 0.0254, 5));
      expect(box.size(model.getBounds())).toEqual(expected);
      expect(colorToLinear(model.materials[0].color)).toEqual(
        colorToLinear('#cad1ee').map((value) => expect.closeTo(value, 2)),
      );
    },
  );

  test('a binary FBX file has its skin and its animation, and is refused when it is cut short', async () => {
    const bytes = bytesOf('converted/huesitos.fbx');
    const model = await loadModel(bytes);
    expect(meshesOf(model)[0].skin).toBeDefined();
    const start = structuredClone(model.animate(0).getBounds());
    expect(model.animate(model.duration / 2).getBounds()).not.toEqual(start);
    await expect(loadModel(bytes.subarray(0, 50_000))).rejects.toMatchObject({ code: 'truncated' });
  });
});
