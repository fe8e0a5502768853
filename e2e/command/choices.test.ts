import { expect, test } from 'vitest';
import { GltfWriter } from '../../packages/loaders/src/gltf/gltf.fixture.ts';
import { folderWith, pixel } from './command.fixture.ts';

test('info lists scenes and variants, and --scene and --variant choose them', async () => {
  const unlit = (baseColorFactor) => ({
    pbrMetallicRoughness: { baseColorFactor },
    extensions: { KHR_materials_unlit: {} },
  });
  const writer = new GltfWriter([-1, -1, 0, 1, -1, 0, 0, 1, 0]).with({
    extensions: { KHR_materials_variants: { variants: [{ name: 'Blue' }] } },
    materials: [unlit([1, 0, 0, 1]), unlit([0, 0, 1, 1])],
    nodes: [{ mesh: 1 }, { mesh: 0 }],
    scenes: ['Shop', 'Home'].map((name, node) => ({ name, nodes: [node] })),
  });
  // Only the mesh of the second scene has a variant.
  writer.json.meshes.push({ primitives: [{ ...writer.primitive, material: 0 }] });
  writer.primitive.extensions = { KHR_materials_variants: { mappings: [{ material: 1, variants: [0] }] } };
  const { tercet, image } = folderWith({ 'a.glb': writer.glb() });

  expect((await tercet('info a.glb')).stdout).toMatch(/scenes +2\n +0 +Shop\n +1 +Home\nvariants +1\n +0 +Blue/);
  await tercet('render a.glb --size 32x32 --scene Home --variant 0 -o a.png');
  expect(pixel(await image('a.png'), 16, 18)).toEqual([0, 0, 255, 255]);
  expect((await tercet('render a.glb --variant Red -o b.png')).stderr).toMatch('no variant "Red"; it has 0 "Blue"');
});
