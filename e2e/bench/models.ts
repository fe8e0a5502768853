// The inputs of `pbr` and `cold`. Each is centred, as tall as the picture of the shared stage, and holds its camera.
import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { Document, getBounds, NodeIO } from '@gltf-transform/core';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import { SphereGeometry, Vector3 } from 'three';
import { OUTPUT } from './folders.ts';
import { noise, paint } from './sides/paint.ts';
import { CAMERA_DISTANCE, FAR, FOV, NEAR } from './sides/stage.ts';

const HEIGHT = 3.4;

/** A lumpy ball with DamagedHelmet's 15 thousand triangles. */
function ball() {
  const geometry = new SphereGeometry(1, 124, 63);
  const { position } = geometry.attributes;
  for (let i = 0, p = new Vector3(); i < position.count; i++) {
    p.fromBufferAttribute(position, i);
    p.multiplyScalar(1 + 0.09 * Math.sin(7 * p.x + 1) * Math.sin(6 * p.y) * Math.cos(5 * p.z) + 0.1 * p.x * p.y);
    position.setXYZ(i, p.x, p.y, p.z);
  }
  geometry.computeVertexNormals();
  return geometry;
}

/** Riveted plates. The grain is what makes the five files weigh about as much as DamagedHelmet's: 3.2 MB. */
function maps(size: number) {
  const plate = (u: number, v: number, seed: number) => noise(Math.floor(u * 24) + 100 * seed, Math.floor(v * 12));
  const slope = (t: number) => Math.sin(2 * Math.PI * t) ** 15;
  const encode = (colorAt: Parameters<typeof paint>[1]) => jpeg.encode(paint(size, colorAt), 75).data;
  return {
    color: encode((u, v, grain) => [1, 2, 3].map((seed) => 0.4 + 0.4 * plate(u, v, seed) + 0.1 * grain)),
    metallicRoughness: encode((u, v, grain) => [0, 0.35 + 0.4 * plate(u, v, 4) + 0.25 * grain, plate(u, v, 5) ** 2]),
    normal: encode((u, v, grain) => [0.47 + 0.25 * slope(u * 24) + 0.07 * grain, 0.5 + 0.25 * slope(v * 12), 0.95]),
    occlusion: encode((u, _, grain) => Array(3).fill(0.94 - 0.3 * slope(u * 24) ** 2 + 0.05 * grain)),
    emissive: encode((u, v) => (plate(u, v, 6) > 0.93 ? [0.1, 0.6, 0.8] : [0, 0, 0])),
  };
}

function generate(mapSize: number): Document {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type: 'SCALAR' | 'VEC2' | 'VEC3', array: Float32Array<ArrayBuffer> | Uint16Array<ArrayBuffer>) =>
    document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const texture = (bytes: Uint8Array) => document.createTexture().setImage(bytes).setMimeType('image/jpeg');
  const images = maps(mapSize);
  const material = document
    .createMaterial()
    .setBaseColorTexture(texture(images.color))
    .setMetallicRoughnessTexture(texture(images.metallicRoughness))
    .setNormalTexture(texture(images.normal))
    .setOcclusionTexture(texture(images.occlusion))
    .setEmissiveTexture(texture(images.emissive))
    .setEmissiveFactor([1, 1, 1]);
  const { attributes, index } = ball();
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', new Float32Array(attributes.position.array)))
    .setAttribute('NORMAL', accessor('VEC3', new Float32Array(attributes.normal.array)))
    .setAttribute('TEXCOORD_0', accessor('VEC2', new Float32Array(attributes.uv.array)))
    .setIndices(accessor('SCALAR', new Uint16Array(index?.array ?? [])))
    .setMaterial(material);
  const node = document.createNode().setMesh(document.createMesh().addPrimitive(primitive));
  document.getRoot().setDefaultScene(document.createScene().addChild(node));
  return document;
}

async function cached(name: string, make: () => Document | Promise<Document>): Promise<string> {
  const file = join(OUTPUT, `${name}.glb`);
  if (existsSync(file)) return file;
  const document = await make();
  const [scene] = document.getRoot().listScenes();
  const { min, max } = getBounds(scene);
  const scale = HEIGHT / (max[1] - min[1]);
  const centre = (axis: number) => (-scale * (min[axis] + max[axis])) / 2;
  const fitted = document
    .createNode()
    .setScale([scale, scale, scale])
    .setTranslation([centre(0), centre(1), centre(2)]);
  for (const child of scene.listChildren()) fitted.addChild(child);
  const camera = document
    .createCamera()
    .setYFov((FOV * Math.PI) / 180)
    .setZNear(NEAR)
    .setZFar(FAR);
  scene.addChild(fitted).addChild(document.createNode().setCamera(camera).setTranslation([0, 0, CAMERA_DISTANCE]));
  await new NodeIO().write(`${file}.part.glb`, document);
  renameSync(`${file}.part.glb`, file);
  return file;
}

/** A model of the weight of Khronos's DamagedHelmet: 15k triangles and five 2048² JPEG maps. */
export function generatedModel(quick: boolean): Promise<string> {
  const size = quick ? 256 : 2048;
  return cached(`plated-${size}`, () => generate(size));
}

/**
 * Khronos's Avocado, with three 2048² PNG maps, if the corpus is at hand. Its colour map is saved again with an alpha
 * channel, since poppygl draws noise for a PNG that has none.
 */
export async function avocado(): Promise<string | undefined> {
  const corpus = process.env.TERCET_CORPUS;
  if (!corpus) return undefined;
  return cached('avocado-rgba', async () => {
    const document = await new NodeIO().read(join(corpus, 'gltf/Avocado/glTF/Avocado.gltf'));
    const map = document.getRoot().listMaterials()[0].getBaseColorTexture();
    const png = map?.getImage();
    if (png) map?.setImage(PNG.sync.write(PNG.sync.read(Buffer.from(png)), { deflateStrategy: 0 }));
    return document;
  });
}
