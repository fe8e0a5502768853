import { expect, test, vi } from 'vitest';
import { failure, load, meshesOf, png, texelOf } from '../model/model.fixture.ts';
import { GltfWriter } from './gltf.fixture.ts';

/** One part is plain, red or blue, and the other is always plain. */
function chair() {
  const textured = (name, index) => ({ name, pbrMetallicRoughness: { baseColorTexture: { index } } });
  const writer = new GltfWriter().with({
    extensionsRequired: ['KHR_materials_variants'],
    extensions: { KHR_materials_variants: { variants: [{ name: 'Red' }, { name: 'Blue' }, { name: '0' }] } },
    materials: [{ name: 'plain' }, textured('red', 0), textured('blue', 1)],
    textures: [{ source: 0 }, { source: 1 }],
    images: [{ uri: 'red.png' }, { uri: 'blue.png' }],
  });
  writer.primitive.material = 0;
  writer.json.meshes[0].primitives.push({ ...writer.primitive });
  const mappings = [0, 1].map((variant) => ({ material: variant + 1, variants: [variant] }));
  writer.primitive.extensions = { KHR_materials_variants: { mappings } };
  return writer;
}
const shown = (model) => meshesOf(model).map(({ material }) => material.name);
const files = { 'red.png': await png([1, 0, 0]), 'blue.png': await png([0, 0, 1]) };

test('variants are listed, and none of their textures is opened unless one is chosen', async () => {
  const model = await chair().load({});
  expect(model.variants).toEqual([{ name: 'Red' }, { name: 'Blue' }, { name: '0' }]);
  expect([shown(model), model.warnings]).toEqual([['plain', 'plain'], []]);
  expect(() => model.selectVariant('Red')).toThrow('allVariants: true');
});

test.each(['Blue', 1, '1'])('the variant %j is chosen at load, with its texture alone', async (variant) => {
  const model = await chair().load({ 'blue.png': files['blue.png'] }, { variant });
  expect([shown(model), model.warnings]).toEqual([['blue', 'plain'], []]);
  expect(texelOf(meshesOf(model)[0].material.map)).toEqual([0, 0, 255, 255]);
});

test('a model with all its variants changes between them, and disposes of them all', async () => {
  const model = await chair().load(files, { variant: 'Red', allVariants: true });
  expect(shown(model)).toEqual(['red', 'plain']);
  expect(shown(model.selectVariant('0'))).toEqual(['plain', 'plain']);
  expect(shown(model.selectVariant(1))).toEqual(['blue', 'plain']);
  const dispose = vi.spyOn(meshesOf(model)[0].material.map, 'dispose');
  expect(shown(model.selectVariant())).toEqual(['plain', 'plain']);
  model.dispose();
  expect(dispose).toHaveBeenCalled();
});

const twoScenes = () =>
  new GltfWriter().with({
    nodes: ['a', 'b'].map((name) => ({ name, mesh: 0 })),
    scenes: [{ name: 'Day', nodes: [0] }, { nodes: [1] }],
    scene: 1,
  });

test.each([
  [undefined, 'b'],
  ['Day', 'a'],
  [0, 'a'],
])('the scene %j has the node %s', async (scene, name) => {
  const model = await twoScenes().load({}, { scene });
  expect(model.children.map((child) => child.name)).toEqual([name]);
  expect(model.scenes).toEqual([{ name: 'Day' }, { name: '' }]);
});

test('a choice that the file does not have is refused with those that it has', async () => {
  expect(await failure(chair().load({}, { variant: 'Green' }))).toBe(
    'not-found: a.glb: has no variant "Green"; it has 0 "Red", 1 "Blue", 2 "0"',
  );
  expect(await failure(twoScenes().load({}, { scene: 2 }))).toBe(
    'not-found: a.glb: has no scene "2"; it has 0 "Day", 1',
  );
  expect(await failure(load('a.obj', 'v 0 0 0\n', {}, { variant: 0 }))).toBe(
    'not-found: a.obj: has no variant "0"; it has none',
  );
});
