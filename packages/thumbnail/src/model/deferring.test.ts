import { createImage, encodeImage, fillRect } from '@tercet/image';
import { DeferredImages, pendingImages } from '@tercet/image/internal';
import { loadModel } from '@tercet/loaders';
import { loadModelDeferring } from '@tercet/loaders/internal';
import { expect, test } from 'vitest';
import { HEAD_ON, shoot } from '../picture.fixture.ts';

const base64 = (bytes) => `data:application/octet-stream;base64,${Buffer.from(bytes).toString('base64')}`;

/** A triangle with a colour map and an emissive one. */
function modelWith(color, emissive) {
  const corners = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1);
  const material = {
    pbrMetallicRoughness: { baseColorTexture: { index: 0 }, metallicFactor: 0 },
    emissiveTexture: { index: 1 },
    emissiveFactor: [0.3, 0.3, 0.3],
  };
  const gltf = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 1 }, material: 0 }] }],
    materials: [material],
    textures: [{ source: 0 }, { source: 1 }],
    images: [color, emissive].map((bytes) => ({ uri: base64(bytes) })),
    accessors: ['VEC3', 'VEC2'].map((type, i) => ({
      bufferView: 0,
      byteOffset: 36 * i,
      componentType: 5126,
      count: 3,
      type,
    })),
    bufferViews: [{ buffer: 0, byteLength: corners.byteLength }],
    buffers: [{ uri: base64(corners.buffer), byteLength: corners.byteLength }],
  };
  return new TextEncoder().encode(JSON.stringify(gltf));
}

function stripes(format, color) {
  const image = createImage(256, 256, { fill: [0.1, 0.1, 0.1] });
  for (let x = 0; x < 256; x += 50) fillRect(image, { x, y: x >> 2, width: 23, height: 200 }, color);
  return encodeImage(image, { format });
}

const [jpeg, png] = await Promise.all([stripes('jpeg', [1, 0.5, 0]), stripes('png', [0, 0.5, 1])]);

test('textures stay undecoded until their data is read', async () => {
  const model = await loadModelDeferring(modelWith(jpeg, png), {}, new DeferredImages());
  const [[{ map, emissiveMap }], [eager]] = [model.materials, (await loadModel(modelWith(jpeg, png))).materials];
  const images = [map, emissiveMap].map((each) => (each.texture ?? each).image);
  expect(images.map((image) => pendingImages.has(image))).toEqual([true, true]);
  expect(Buffer.from(images[0].data).equals((eager.map.texture ?? eager.map).image.data)).toBe(true);
  expect(images.map((image) => pendingImages.has(image))).toEqual([false, true]);
});

test.each([1, 2])('%i threads decode textures to the picture that a loaded model gives', async (threads) => {
  const file = modelWith(jpeg, png);
  const [deferred, eager] = [await shoot(file, { ...HEAD_ON, threads }), await shoot(await loadModel(file), HEAD_ON)];
  expect(new Set(eager.image.data).size).toBeGreaterThan(50);
  expect(deferred.bytes).toEqual(eager.bytes);
});

test.each([0, 254])('a deferred colour map with texels of alpha %i gets the same mip levels', async (alpha) => {
  const image = createImage(256, 256, { fill: [0, 0, 1] });
  for (let at = 0; at < image.data.length; at += 12) image.data.set([255, 0, 0, alpha], at);
  const [file, options] = [modelWith(await encodeImage(image), png), { ...HEAD_ON, width: 64, height: 64 }];
  const model = await loadModelDeferring(file, {}, new DeferredImages());
  const { map } = model.materials[0];
  expect(pendingImages.has((map.texture ?? map).image)).toBe(true);
  const [deferred, eager] = [
    await shoot(file, { ...options, threads: 2 }),
    await shoot(await loadModel(file), options),
  ];
  expect(deferred.bytes).toEqual(eager.bytes);
});

test.each(['plain', 'clay'])('a damaged texture gets its warning and placeholder in the %s look', async (look) => {
  const file = modelWith(Uint8Array.of(...jpeg.subarray(0, -40), 0xff, 0xd9), png);
  const [deferred, eager] = [await shoot(file, { look, threads: 2 }), await shoot(await loadModel(file), { look })];
  expect(deferred.codes).toEqual(['missing-texture']);
  expect(deferred.bytes).toEqual(eager.bytes);
});
