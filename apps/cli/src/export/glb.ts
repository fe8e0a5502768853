import { box } from '@tercet/math';
import { type ShadedSurface, splitVertices } from '@tercet/sdf/internal';

const FLOAT = 5126;
const UNSIGNED_INT = 5125;
const ARRAY_BUFFER = 34962;
const ELEMENT_ARRAY_BUFFER = 34963;

const word = (number: number) => new Uint8Array(Uint32Array.of(number).buffer);
const chunk = (type: string, content: Buffer) => [word(content.length), Buffer.from(type), content];

/** One mesh with a plain material. glTF's own default is a metal, which shows little without an environment. */
export function encodeGlb(surface: ShadedSurface): Uint8Array {
  const { positions, normals, indices } = splitVertices(surface);
  const arrays = [positions, normals, indices];
  const binary = Buffer.concat(arrays.map((array) => new Uint8Array(array.buffer)));
  const vectors = { componentType: FLOAT, count: positions.length / 3, type: 'VEC3' };
  const text = JSON.stringify({
    asset: { version: '2.0', generator: 'Tercet' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0, NORMAL: 1 }, indices: 2, material: 0 }] }],
    materials: [
      { pbrMetallicRoughness: { baseColorFactor: [0.7, 0.7, 0.7, 1], metallicFactor: 0, roughnessFactor: 0.5 } },
    ],
    accessors: [
      { bufferView: 0, ...vectors, ...box.fromPoints(positions) },
      { bufferView: 1, ...vectors },
      { bufferView: 2, componentType: UNSIGNED_INT, count: indices.length, type: 'SCALAR' },
    ],
    bufferViews: arrays.map((array, i) => ({
      buffer: 0,
      byteOffset: i * positions.byteLength,
      byteLength: array.byteLength,
      target: array === indices ? ELEMENT_ARRAY_BUFFER : ARRAY_BUFFER,
    })),
    buffers: [{ byteLength: binary.length }],
  });
  const json = Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4)));
  const total = 28 + json.length + binary.length;
  return Buffer.concat([Buffer.from('glTF'), word(2), word(total), ...chunk('JSON', json), ...chunk('BIN\0', binary)]);
}
