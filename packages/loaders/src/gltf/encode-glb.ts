import { concatenate } from '@tercet/files/internal';
import type { Geometry } from '@tercet/scene';

const FLOAT = 5126;
const UNSIGNED_INT = 5125;
const ARRAY_BUFFER = 34962;
const ELEMENT_ARRAY_BUFFER = 34963;
/** The header of the file, and those of its two chunks. */
const HEADER_BYTES = 12 + 8 + 8;

const ascii = (text: string) => new TextEncoder().encode(text);
const word = (number: number) => new Uint8Array(Uint32Array.of(number).buffer);
const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView) => new Uint8Array(buffer, byteOffset, byteLength);

/** glTF's own default material is a metal, which shows little without an environment. */
const plainMaterial = (grey: number) => ({
  pbrMetallicRoughness: { baseColorFactor: [grey, grey, grey, 1], metallicFactor: 0, roughnessFactor: 0.5 },
});

/**
 * Makes a binary glTF file of a geometry's triangles, normals, texture coordinates and colours, with a plain material.
 *
 * @example
 * const bytes = encodeGlb(torusGeometry());
 */
export function encodeGlb(geometry: Geometry): Uint8Array {
  const { positions, normals, uvs, colors, vertexCount, bounds } = geometry;
  if (geometry.triangleCount === 0) throw new RangeError('glTF cannot hold a geometry that has no triangles');
  const attributes = Object.entries({ POSITION: positions, NORMAL: normals, TEXCOORD_0: uvs, COLOR_0: colors }).flatMap(
    ([name, values]) => (values ? [{ name, values }] : []),
  );
  const indices = geometry.indices && Uint32Array.from(geometry.indices);
  const arrays = [...attributes.map(({ values }) => values), ...(indices ? [indices] : [])];
  const accessors = arrays.map((array, bufferView) => {
    if (array === indices) return { bufferView, componentType: UNSIGNED_INT, count: array.length, type: 'SCALAR' };
    const vectors = { bufferView, componentType: FLOAT, count: vertexCount, type: `VEC${array.length / vertexCount}` };
    return bufferView === 0 ? { ...vectors, ...bounds } : vectors;
  });
  let binaryBytes = 0;
  const bufferViews = arrays.map((array) => {
    const view = { buffer: 0, byteOffset: binaryBytes, byteLength: array.byteLength };
    binaryBytes += array.byteLength;
    return { ...view, target: array === indices ? ELEMENT_ARRAY_BUFFER : ARRAY_BUFFER };
  });
  const primitive = {
    attributes: Object.fromEntries(attributes.map(({ name }, accessor) => [name, accessor])),
    indices: indices && attributes.length,
    material: 0,
  };
  const text = JSON.stringify({
    asset: { version: '2.0', generator: 'Tercet' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [primitive] }],
    materials: [plainMaterial(colors ? 1 : 0.7)],
    accessors,
    bufferViews,
    buffers: [{ byteLength: binaryBytes }],
  });
  const json = ascii(text.padEnd(4 * Math.ceil(text.length / 4)));
  return concatenate([
    ...[ascii('glTF'), word(2), word(HEADER_BYTES + json.length + binaryBytes)],
    ...[word(json.length), ascii('JSON'), json],
    ...[word(binaryBytes), ascii('BIN\0'), ...arrays.map(bytesOf)],
  ]);
}
