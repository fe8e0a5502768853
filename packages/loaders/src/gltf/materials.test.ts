import { UnlitMaterial } from '@tercet/scene';
import { expect, test } from 'vitest';
import { cornersOf, meshesOf, png, rounded, texelOf } from '../model/model.fixture.ts';
import { GltfWriter } from './gltf.fixture.ts';

const files = { 'red.png': await png([1, 0, 0]), 'blue.png': await png([0, 0, 1]) };
const images = [{ uri: 'red.png' }, { uri: 'blue.png' }, { uri: 'gone.png' }];

async function withMaterial(material, json = {}, writer = new GltfWriter()) {
  writer.primitive.material = 0;
  const textures = images.map((_, source) => ({ source }));
  const model = await writer.with({ materials: [material], images, textures, ...json }).load(files);
  return { model, material: model.materials[0] };
}

test("absent fields take glTF's defaults, not ours", async () => {
  const { material } = await withMaterial({ pbrMetallicRoughness: { baseColorFactor: [0.214, 0, 1, 0.25] } });
  expect(material).toMatchObject({ metallic: 1, roughness: 1, alphaMode: 'opaque', doubleSided: false });
  expect(rounded(material.color)).toEqual([0.5, 0, 1, 0.25]);
});

test('all five maps and their factors are read; an image is decoded once, and only if it is used', async () => {
  const { model, material } = await withMaterial({
    pbrMetallicRoughness: {
      baseColorTexture: { index: 0 },
      metallicRoughnessTexture: { index: 1 },
      roughnessFactor: 0.3,
    },
    normalTexture: { index: 1, scale: 2 },
    occlusionTexture: { index: 1, strength: 0.4 },
    emissiveTexture: { index: 0 },
    emissiveFactor: [1, 0, 0],
    alphaMode: 'MASK',
    alphaCutoff: 0.2,
    extensions: { KHR_materials_emissive_strength: { emissiveStrength: 8 } },
  });
  expect(material).toMatchObject({
    roughness: 0.3,
    normalScale: 2,
    occlusionStrength: 0.4,
    emissiveIntensity: 8,
    alphaMode: 'mask',
    alphaCutoff: 0.2,
  });
  const maps = [
    material.map,
    material.emissiveMap,
    material.normalMap,
    material.occlusionMap,
    material.metallicRoughnessMap,
  ];
  expect(maps.map((map) => texelOf(map)[0])).toEqual([255, 255, 0, 0, 0]);
  expect([model.counts.textures, model.warnings]).toEqual([2, []]);
});

test('samplers, transforms and further sets of texture coordinates are followed', async () => {
  const transform = { offset: [1, 2], rotation: 3, scale: [4, 5], texCoord: 2 };
  const baseColorTexture = { index: 0, extensions: { KHR_texture_transform: transform } };
  const { model, material } = await withMaterial(
    { pbrMetallicRoughness: { baseColorTexture }, emissiveTexture: { index: 0 } },
    {
      textures: [{ source: 0, sampler: 0 }],
      samplers: [{ magFilter: 9728, minFilter: 9985, wrapS: 33071, wrapT: 33648 }],
    },
    new GltfWriter().attribute('TEXCOORD_0', Array(6).fill(0), 2).attribute('TEXCOORD_2', Array(6).fill(2), 2),
  );
  expect(material.map).toMatchObject({ uvSet: 1, offset: [1, 2], rotation: 3, scale: [4, 5] });
  expect(material.map.texture.sampler).toEqual({
    magFilter: 'nearest',
    minFilter: 'linear',
    mipFilter: 'nearest',
    wrapU: 'clamp',
    wrapV: 'mirror',
  });
  expect(cornersOf(meshesOf(model)[0], 'uvs1')[0]).toEqual([2, 2]);
});

test('an unlit material reads its colour map alone, here a WebP inside the file', async () => {
  const writer = new GltfWriter();
  const webp = Buffer.from('UklGRh4AAABXRUJQVlA4TBEAAAAvAAAAAAfQ//73v/+BiOh/AAA=', 'base64');
  const { model, material } = await withMaterial(
    {
      pbrMetallicRoughness: { baseColorTexture: { index: 0 } },
      normalTexture: { index: 1 },
      extensions: { KHR_materials_unlit: {} },
    },
    {
      images: [images[2], { bufferView: writer.view(webp) }],
      textures: [{ source: 0, extensions: { EXT_texture_webp: { source: 1 } } }, { source: 0 }],
    },
    writer,
  );
  expect(material).toBeInstanceOf(UnlitMaterial);
  expect([material.map.width, texelOf(material.map), model.warnings]).toEqual([1, [255, 255, 255, 255], []]);
});

test('a missing texture gives one warning, a placeholder for colour, and no glow or metal in its place', async () => {
  const gone = { index: 2 };
  const { model, material } = await withMaterial({
    pbrMetallicRoughness: { baseColorTexture: gone, metallicRoughnessTexture: gone },
    normalTexture: gone,
    emissiveTexture: gone,
    emissiveFactor: [1, 1, 1],
  });
  expect(model.warnings).toEqual(['a.glb: refers to "gone.png", which is missing; a placeholder is used']);
  expect(new Set(material.map.image.data)).toEqual(new Set([230, 160, 255]));
  expect([material.normalMap, material.metallic, rounded(material.emissive)]).toEqual([undefined, 0, [0, 0, 0, 1]]);
});

test('a specular-glossiness material keeps its diffuse map, its reflections and its polish', async () => {
  const gloss = {
    diffuseTexture: { index: 1 },
    specularGlossinessTexture: { index: 0 },
    specularFactor: [1, 0.214, 0],
    glossinessFactor: 0.75,
  };
  const { material } = await withMaterial({ extensions: { KHR_materials_pbrSpecularGlossiness: gloss } });
  const { color, glossiness, map } = material.specularGlossiness;
  expect([texelOf(material.map), texelOf(map)[0], rounded(color), glossiness]).toEqual([
    [0, 0, 255, 255],
    255,
    [1, 0.5, 0, 1],
    0.75,
  ]);
});

test('every extension is read with all its maps, each with its own transform', async () => {
  let count = 0;
  const map = (more) => ({ index: 0, extensions: { KHR_texture_transform: { rotation: ++count } }, ...more });
  const extensions = {
    KHR_materials_ior: { ior: 2 },
    KHR_materials_dispersion: { dispersion: 0.3 },
    KHR_materials_specular: { specularFactor: 0.5, specularTexture: map(), specularColorTexture: map() },
    KHR_materials_anisotropy: { anisotropyStrength: 0.1, anisotropyRotation: 2, anisotropyTexture: map() },
    KHR_materials_iridescence: {
      iridescenceFactor: 0.2,
      iridescenceTexture: map(),
      iridescenceThicknessTexture: map(),
    },
    KHR_materials_transmission: { transmissionFactor: 0.4, transmissionTexture: map() },
    KHR_materials_volume: { thicknessFactor: 3, thicknessTexture: map() },
    KHR_materials_sheen: { sheenColorFactor: [1, 0, 0], sheenColorTexture: map(), sheenRoughnessTexture: map() },
    KHR_materials_clearcoat: {
      clearcoatFactor: 0.6,
      clearcoatTexture: map(),
      clearcoatRoughnessTexture: map(),
      clearcoatNormalTexture: map({ scale: 4 }),
    },
  };
  const { model, material } = await withMaterial({ extensions }, { extensionsRequired: Object.keys(extensions) });
  const turned = (rotation) => ({ rotation });
  expect(material).toMatchObject({
    ior: 2,
    dispersion: { strength: 0.3 },
    specular: { strength: 0.5, map: turned(1), colorMap: turned(2) },
    anisotropy: { strength: 0.1, rotation: 2, map: turned(3) },
    iridescence: {
      strength: 0.2,
      ior: 1.3,
      minThickness: 100,
      thickness: 400,
      map: turned(4),
      thicknessMap: turned(5),
    },
    transmission: { strength: 0.4, map: turned(6) },
    volume: { thickness: 3, attenuationDistance: Infinity, thicknessMap: turned(7) },
    sheen: { roughness: 0, colorMap: turned(8), roughnessMap: turned(9) },
    clearcoat: { strength: 0.6, map: turned(10), roughnessMap: turned(11), normalMap: turned(12), normalScale: 4 },
  });
  expect(model.warnings).toEqual([]);
});

test('an extension with a factor of 0 is left out, and its texture is not read', async () => {
  const extensions = { KHR_materials_transmission: { transmissionTexture: { index: 2 } }, KHR_materials_sheen: {} };
  const { model, material } = await withMaterial({ extensions });
  expect([material.transmission, material.sheen, model.warnings]).toEqual([undefined, undefined, []]);
});
