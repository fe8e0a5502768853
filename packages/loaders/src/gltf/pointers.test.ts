import { colorToLinear } from '@tercet/math';
import { expect, test } from 'vitest';
import { meshesOf, png, rounded } from '../model/model.fixture.ts';
import { GltfWriter, TRIANGLE } from './gltf.fixture.ts';

const image = await png([1, 1, 1]);
const EXTENSIONS = 'ior specular anisotropy iridescence transmission volume dispersion sheen clearcoat'.split(' ');

/** Each clip is a table of pointers, with the values at 0 and 2 seconds. All the material's extensions start idle. */
function animated(...clips) {
  const writer = new GltfWriter();
  writer.primitive.material = 0;
  writer.primitive.targets = [0, 1].map(() => ({ POSITION: writer.accessor(TRIANGLE, 3) }));
  const extensions = Object.fromEntries(EXTENSIONS.map((name) => [`KHR_materials_${name}`, {}]));
  extensions.KHR_materials_clearcoat.clearcoatNormalTexture = { index: 0 };
  const lamp = { extensions: { KHR_lights_punctual: { light: 0 } } };
  const input = writer.accessor([0, 2], 1);
  const animations = clips.map((clip) => ({
    samplers: Object.values(clip).map((values) => ({
      input,
      output: writer.accessor(values, 1),
      interpolation: values instanceof Uint8Array ? 'STEP' : 'LINEAR',
    })),
    channels: Object.keys(clip).map((pointer, sampler) => ({
      sampler,
      target: { path: 'pointer', extensions: { KHR_animation_pointer: { pointer } } },
    })),
  }));
  writer.with({
    extensionsRequired: ['KHR_animation_pointer'],
    extensions: { KHR_lights_punctual: { lights: [{ type: 'spot' }] } },
    materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } }, extensions }, {}],
    textures: [{ source: 0 }],
    images: [{ uri: 'a.png' }],
    cameras: [
      { type: 'perspective', perspective: { yfov: 1, znear: 0.1 } },
      { type: 'orthographic', orthographic: { xmag: 1, ymag: 1, znear: 0, zfar: 9 } },
    ],
    nodes: [{ mesh: 0 }, lamp, lamp, { camera: 0 }, { camera: 1 }],
    scenes: [{ nodes: [0, 1, 2, 3, 4] }],
    animations,
  });
  return writer.load({ 'a.png': image });
}

const valueIn = (object, path) => path.split('.').reduce((value, key) => value[key], object);
const ofMaterial = (key) => `/materials/0/${key.replace(/^(\w+):/, 'extensions/KHR_materials_$1/')}`;
const LIGHT = '/extensions/KHR_lights_punctual/lights/0';
const TRANSFORM = 'extensions/KHR_texture_transform';

test.each([
  ...Object.entries({
    'pbrMetallicRoughness/metallicFactor': 'metallic',
    'pbrMetallicRoughness/roughnessFactor': 'roughness',
    [`pbrMetallicRoughness/baseColorTexture/${TRANSFORM}/rotation`]: 'map.rotation',
    alphaCutoff: 'alphaCutoff',
    'normalTexture/scale': 'normalScale',
    'occlusionTexture/strength': 'occlusionStrength',
    'emissive_strength:emissiveStrength': 'emissiveIntensity',
    'ior:ior': 'ior',
    'specular:specularFactor': 'specular.strength',
    'anisotropy:anisotropyStrength': 'anisotropy.strength',
    'anisotropy:anisotropyRotation': 'anisotropy.rotation',
    'iridescence:iridescenceFactor': 'iridescence.strength',
    'iridescence:iridescenceIor': 'iridescence.ior',
    'iridescence:iridescenceThicknessMinimum': 'iridescence.minThickness',
    'iridescence:iridescenceThicknessMaximum': 'iridescence.thickness',
    'transmission:transmissionFactor': 'transmission.strength',
    'volume:thicknessFactor': 'volume.thickness',
    'volume:attenuationDistance': 'volume.attenuationDistance',
    'dispersion:dispersion': 'dispersion.strength',
    'sheen:sheenRoughnessFactor': 'sheen.roughness',
    'clearcoat:clearcoatFactor': 'clearcoat.strength',
    'clearcoat:clearcoatRoughnessFactor': 'clearcoat.roughness',
    'clearcoat:clearcoatNormalTexture/scale': 'clearcoat.normalScale',
    [`clearcoat:clearcoatNormalTexture/${TRANSFORM}/rotation`]: 'clearcoat.normalMap.rotation',
  }).map(([key, path]) => [ofMaterial(key), `materials.0.${path}`]),
  [`${LIGHT}/intensity`, 'lights.0.intensity'],
  [`${LIGHT}/range`, 'lights.1.range'],
  [`${LIGHT}/spot/innerConeAngle`, 'lights.0.innerAngle'],
  [`${LIGHT}/spot/outerConeAngle`, 'lights.1.outerAngle'],
  ['/cameras/0/perspective/yfov', 'cameras.0.fov'],
  ['/cameras/0/perspective/znear', 'cameras.0.near'],
  ['/cameras/1/orthographic/zfar', 'cameras.1.far'],
  ['/nodes/0/weights/1', 'children.0.morphWeights.1'],
])('%s animates %s', async (pointer, path) => {
  const model = await animated({ [pointer]: [0, 1] });
  expect([model.warnings, model.duration, valueIn(model.animate(0.5), path)]).toEqual([[], 2, 0.25]);
});

test.each([
  [ofMaterial('emissiveFactor'), 'materials.0.emissive'],
  [ofMaterial('specular:specularColorFactor'), 'materials.0.specular.color'],
  [ofMaterial('volume:attenuationColor'), 'materials.0.volume.attenuationColor'],
  [ofMaterial('sheen:sheenColorFactor'), 'materials.0.sheen.color'],
  [`${LIGHT}/color`, 'lights.1.color'],
])('%s is mixed in linear light', async (pointer, path) => {
  const model = await animated({ [pointer]: [0, 0, 1, 1, 0, 0] });
  expect(rounded(colorToLinear(valueIn(model.animate(0.5), path)))).toEqual([0.25, 0, 0.75, 1]);
});

test("nodes' pointers give ordinary tracks, and `tracks` has no other kind", async () => {
  const model = await animated({
    '/nodes/0/translation': [0, 0, 0, 4, 0, 0],
    '/nodes/0/weights': [0, 1, 1, 0],
    '/nodes/0/extensions/KHR_node_visibility/visible': Uint8Array.of(0, 1),
    [ofMaterial('pbrMetallicRoughness/baseColorFactor')]: [1, 1, 1, 0, 1, 1, 1, 1],
    [ofMaterial(`pbrMetallicRoughness/baseColorTexture/${TRANSFORM}/offset`)]: [0, 0, 4, 8],
    '/cameras/1/orthographic/ymag': [1, 5],
  });
  const [mesh] = meshesOf(model.animate(0.5));
  expect(model.animations[0].tracks.map(({ property }) => property)).toEqual(['position', 'morphWeights']);
  expect([[...mesh.position], mesh.morphWeights, mesh.visible]).toEqual([[1, 0, 0], [0.25, 0.75], false]);
  expect([mesh.material.color[3], mesh.material.map.offset, model.cameras[1].height]).toEqual([0.25, [1, 2], 4]);
  expect(meshesOf(model.animate(2))[0].visible).toBe(true);
});

test('clips that change different things play together, and a clip that stops leaves nothing behind', async () => {
  const [cutoff, ior] = [ofMaterial('alphaCutoff'), ofMaterial('ior:ior')];
  const model = await animated({ [cutoff]: [0, 1] }, { [ior]: [1, 2] }, { [cutoff]: [1, 1] });
  const [material] = model.animate(0.5).materials;
  expect([material.alphaCutoff, material.ior, material.clearcoat]).toEqual([0.25, 1.25, undefined]);
  model.animate(0.5, 2);
  expect([material.alphaCutoff, material.ior]).toEqual([1, 1.5]);
});

test('unknown and damaged pointers give warnings, and the other channels play', async () => {
  const model = await animated({
    '/materials/0/constructor': [0, 1],
    '/materials/7/alphaCutoff': [0, 1],
    '/materials/1/extensions/KHR_materials_sheen/sheenRoughnessFactor': [0, 1],
    '/materials/0/emissiveFactor': [0, 1],
    '/materials/1/alphaCutoff': [0, 1],
    '/cameras/0/perspective/aspectRatio': [1, 2],
    '/materials/0/alphaCutoff': [0, 1],
  });
  expect(model.warnings).toEqual([
    'a.glb: the animation of /materials/0/constructor is not supported',
    expect.stringContaining('points into /materials/7, which the file does not have'),
    expect.stringContaining('points into /materials/1/extensions/KHR_materials_sheen,'),
    'a.glb: animations[0].channels[3] is left out: the track for emissive needs 6 values for 2 keyframes, not 2',
  ]);
  expect(model.animate(0.5).materials[0].alphaCutoff).toBe(0.25);
});
